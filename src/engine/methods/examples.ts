/**
 * The contents of every family's `examples.cases.json`. A definition names its examples and does not import them, so
 * that only the training pages load their text.
 */
export const EXAMPLE_CASES = Object.values(
  import.meta.glob<unknown[]>('./*/examples.cases.json', { eager: true, import: 'default' }),
).flat();
