import { App } from 'antd';
import { useCallback, useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { Pack } from '../../engine/packs/pack';
import { withAnswer, withChanges } from '../../engine/records/changes';
import type { Stored } from '../../storage/dossiers';
import { Draft } from '../../storage/draft';
import { withReadings } from '../../storage/readings';
import { afterKey } from '../../ui/after-key';
import type { Actions } from '../../ui/contexts';
import { useFeedback } from '../../ui/use-feedback';

const LOCKED = '这条记录已定稿，不能修改。确实要改，请先点“撤销定稿”。';

/** Something of the draft's, for a part of the page that need not be drawn in a key's own frame. */
export function useAfterKey<T>(draft: Draft, read: () => T): T {
  const subscribe = useCallback((listener: () => void) => draft.subscribe(() => afterKey(listener)), [draft]);
  return useSyncExternalStore(subscribe, read);
}

/** The record as it is being typed. `stored` is what the database holds, which another window may change. */
export function useDraft(initial: Stored, stored: Stored | undefined, packs: readonly Pack[]) {
  const feedback = useFeedback();
  const { message } = App.useApp();
  const [draft] = useState(() => new Draft(initial, afterKey));
  const dossier = useAfterKey(draft, () => draft.dossier);
  const isNew = useAfterKey(draft, () => draft.state.kind === 'new');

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

  const editing = useMemo(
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
        draft.change(withReadings(before, imported));
        feedback.offerUndo(imported ? '已导入小时数据' : '已移除小时数据', () => draft.change(before));
      },
      async seal() {
        await draft.seal();
        return !draft.hasUnsaved;
      },
    }),
    [draft, feedback, packs],
  );
  const isLocked = dossier.record.final !== undefined;
  const actions = useMemo((): Actions => {
    const refuse = () => void message.warning({ key: 'locked', content: LOCKED });
    return isLocked ? { ...editing, answer: refuse, apply: refuse, attach: refuse } : editing;
  }, [editing, isLocked, message]);
  return { dossier, actions, draft, isNew };
}
