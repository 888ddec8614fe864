import { formatInFull } from './format';
import { parseNumber } from './number-text';
import { hasContent, isList, isRaw, textOf } from './raw';
import { ValidationError } from './text';

export interface Difference {
  /** As a finding writes it: `stages.0.output`, `@subject.name`. */
  readonly path: string;
  readonly label: string;
  /** Empty for a blank. */
  readonly before: string;
  readonly after: string;
}

export const unionOfKeys = (...objects: readonly unknown[]): string[] => [
  ...new Set(objects.flatMap((each) => (isRaw(each) ? Object.keys(each) : []))),
];

export const diffTexts = (path: string, label: string, before: string, after: string): Difference[] =>
  before === after ? [] : [{ path, label, before, after }];

/** Every value at any depth, without the keys. */
export function leafTextsOf(stored: unknown): string[] {
  if (typeof stored === 'boolean') return [stored ? '是' : '否'];
  if (isList(stored) || isRaw(stored)) return Object.values(stored).flatMap(leafTextsOf);
  return hasContent(stored) ? [textOf(stored).trim()] : [];
}

export const formatStoredValue = (stored: unknown): string => leafTextsOf(stored).join('、');

/** Formats a number in one way, however it was typed. */
export function formatStoredNumber(stored: unknown): string {
  const value = parseNumber(formatStoredValue(stored));
  return value instanceof ValidationError ? formatStoredValue(stored) : formatInFull(value);
}
