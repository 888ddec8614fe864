import { Input } from 'antd';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { packTitle, parseIndustryCodes } from '../../engine/reference';
import type { ManualReading } from '../../files/import/packs/manual/manual';
import type { PackHead } from '../../storage/records/packs';
import { Button } from '../../ui/controls/button';
import { useFeedback } from '../../ui/use-feedback';
import type { Batch } from './batch';
import {
  checkItem,
  countLines,
  loadReading,
  type ManualItem,
  matchWarning,
  namesakeNote,
  saveProblem,
  titleOf,
  wouldReplace,
} from './batch-item';
import { useConfirmReplace } from './confirm-replace';
import { ManualPreview } from './manual-preview';
import { ManualSelect } from './manual-select';

function Field({ id, label, children }: { readonly id: string; readonly label: string; readonly children: ReactNode }) {
  return (
    <div className={`form-field field-${id}`}>
      <label htmlFor={id}>{label}</label>
      {children}
    </div>
  );
}

interface Props {
  readonly batch: Batch;
  readonly item: ManualItem;
  readonly installed: readonly PackHead[];
  readonly isSaving: boolean;
  readonly onSave: (replacing?: string) => void;
}

function LoadedReview({
  batch,
  item,
  reading,
  installed,
  isSaving,
  onSave,
}: Props & { readonly reading: ManualReading }) {
  const { id, coverTitle, manual, codes, corrections, state } = item;
  const { attempt, showError } = useFeedback();
  const confirmReplace = useConfirmReplace();
  const { lines } = useMemo(
    () => checkItem(reading, { coverTitle, manual, codes, corrections }),
    [reading, coverTitle, manual, codes, corrections],
  );
  const [hasBadCodes, setHasBadCodes] = useState(false);
  const needsCodes = codes !== '' || item.counts.uncoded > 0;
  const mismatch = matchWarning(item);
  const isReplacing = wouldReplace(item, new Set(installed.map(packTitle)));

  const recheck = (changed: Partial<ManualItem>) =>
    batch.change(id, { ...changed, counts: countLines(reading, checkItem(reading, { ...item, ...changed })) });
  function setCodes(text: string): void {
    const isValid = text === '' || parseIndustryCodes(text) !== undefined;
    setHasBadCodes(!isValid);
    if (isValid && text !== codes) recheck({ codes: text });
  }
  function save(): void {
    const problem = hasBadCodes ? '行业代码无法识别，请先改正。' : saveProblem(item);
    if (problem) showError(problem);
    else if (isReplacing) confirmReplace(titleOf(item), () => onSave(titleOf(item)), true);
    else onSave();
  }
  const textField = (key: 'name' | 'version' | 'source', label: string) => (
    <Field id={key} label={label}>
      <Input
        id={key}
        autoComplete="off"
        status={item[key].trim() ? undefined : 'error'}
        value={item[key]}
        onChange={({ target }) =>
          batch.change(id, { [key]: target.value, ...(key !== 'source' && { hasNamesake: false }) })
        }
      />
    </Field>
  );

  return (
    <>
      <section className="card manual-form" aria-label="保存系数包">
        {item.pdf && (
          <Field id="manual" label="对应手册">
            <ManualSelect id="manual" value={manual} onChange={(number) => attempt(batch.match(id, number))} />
          </Field>
        )}
        {needsCodes && (
          <Field id="codes" label="行业代码">
            <Input
              key={codes}
              id="codes"
              autoComplete="off"
              placeholder="未找到，请填"
              status={hasBadCodes || !codes ? 'error' : undefined}
              defaultValue={codes}
              onBlur={({ target }) => setCodes(target.value.trim())}
              onPressEnter={({ currentTarget }) => setCodes(currentTarget.value.trim())}
            />
          </Field>
        )}
        {textField('name', '名称')}
        {textField('version', '版本')}
        {textField('source', '来源')}
        <Button variant={isReplacing ? 'default' : 'primary'} disabled={isSaving || state === 'saved'} onClick={save}>
          {state === 'saved' ? '已保存' : isReplacing ? '替换原来的系数包' : '保存系数包'}
        </Button>
        {hasBadCodes && (
          <div className="finding-error" role="alert">
            行业代码请填写 2 到 4 位数字，或 33-37 这样的范围。
          </div>
        )}
        {mismatch && <div className="finding-warning">{mismatch}</div>}
        {item.hasNamesake && state === 'unsaved' && <div className="finding-warning">{namesakeNote(item)}</div>}
        {isReplacing && (
          <div className="finding-warning">
            {state === 'installed'
              ? `该 PDF 已导入为“${titleOf(item)}”，当时的更正都在。有改动才需要替换。`
              : '已有同名、同版本的系数包。需同时保留的，请改版本或名称。'}
          </div>
        )}
      </section>
      <ManualPreview
        key={codes}
        item={item}
        reading={reading}
        lines={lines}
        onCorrect={(next) => recheck({ corrections: next })}
      />
    </>
  );
}

/** One manual of the batch, to be checked and saved. Only the open one has its reading in memory. */
export function ManualReview(props: Props) {
  const stored = props.item.reading;
  const [reading, setReading] = useState<ManualReading>();
  const { attempt } = useFeedback();
  useEffect(() => attempt(loadReading({ reading: stored }), setReading), [attempt, stored]);
  return reading && <LoadedReview {...props} reading={reading} />;
}
