import type { RecordContext } from '../../engine/records';
import type { HistoryMove } from '../../ui/controls/guards/native-undo';

const MAX_STEPS = 500;

/** One edit, as the states before and after it. They share all that it left alone. */
interface EditStep {
  readonly before: RecordContext;
  readonly after: RecordContext;
  /** The name of the field that was typed in or picked. */
  readonly field?: string;
  /** What an edit of several fields did: `粘贴 3 行`. */
  readonly title?: string;
}

/** The open record's own edits, to step back and forth through. */
export class EditHistory {
  private readonly stacks: Record<HistoryMove, EditStep[]> = { undo: [], redo: [] };
  private isRunOpen = false;

  can(move: HistoryMove): boolean {
    return this.stacks[move].length > 0;
  }

  /** An edit of the same field as the last one continues its step, until `endRun`. */
  record(step: EditStep): void {
    const { undo } = this.stacks;
    const last = undo[undo.length - 1];
    if (this.isRunOpen && last && last.field === step.field) undo[undo.length - 1] = { ...last, after: step.after };
    else if (undo.push(step) > MAX_STEPS) undo.shift();
    this.stacks.redo = [];
    this.isRunOpen = step.field !== undefined;
  }

  endRun(): void {
    this.isRunOpen = false;
  }

  /** Takes the next step in one direction, and keeps it for the other. */
  step(move: HistoryMove): EditStep | undefined {
    this.endRun();
    const step = this.stacks[move].pop();
    if (step) this.stacks[move === 'undo' ? 'redo' : 'undo'].push(step);
    return step;
  }

  clear(): void {
    this.endRun();
    this.stacks.undo = [];
    this.stacks.redo = [];
  }
}
