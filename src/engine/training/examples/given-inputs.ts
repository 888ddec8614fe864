import { type FormEntry, formEntriesOf, leavesOf, type ListEntry } from '../../calc/inputs/entries';
import { formScope } from '../../calc/inputs/scope';
import { hasContent } from '../../calc/raw';
import { COEFFICIENTS } from '../../methods/definition/keys';
import type { Assessment } from '../../records/assess';
import { entriesInStep, formQuestions } from '../../records/steps';

/** An example's hourly data, a few stretches of equal hours, as a grid. Undefined once a file replaces them. */
export function hourlyStretches(assessment: Assessment): ListEntry | undefined {
  const { method, resolved, context } = assessment;
  const file = formQuestions(assessment).inputs.find(({ field }) => field.kind === 'list' && field.layout === 'file');
  if (file?.kind !== 'list' || context.record.hourly) return undefined;
  const rows = formScope(method.fields, resolved.input, []).rows(file.name);
  return { ...file, field: { ...file.field, layout: 'grid' }, rows: rows.map((row) => formEntriesOf(row, file.step)) };
}

/** The inputs that an example gives, in the form's order. */
export function givenInputs(assessment: Assessment): FormEntry[] {
  const stretches = hourlyStretches(assessment);
  return formQuestions(assessment).inputs.map((entry) => (entry.name === stretches?.name ? stretches : entry));
}

export const hasAnswers = (entries: readonly FormEntry[]): boolean =>
  leavesOf(entries).some(({ stored }) => hasContent(stored));

/** Separates the facts from the coefficients that are typed in where the method has no table. */
export function splitGivenInputs(assessment: Assessment): { data: FormEntry[]; coefficients: FormEntry[] } {
  const inputs = givenInputs(assessment);
  const data = assessment.method.steps.flatMap(({ id }) => (id === COEFFICIENTS ? [] : entriesInStep(inputs, id)));
  return { data, coefficients: entriesInStep(inputs, COEFFICIENTS) };
}
