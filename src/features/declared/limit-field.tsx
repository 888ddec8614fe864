import { useState } from 'react';
import { ValidationError } from '../../engine/calc';
import { DEFAULT_DEVIATION_LIMIT, parseDeviationLimit, type Project } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { revise } from '../../storage/log/log';
import { useFeedback } from '../../ui/use-feedback';

/** The project's limit. It is saved on leaving, so that the list does not follow a half-typed number. */
export function LimitField({ project: { id, body } }: { readonly project: EntityRow<Project> }) {
  const { attempt } = useFeedback();
  const stored = body.deviationLimit?.trim() || DEFAULT_DEVIATION_LIMIT;
  const [draft, setDraft] = useState({ stored, text: stored });
  const text = draft.stored === stored ? draft.text : stored;
  const limit = parseDeviationLimit(text);
  function save() {
    if (limit instanceof ValidationError || text === stored) return;
    const deviationLimit = text.replace(/[%％]/, '').trim() || DEFAULT_DEVIATION_LIMIT;
    setDraft({ stored, text: deviationLimit });
    attempt(revise('project', id, (current = body) => ({ ...current, deviationLimit })));
  }
  return (
    <label className="declared-limit">
      {limit instanceof ValidationError && (
        <span className="finding-error" role="alert">
          {limit.message}
        </span>
      )}
      偏差阈值
      <input
        className="declared-figure"
        inputMode="decimal"
        aria-label="偏差阈值"
        aria-invalid={limit instanceof ValidationError}
        value={text}
        onChange={({ target }) => setDraft({ stored, text: target.value })}
        onBlur={save}
        onKeyDown={({ key }) => key === 'Enter' && save()}
      />
      %
    </label>
  );
}
