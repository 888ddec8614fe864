import { useCallback, useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import type { Pack } from '../../engine/calc';
import { type RecordContext, withAnswer, withChanges } from '../../engine/records';
import { Draft } from '../../storage/records/draft';
import type { LoadedRecord } from '../../storage/records/load';
import { withImportedHours } from '../../storage/records/readings';
import { afterKeystroke } from '../../ui/after-keystroke';
import { setUndoOffer, showEditNotice } from '../../ui/brief-notice';
import type { Actions } from '../../ui/contexts';
import { useFeedback } from '../../ui/use-feedback';
import { EditHistory } from './edit-history';

const LOCKED_MESSAGE = '该记录已定稿，不能修改。确需修改的，请先点击“撤销定稿”。';

/** A value of the draft, for a part of the page that need not be drawn in a keystroke's own frame. */
export function useDraftValue<T>(draft: Draft, read: () => T): T {
  const subscribe = useCallback((listener: () => void) => draft.subscribe(() => afterKeystroke(listener)), [draft]);
  return useSyncExternalStore(subscribe, read);
}

/** The record as it is being typed. `stored` is what the database holds, which another window may change. */
export function useDraft(initial: LoadedRecord, stored: LoadedRecord | undefined, packs: readonly Pack[]) {
  const { showWarning } = useFeedback();
  const [draft] = useState(() => new Draft(initial, afterKeystroke));
  const [history] = useState(() => new EditHistory());
  const context = useDraftValue(draft, () => draft.context);
  const isNew = useDraftValue(draft, () => draft.state.kind === 'new');

  useEffect(() => {
    // An undo would also revert what was saved elsewhere.
    if (stored) draft.follow(stored, () => history.clear());
  }, [draft, stored, history]);

  useEffect(() => {
    // In the editor 撤销 means the record's own undo, so another page's offer is withdrawn.
    setUndoOffer();
    showEditNotice();
    return () => void draft.seal();
  }, [draft]);

  const editing = useMemo((): Actions => {
    function edit(after: RecordContext, notice?: string, field?: string): void {
      history.record({ before: draft.context, after, field, title: notice?.replace(/^已|，.*/g, '') });
      draft.change(after);
      // An older notice would no longer describe what an undo takes back.
      showEditNotice(notice);
    }
    return {
      answer: (change) => edit(withAnswer(draft.context, change, packs), undefined, change.path.join('.')),
      apply(changes, notice) {
        // A text may be stored together with what goes with it, as a filed figure is with its unit.
        const [first] = changes;
        const field = !notice && typeof first?.value === 'string' ? first.path.join('.') : undefined;
        edit(withChanges(draft.context, changes), notice, field);
      },
      attach: (imported) =>
        edit(withImportedHours(draft.context, imported), imported ? '已导入小时数据' : '已移除小时数据'),
      async seal() {
        await draft.seal();
        return !draft.hasUnsaved;
      },
    };
  }, [draft, history, packs]);
  const isLocked = context.record.final !== undefined;
  const actions = useMemo((): Actions => {
    const reject = () => showWarning(LOCKED_MESSAGE);
    return isLocked ? { ...editing, answer: reject, apply: reject, attach: reject } : editing;
  }, [editing, isLocked, showWarning]);
  return { context, actions, draft, history, isNew };
}
