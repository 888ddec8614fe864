export type HistoryMove = 'undo' | 'redo';

const INPUT_TYPES: Readonly<Record<string, HistoryMove>> = { historyUndo: 'undo', historyRedo: 'redo' };

/** What Ctrl+Z, Ctrl+Y, Ctrl+Shift+Z or the browser's own menu asks for. Keys within a composition are its own. */
export function parseHistoryMove(event: Event): HistoryMove | undefined {
  if (event instanceof InputEvent) return INPUT_TYPES[event.inputType];
  if (!(event instanceof KeyboardEvent) || !(event.ctrlKey || event.metaKey) || event.altKey) return undefined;
  if (event.isComposing) return undefined;
  // A key that an input method has taken is 'Process', and a browser's autofill sends none.
  if (/^z$/i.test(event.key)) return event.shiftKey ? 'redo' : 'undo';
  return /^y$/i.test(event.key) && !event.shiftKey ? 'redo' : undefined;
}

export const isTextField = (target: unknown): target is HTMLInputElement | HTMLTextAreaElement =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && target.selectionStart !== null);

/**
 * Keeps the browser's own undo to the field that has the cursor. It has one stack for the whole page, and would go on
 * to take back keystrokes in other fields, which are saved as they change.
 */
export function guardNativeUndo(): void {
  let edited: { readonly field: HTMLInputElement | HTMLTextAreaElement; readonly initial: string } | undefined;

  function onEdit(event: Event): void {
    const { target, type } = event;
    const move = parseHistoryMove(event);
    if (move) {
      const isOwn = edited?.field === target && (move === 'redo' || edited.field.value !== edited.initial);
      if (!isOwn) event.preventDefault();
    } else if (type === 'beforeinput' && isTextField(target) && edited?.field !== target) {
      edited = { field: target, initial: target.value };
    }
  }
  for (const type of ['keydown', 'beforeinput']) window.addEventListener(type, onEdit);
}
