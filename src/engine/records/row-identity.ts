import type { Fields } from '../calc/inputs/fields';

/** The answers that say what a list's row is about, in any method. A row is never known by its position. */
const IDENTITY_KEYS = [
  ['name', 'district', 'type', 'animal', 'scale'],
  ['industry', 'section', 'product', 'material', 'process'],
  ['substance', 'medium', 'amountName'],
].flat();

export const identityKeysOf = (fields: Fields): string[] =>
  IDENTITY_KEYS.filter((key) => fields[key]?.kind === 'text' || fields[key]?.kind === 'choice');
