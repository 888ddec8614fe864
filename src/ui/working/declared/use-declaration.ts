import { useEffect, useRef, useState } from 'react';
import { writeErrorMessage } from '../../../engine/records';
import { newId } from '../../../storage/db/database';
import { seal } from '../../../storage/log/log';
import { type DeclarationContent, saveDeclaration } from '../../../storage/records/declarations';
import { useFeedback } from '../../use-feedback';

type Typed = Pick<DeclarationContent, 'text' | 'unit'>;

interface Draft extends Typed {
  readonly state: 'typing' | 'left' | 'failed';
}

/**
 * A field of a declaration, saved at each keystroke. It shows what was typed until storage gives that back, or
 * something newer. `stored` is what storage has now.
 */
export function useDeclaration(about: Omit<DeclarationContent, keyof Typed>, stored: Typed) {
  const { showWarning } = useFeedback();
  const [draft, setDraft] = useState<Draft>();
  const visit = useRef<string>(undefined);
  const stamp = JSON.stringify([stored.text, stored.unit]);
  const [seen, setSeen] = useState(stamp);
  const isStored = draft?.text === stored.text && (draft.unit === stored.unit || !draft.text);
  if (seen !== stamp) setSeen(stamp);
  if (draft?.state === 'left' && (isStored || seen !== stamp)) setDraft(undefined);

  function type(typed: Typed) {
    const next: Draft = { ...typed, state: 'typing' };
    setDraft(next);
    saveDeclaration((visit.current ??= newId()), { ...about, ...typed }).catch((error: unknown) => {
      setDraft((last) => (last?.text === next.text ? { ...next, state: 'failed' } : last));
      showWarning(writeErrorMessage(error));
    });
  }
  function leave() {
    if (draft?.state === 'failed') type({ text: draft.text, unit: draft.unit });
    setDraft((last) => (last?.state === 'typing' ? { ...last, state: 'left' } : last));
    sealVisit(visit);
  }
  useEffect(() => () => sealVisit(visit), []);
  return { shown: draft ?? stored, hasFailed: draft?.state === 'failed', type, leave };
}

/** A draft that cannot be sealed is stored all the same, and the next backup seals it. */
function sealVisit(visit: { current: string | undefined }): void {
  if (visit.current) seal('declaration', visit.current).catch(() => {});
  visit.current = undefined;
}
