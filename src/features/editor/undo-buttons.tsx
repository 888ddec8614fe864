import { useEffect, useEffectEvent } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { quote } from '../../engine/calc/text';
import { type Difference, differencesOf } from '../../engine/records/differences';
import type { Draft } from '../../storage/records/draft';
import { useOpenRecord } from '../../ui/contexts';
import { Button } from '../../ui/controls/button';
import { type HistoryMove, historyMoveOf } from '../../ui/controls/guards/native-undo';
import { showEditNotice } from '../../ui/edit-notice';
import type { EditHistory } from './edit-history';
import { useAfterKey } from './use-draft';

const MOVES = {
  undo: { label: '撤销', keys: 'Ctrl+Z' },
  redo: { label: '重做', keys: 'Ctrl+Y' },
} as const;

function changeText({ label, before, after }: Difference): string {
  if (!after) return `${label}，清除了${quote(before)}`;
  return before ? `${label}，由${quote(before)}改为${quote(after)}` : `${label}，填入了${quote(after)}`;
}

/** A run of typing ends when the cursor leaves, and a paste, a cut or a choice is a step of its own. */
function useRunEnds(history: EditHistory): void {
  useEffect(() => {
    const end = () => history.endRun();
    const endAfterTransfer = (event: Event) =>
      event instanceof InputEvent && /Paste|Drop|Cut/.test(event.inputType) && end();
    const acts = ['focusout', 'change', 'paste', 'cut', 'drop'];
    for (const act of acts) window.addEventListener(act, end, true);
    window.addEventListener('input', endAfterTransfer);
    return () => {
      for (const act of acts) window.removeEventListener(act, end, true);
      window.removeEventListener('input', endAfterTransfer);
    };
  }, [history]);
}

/** Undo and redo for the open record's forms, as buttons and as keys. Each says what it changed, and goes there. */
export function UndoButtons({ draft, history }: { readonly draft: Draft; readonly history: EditHistory }) {
  const { stepOf, addresses } = useOpenRecord();
  const { pathname, search } = useLocation();
  const navigate = useNavigate();
  const can = {
    undo: useAfterKey(draft, () => history.can('undo')),
    redo: useAfterKey(draft, () => history.can('redo')),
  };
  useRunEnds(history);

  function goTo(field: string): void {
    const step = pathname === addresses.form ? undefined : stepOf({ path: field });
    const page = step ? addresses.step(step) : pathname;
    void navigate({ pathname: page, search }, { state: { field, isQuiet: true }, replace: page === pathname });
  }

  function take(move: HistoryMove): void {
    const step = history.step(move);
    if (!step) return;
    const was = draft.dossier;
    draft.change(move === 'undo' ? step.before : step.after);
    const differences = differencesOf(was, draft.dossier);
    const shown = differences.find(({ path }) => path === step.field) ?? differences[0];
    const what = step.title ?? (shown ? changeText(shown) : '上一步操作');
    showEditNotice(`已${MOVES[move].label}：${what}`);
    const field = step.field ?? shown?.path;
    if (field && !field.includes('.overrides.')) goTo(field);
  }

  const onKey = useEffectEvent((event: Event) => {
    const move = historyMoveOf(event);
    // A dialog's fields are no part of the record.
    if (!move || (event.target instanceof Element && event.target.closest('[role=dialog]'))) return;
    event.preventDefault();
    take(move);
  });
  useEffect(() => {
    const listener = (event: Event) => onKey(event);
    const types = ['keydown', 'beforeinput'];
    for (const type of types) document.addEventListener(type, listener);
    return () => {
      for (const type of types) document.removeEventListener(type, listener);
    };
  }, []);

  return (
    <span className="undo-buttons">
      {(['undo', 'redo'] as const).map((move) => (
        <Button
          key={move}

          size="small"
          title={`${MOVES[move].label}（${MOVES[move].keys}）`}
          disabled={!can[move]}
          data-repeats
          onClick={() => take(move)}
        >
          {MOVES[move].label}
        </Button>
      ))}
    </span>
  );
}
