import fc from 'fast-check';
import { type FormEntry, formEntriesOf, type LeafEntry, leavesOf } from '../calc/inputs/entries';
import { Scope } from '../calc/inputs/scope';
import { type Raw, setIn } from '../calc/raw';
import type { Method } from './definition/method';

// Test inputs for every method: its cases, with random answers that its form allows.

interface Case {
  readonly name: string;
  readonly record: { readonly method: string; readonly input: Raw };
}

export const CASE_FILES = import.meta.glob<Case[]>('/src/engine/**/*.cases.json', { eager: true, import: 'default' });

const sortKey = ({ name, record }: Case): string => `${record.method} ${name}`;

/** Sorted, so that moving a file changes neither what a seed draws nor which case a test finds first. */
export const CASES = Object.values(CASE_FILES)
  .flat()
  .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));

export const CASE_RECORDS = CASES.map(({ record }) => record);

export const inputsOfCases = (methodId: string): Raw[] =>
  CASE_RECORDS.filter(({ method }) => method === methodId).map(({ input }) => input);

const REGIONS = ['110000', '150400', '220200', '330782', '420000', '429004', '440300', '500116', '542400', '632800'];

export const formEntries = (method: Method, input: Raw): FormEntry[] => formEntriesOf(new Scope(method.fields, input));

function anotherAnswer({ field, options, stored }: LeafEntry, pick: number): unknown {
  const from = <T>(values: readonly T[]) => values[pick % values.length];
  if (field.kind === 'text' && field.control === 'region') return from(REGIONS);
  if (field.kind === 'number') return from([0, 0.5, 1, 7.25, 40, 95, 360, 12_345.6, 800_000]);
  if (options.length === 0) return stored;
  return field.kind === 'choices' ? [from(options)?.value] : from(options)?.value;
}

/** The input with another answer to one of the leaves. */
export function withAnotherAnswer(input: Raw, leaves: readonly LeafEntry[], [index, pick]: [number, number]): Raw {
  const leaf = leaves[index % leaves.length];
  return leaf ? setIn(input, leaf.path, anotherAnswer(leaf, pick)) : input;
}

export function arbitraryInputs(method: Method): fc.Arbitrary<Raw> {
  const starts = inputsOfCases(method.id);
  const change = (input: Raw, picks: [number, number]) =>
    withAnotherAnswer(input, leavesOf(formEntries(method, input)), picks);
  const changes = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 6 });
  return fc.tuple(fc.constantFrom(...starts), changes).map(([start, each]) => each.reduce(change, start));
}
