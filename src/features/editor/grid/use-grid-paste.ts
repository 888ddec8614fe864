import { useContext, useEffect, useEffectEvent } from 'react';
import { ValidationError } from '../../../engine/calc/text';
import { parsePastedCells } from '../../../files/import/pasted-block';
import { useActions } from '../../../ui/contexts';
import { useConfirm } from '../../../ui/controls/dialog';
import type { GridModel } from '../../../ui/grid-model';
import { useFeedback } from '../../../ui/use-feedback';
import { VisitContext } from '../form/shown-findings';
import { changesFor, type Place } from './grid-paste';

const MOST_NAMED = 5;

/** Spreads a pasted block over a grid, from the cell that `cursor` gives if that is in this grid. */
export function useGridPaste(grid: GridModel, cursor: () => Place | undefined): void {
  const { apply } = useActions();
  const { refuse } = useFeedback();
  const confirm = useConfirm();
  const markVisited = useContext(VisitContext);

  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    const start = cursor();
    const block = start && parsePastedCells(event.clipboardData?.getData('text/plain') ?? '');
    if (!start || !block) return;
    event.preventDefault();
    const result = changesFor(grid, block, start);
    if (result instanceof ValidationError) {
      refuse(result.message);
      return;
    }
    const { changes, done, rowNames, repeated } = result;
    const paste = () => {
      // Merged cells arrive as blanks, in rows that she will never pass through.
      markVisited(rowNames);
      apply(changes, done);
    };
    if (repeated.length === 0) {
      paste();
      return;
    }
    const named = `第 ${repeated.slice(0, MOST_NAMED).join('、')} 行${repeated.length > MOST_NAMED ? `等 ${repeated.length} 行` : ''}`;
    confirm({
      title: '这些行已经填过了，还要粘贴吗？',
      content: `复制的内容与表中的${named}相同。再粘贴，它们会算两遍。`,
      okText: '仍然粘贴',
      cancelText: '不粘贴',
      okVariant: 'default',
      onOk: paste,
    });
  });
  // On the document, since a browser does not aim a paste at a choice that has the focus.
  useEffect(() => {
    const listener = (event: ClipboardEvent) => onPaste(event);
    document.addEventListener('paste', listener);
    return () => document.removeEventListener('paste', listener);
  }, []);
}
