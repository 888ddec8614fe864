import { ValidationError } from '../../engine/calc';
import type { Undo } from '../../storage/records/undoable';
import { useFeedback } from '../../ui/use-feedback';

/** Awaits a decision's write, then shows a message with an undo button. */
export function useDecide(): (storing: Promise<Undo | ValidationError>, message: string, onDone?: () => void) => void {
  const { attempt, offerUndo, showError } = useFeedback();
  return (storing, message, onDone) =>
    attempt(storing, (undo) => {
      if (undo instanceof ValidationError) return showError(undo.message);
      offerUndo(message, () => attempt(undo()));
      return onDone?.();
    });
}
