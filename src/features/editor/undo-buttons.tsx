import { useLocation, useNavigate } from 'react-router';
import { quote } from '../../engine/calc';
import { type Difference, diffRecords } from '../../engine/records';
import type { Draft } from '../../storage/records/draft';
import { showEditNotice } from '../../ui/brief-notice';
import { useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { type HistoryMove, parseHistoryMove } from '../../ui/controls/guards/native-undo';
import { useListener } from '../../ui/use-listener';
import type { EditHistory } from './edit-history';
import { useDraftValue } from './use-draft';

const MOVES = {
  undo: { label: '撤销', keys: 'Ctrl+Z' },
  redo: { label: '重做', keys: 'Ctrl+Y' },
} as const;

function describeChange({ label, before, after }: Difference): string {
  if (!after) return `${label}，清除了${quote(before)}`;
  return before ? `${label}，由${quote(before)}改为${quote(after)}` : `${label}，填入了${quote(after)}`;
}

/** A run of typing ends when the cursor leaves, and a paste, a cut or a choice is a step of its own. */
function useRunEnds(history: EditHistory): void {
  const endRun = () => history.endRun();
  useListener(window, 'focusout', endRun, { capture: true });
  useListener(window, 'change', endRun, { capture: true });
  useListener(window, 'paste', endRun, { capture: true });
  useListener(window, 'cut', endRun, { capture: true });
  useListener(window, 'drop', endRun, { capture: true });
  useListener(window, 'input', (event) => {
    if (event instanceof InputEvent && /Paste|Drop|Cut/.test(event.inputType)) endRun();
  });
}

/** Undo and redo for the open record's forms, as buttons and as keys. Each says what it changed, and goes there. */
export function UndoButtons({ draft, history }: { readonly draft: Draft; readonly history: EditHistory }) {
  const { findStep, addresses } = useOpenRecord();
  const { pathname, search } = useLocation();
  const navigate = useNavigate();
  const can = {
    undo: useDraftValue(draft, () => history.can('undo')),
    redo: useDraftValue(draft, () => history.can('redo')),
  };
  useRunEnds(history);

  function goTo(field: string): void {
    const step = pathname === addresses.form ? undefined : findStep({ path: field });
    const page = step ? addresses.step(step) : pathname;
    void navigate({ pathname: page, search }, { state: { field, isQuiet: true }, replace: page === pathname });
  }

  function applyMove(move: HistoryMove): void {
    const step = history.step(move);
    if (!step) return;
    const previous = draft.context;
    draft.change(move === 'undo' ? step.before : step.after);
    const differences = diffRecords(previous, draft.context);
    const difference = differences.find(({ path }) => path === step.field) ?? differences[0];
    const description = step.title ?? (difference ? describeChange(difference) : '上一步操作');
    showEditNotice(`已${MOVES[move].label}：${description}`);
    const field = step.field ?? difference?.path;
    if (field && !field.includes('.overrides.')) goTo(field);
  }

  function onShortcut(event: Event): void {
    const move = parseHistoryMove(event);
    // A dialog's fields and the declared figures are no part of the record.
    if (!move || (event.target instanceof Element && event.target.closest('[role=dialog], [data-own-undo]'))) return;
    event.preventDefault();
    applyMove(move);
  }
  useListener(document, 'keydown', onShortcut);
  useListener(document, 'beforeinput', onShortcut);

  return (
    <span className="undo-buttons">
      {(['undo', 'redo'] as const).map((move) => (
        <Button
          key={move}
          size="small"
          title={`${MOVES[move].label}（${MOVES[move].keys}）`}
          disabled={!can[move]}
          data-repeats
          onClick={() => applyMove(move)}
        >
          {MOVES[move].label}
        </Button>
      ))}
    </span>
  );
}
