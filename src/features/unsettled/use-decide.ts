import { ValidationError } from '../../engine/calc/text';
import type { Undo } from '../../storage/records/undoable';
import { useFeedback } from '../../ui/use-feedback';

/** Stores a decision, says so, and offers to take it back. */
export function useDecide(): (storing: Promise<Undo | ValidationError>, done: string, then?: () => void) => void {
  const { attempt, offerUndo, refuse } = useFeedback();
  return (storing, done, then) =>
    attempt(storing, (undo) => {
      if (undo instanceof ValidationError) return refuse(undo.message);
      offerUndo(done, () => attempt(undo()));
      return then?.();
    });
}
