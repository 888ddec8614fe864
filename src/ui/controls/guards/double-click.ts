const CONTROLS = 'a, button, label, select, summary, [type=checkbox], [type=radio], [role=option], [role=menuitem]';

/**
 * Makes a double click act once, on every page: its first click may have moved the next row's button, or a dialog's
 * mask, under the pointer. It still selects a word. A control within `data-repeats`, such as a pager, is meant to be
 * clicked again and again, and takes the third click of a run and those after it.
 */
export function guardDoubleClicks(): void {
  let first: EventTarget | null = null;

  function onMouse(event: MouseEvent): void {
    const { detail, target, type } = event;
    if (detail === 1 && type === 'mousedown') first = target;
    if (detail < 2 || event.button !== 0 || !(target instanceof Element)) return;
    const stepper = target.closest('[data-repeats]');
    if (detail > 2 && first instanceof Node && stepper?.contains(first)) return;
    event.stopImmediatePropagation();
    const selectsText = type !== 'click' && target === first && !target.closest(CONTROLS);
    if (!selectsText) event.preventDefault();
  }
  for (const type of ['mousedown', 'mouseup', 'click'] as const) window.addEventListener(type, onMouse, true);
}
