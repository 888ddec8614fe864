import { type RefObject, useContext } from 'react';
import { type ListEntry, ValidationError } from '../../../engine/calc';
import { parsePastedCells } from '../../../files/import/pasted-block';
import { pasteFactoryRows } from '../../../files/import/pasted-factory-rows';
import { useActions } from '../../../ui/contexts';
import { useConfirm } from '../../../ui/controls/dialog';
import { useFeedback } from '../../../ui/use-feedback';
import { useListener } from '../../../ui/use-listener';
import { closestField } from '../form/keyboard';
import { MarkVisitedContext } from '../form/shown-findings';
import { useRows } from '../form/use-rows';
import { withMergesAsDittos } from './merged-cells';

/** Spreads a pasted block over the typed rows, from the cell or the stage's name that has the cursor. */
export function useRowsPaste(entry: ListEntry, table: RefObject<HTMLElement | null>): void {
  const { rows: stages } = useRows(entry);
  const { apply } = useActions();
  const { showError } = useFeedback();
  const confirm = useConfirm();
  const markVisited = useContext(MarkVisitedContext);

  // Before the form, which would spread a block over its number fields.
  useListener(
    document,
    'paste',
    (event) => {
      const name =
        table.current?.contains(document.activeElement) && closestField(document.activeElement)?.dataset.field;
      const block = name && parsePastedCells(event.clipboardData?.getData('text/plain') ?? '');
      if (!name || !block) return;
      event.preventDefault();
      event.stopPropagation();
      const merged = withMergesAsDittos(block, event.clipboardData?.getData('text/html') ?? '');
      const result = pasteFactoryRows(stages, merged, name);
      if (result instanceof ValidationError) return showError(result.message);
      const paste = () => {
        markVisited(result.filled);
        const totals = Object.entries(result.totals).map(([key, value]) => ({ path: [key], value }));
        apply([{ path: entry.path, value: result.stages }, ...totals], result.notice);
      };
      if (result.repeats === 0) return paste();
      return confirm({
        title: '这些行已填写，是否仍要粘贴？',
        content: `复制的内容有 ${result.repeats} 行与表中已有的相同。再粘贴，它们将重复计算。`,
        okText: '仍然粘贴',
        cancelText: '不粘贴',
        okVariant: 'default',
        onOk: paste,
      });
    },
    { capture: true },
  );
}
