import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { Pack } from '../../engine/packs/pack';
import { withAnswer, withChanges } from '../../engine/records/changes';
import type { Stored } from '../../storage/dossiers';
import { Draft } from '../../storage/draft';
import { identify } from '../../storage/readings';
import type { Actions } from '../../ui/contexts';
import { useFeedback } from '../../ui/use-feedback';

/** The record as it is being typed. `stored` is what the database holds, which another window may change. */
export function useDraft(initial: Stored, stored: Stored | undefined, packs: readonly Pack[]) {
  const feedback = useFeedback();
  const [draft] = useState(() => new Draft(initial));
  const dossier = useSyncExternalStore(draft.subscribe, () => draft.dossier);
  const saveState = useSyncExternalStore(draft.subscribe, () => draft.state);

  useEffect(() => {
    if (stored && draft.follow(stored)) feedback.withdrawUndo();
  }, [draft, stored, feedback]);

  useEffect(
    () => () => {
      feedback.withdrawUndo();
      void draft.seal();
    },
    [draft, feedback],
  );

  const actions = useMemo(
    (): Actions => ({
      answer(change) {
        // An undo would now take this answer with it.
        feedback.withdrawUndo();
        draft.change(withAnswer(draft.dossier, change, packs));
      },
      apply(changes, done) {
        const before = draft.dossier;
        draft.change(withChanges(before, changes));
        if (done) feedback.offerUndo(done, () => draft.change(before));
        else feedback.withdrawUndo();
      },
      attach(imported) {
        const before = draft.dossier;
        const readings = imported && identify(imported.rows);
        const hourly = imported && readings && { ...imported.about, hash: readings.hash };
        draft.change({ ...before, record: { ...before.record, hourly }, readings: readings?.rows });
        feedback.offerUndo(imported ? '已导入小时数据' : '已移除小时数据', () => draft.change(before));
      },
      async seal() {
        await draft.seal();
        return !draft.hasUnsaved;
      },
    }),
    [draft, feedback, packs],
  );
  return { dossier, actions, draft, saveState };
}
