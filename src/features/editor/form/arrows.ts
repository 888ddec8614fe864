import type { KeyboardEvent } from 'react';
import { closestField, focusField, isComposing } from './keyboard';

const MOVES: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** Whether the caret has text to move through, so that a sideways arrow is not for the grid. */
function isWithinText(target: EventTarget, direction: number): boolean {
  if (!(target instanceof HTMLInputElement) || direction === 0) return false;
  return direction < 0 ? target.selectionStart !== 0 : target.selectionEnd !== target.value.length;
}

/** Moves between the fields of a table, which have `data-row` and `data-column`. */
export function onArrow(event: KeyboardEvent<HTMLElement>): void {
  const [down, right] = MOVES[event.key] ?? [];
  const { row, column } = closestField(event.target)?.dataset ?? {};
  if (down === undefined || right === undefined || !row || !column || event.altKey || event.shiftKey) return;
  if (isComposing(event) || isWithinText(event.target, right)) return;
  // Even at the edge: on a choice, an arrow would otherwise change the answer.
  event.preventDefault();
  const line = down === 0 ? `[data-row="${row}"]` : `[data-column="${column}"]`;
  const cells = Array.from(event.currentTarget.querySelectorAll<HTMLElement>(line));
  focusField(cells[cells.findIndex((cell) => cell === closestField(event.target)) + down + right]);
}
