import { useCallback, useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { Pack } from '../../engine/calc/inputs/pack';
import { withAnswer, withChanges } from '../../engine/records/changes';
import type { RecordContext } from '../../engine/records/entities';
import type { Stored } from '../../storage/records/dossiers';
import { Draft } from '../../storage/records/draft';
import { withReadings } from '../../storage/records/readings';
import { afterKey } from '../../ui/after-key';
import type { Actions } from '../../ui/contexts';
import { showEditNotice } from '../../ui/edit-notice';
import { useFeedback } from '../../ui/use-feedback';
import { EditHistory } from './edit-history';

const LOCKED = '这条记录已定稿，不能修改。确实要改，请先点“撤销定稿”。';

/** Something of the draft's, for a part of the page that need not be drawn in a key's own frame. */
export function useAfterKey<T>(draft: Draft, read: () => T): T {
  const subscribe = useCallback((listener: () => void) => draft.subscribe(() => afterKey(listener)), [draft]);
  return useSyncExternalStore(subscribe, read);
}

/** The record as it is being typed. `stored` is what the database holds, which another window may change. */
export function useDraft(initial: Stored, stored: Stored | undefined, packs: readonly Pack[]) {
  const { warn, withdrawUndo } = useFeedback();
  const [draft] = useState(() => new Draft(initial, afterKey));
  const [history] = useState(() => new EditHistory());
  const dossier = useAfterKey(draft, () => draft.dossier);
  const isNew = useAfterKey(draft, () => draft.state.kind === 'new');

  useEffect(() => {
    // An undo would take what was saved elsewhere with it.
    if (stored) draft.follow(stored, () => history.clear());
  }, [draft, stored, history]);

  useEffect(() => {
    // Here 撤销 means the record's own.
    withdrawUndo();
    showEditNotice();
    return () => void draft.seal();
  }, [draft, withdrawUndo]);

  const editing = useMemo((): Actions => {
    function edit(after: RecordContext, { field, done }: { readonly field?: string; readonly done?: string }): void {
      history.record({ before: draft.dossier, after, field, title: done?.replace(/^已|，.*/g, '') });
      draft.change(after);
      // An older notice would no longer describe what an undo takes back.
      showEditNotice(done);
    }
    return {
      answer: (change) => edit(withAnswer(draft.dossier, change, packs), { field: change.path.join('.') }),
      apply(changes, done) {
        // A text may be stored together with what goes with it, as a filed figure is with its unit.
        const [first] = changes;
        const field = !done && typeof first?.value === 'string' ? first.path.join('.') : undefined;
        edit(withChanges(draft.dossier, changes), { field, done });
      },
      attach: (imported) =>
        edit(withReadings(draft.dossier, imported), { done: imported ? '已导入小时数据' : '已移除小时数据' }),
      async seal() {
        await draft.seal();
        return !draft.hasUnsaved;
      },
    };
  }, [draft, history, packs]);
  const isLocked = dossier.record.final !== undefined;
  const actions = useMemo((): Actions => {
    const refuse = () => warn(LOCKED);
    return isLocked ? { ...editing, answer: refuse, apply: refuse, attach: refuse } : editing;
  }, [editing, isLocked, warn]);
  return { dossier, actions, draft, history, isNew };
}
