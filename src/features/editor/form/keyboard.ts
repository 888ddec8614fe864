import type { KeyboardEvent } from 'react';

// A field's wrapper has `data-field`, with its name. Enter passes over those that also have `data-skip`.

/** Whether the key belongs to an input method's candidate window. */
export function isComposing({ nativeEvent }: KeyboardEvent): boolean {
  // oxlint-disable-next-line typescript/no-deprecated -- the only sign that some input methods give
  return nativeEvent.isComposing || nativeEvent.keyCode === 229;
}

export function closestField(target: EventTarget | null): HTMLElement | undefined {
  return (target instanceof Element && target.closest<HTMLElement>('[data-field]')) || undefined;
}

const queryAll = (form: Element, selector: string) => Array.from(form.querySelectorAll<HTMLElement>(selector));

export function focusField(field: Element | null | undefined): boolean {
  const control =
    field?.querySelector<HTMLElement>('input[type=radio]:checked') ??
    field?.querySelector<HTMLElement>('input, select');
  control?.focus();
  if (control instanceof HTMLInputElement && control.type === 'text') control.select();
  return Boolean(control);
}

export function findField(form: Element, name: string): HTMLElement | undefined {
  return queryAll(form, '[data-field], [data-group]').find(({ dataset }) => (dataset.field ?? dataset.group) === name);
}

/** Shows and focuses a field, the first field of a group or a row, or else the figure with this id. */
export function focusTarget(form: Element, name: string, id: string): boolean {
  const isInside = ({ dataset }: HTMLElement) => dataset.field?.startsWith(`${name}.`);
  const field = findField(form, name) ?? queryAll(form, '[data-field]').find(isInside);
  const figure = queryAll(form, '[data-line]').find(({ dataset }) => dataset.line === id);
  (field ?? figure)?.scrollIntoView({ block: 'center' });
  if (focusField(field)) return true;
  figure?.focus();
  return figure !== undefined;
}

/** Focuses a field, or if it has gone, the first of its row, group or list. It scrolls no further than it must. */
export function focusNear(form: Element, name: string): void {
  const field = queryAll(form, '[data-field]').find(({ dataset }) => `${dataset.field}.`.startsWith(`${name}.`));
  if (!focusField(field) && name.includes('.')) focusNear(form, name.slice(0, name.lastIndexOf('.')));
}

/** `focusNear`, once React has drawn the edit that has just been made. */
export const focusAfterEdit = (name: string): void => queueMicrotask(() => focusNear(document.body, name));

/** Focuses the field after `current`, or the first; after the last comes the button that leads on. */
export function focusNext(form: Element, current?: Element, backwards = false): void {
  const fields = Array.from(form.querySelectorAll('[data-field]'));
  if (backwards) fields.reverse();
  const later = fields.slice(current ? fields.indexOf(current) + 1 : 0);
  const next = later.find((field) => !field.hasAttribute('data-skip'));
  if (!focusField(next) && !backwards) form.querySelector<HTMLElement>('[data-next]')?.focus();
}

/** Enter moves on, Shift+Enter moves back, and a digit picks that option of a choice. */
export function onFormKeyDown(event: KeyboardEvent<HTMLElement>): void {
  const { target, currentTarget: form, key, shiftKey } = event;
  const field = closestField(target);
  if (!field || isComposing(event) || !(target instanceof HTMLInputElement || target instanceof HTMLSelectElement)) {
    return;
  }
  if (key === 'Enter') {
    event.preventDefault();
    // After React has rendered what this key picked from a list, which may change the fields that follow.
    queueMicrotask(() => focusNext(form, field, shiftKey));
  } else if (/^[1-9]$/.test(key) && (target.type === 'radio' || target.type === 'checkbox') && !event.ctrlKey) {
    const option = field.querySelectorAll('input')[Number(key) - 1];
    option?.focus();
    option?.click();
  }
}
