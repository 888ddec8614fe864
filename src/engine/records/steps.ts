import { FILING_KEYS } from '../calc/filing';
import type { Finding } from '../calc/finding';
import { formEntriesOf, type FormEntry } from '../calc/inputs/entries';
import type { Pack } from '../calc/inputs/pack';
import { formScope } from '../calc/inputs/scope';
import type { Section } from '../calc/working';
import type { Method, Step } from '../methods/definition/method';
import type { Assessment } from './assess';
import { readHeading } from './heading';
import { ASKED_IN_HEADING } from './resolve';

export const SUBJECT_STEP: Step = { id: 'unit', title: '基本信息' };
export const REPORT_STEP: Step = { id: 'report', title: '填报' };

/** The manual's steps, between the two that every record has. */
export const wizardSteps = (method: Method): readonly Step[] => [SUBJECT_STEP, ...method.steps, REPORT_STEP];

/** The entries of a record's form. */
export interface FormQuestions {
  readonly heading: readonly FormEntry[];
  /** The method's own inputs, except the region and the year, which are in the heading. */
  readonly inputs: readonly FormEntry[];
}

export function formQuestions(
  { context, method, topic, resolved }: Assessment,
  packs: readonly Pack[] = [],
): FormQuestions {
  const inputs = formEntriesOf(formScope(method.fields, resolved.input, packs), method.steps[0]?.id);
  return {
    heading: readHeading(context, method, topic).entries,
    inputs: inputs.filter(({ name }) => !ASKED_IN_HEADING.has(name)),
  };
}

function isWhollyIn(entry: FormEntry, step: string): boolean {
  if (entry.step !== step) return false;
  if (entry.kind === 'leaf') return true;
  const rows = entry.kind === 'group' ? [entry.entries] : entry.rows;
  return rows.every((row) => row.every((each) => isWhollyIn(each, step)));
}

/** The entries that a step asks for. A list or a group keeps only its fields of that step. */
export function entriesInStep(entries: readonly FormEntry[], step: string): FormEntry[] {
  return entries.flatMap((entry): FormEntry[] => {
    // Not copied, so that a grid can recognise its unchanged rows.
    if (isWhollyIn(entry, step)) return [entry];
    if (entry.kind === 'leaf') return [];
    if (entry.kind === 'group') {
      const inner = entriesInStep(entry.entries, step);
      return inner.length > 0 ? [{ ...entry, entries: inner }] : [];
    }
    const rows = entry.rows.map((row) => entriesInStep(row, step));
    return entry.step === step || rows.some((row) => row.length > 0) ? [{ ...entry, rows }] : [];
  });
}

/** The entry with this name. For the name of a row, its list. */
function findEntry(entries: readonly FormEntry[], name: string): FormEntry | undefined {
  const exact = entries.find((each) => each.name === name);
  const parent = exact ? undefined : entries.find((each) => name.startsWith(`${each.name}.`));
  if (!parent || parent.kind === 'leaf') return exact;
  if (parent.kind === 'group') return findEntry(parent.entries, name);
  const [index, ...within] = name.slice(parent.name.length + 1).split('.');
  return within.length > 0 ? findEntry(parent.rows[Number(index)] ?? [], name) : parent;
}

/** Returns a function that finds the step at which a finding can be dealt with, or an input changed. */
export function createStepFinder({ method, work }: Assessment, { inputs }: FormQuestions) {
  return ({ path, id }: Pick<Finding, 'path' | 'id'>): string | undefined => {
    if (path?.startsWith('@')) return SUBJECT_STEP.id;
    if (FILING_KEYS.some((key) => path?.startsWith(`${key}.`))) {
      return method.steps.find(({ shows }) => shows === 'checks')?.id;
    }
    const holdsLine = ({ lines }: Section) => lines.some(({ name }) => name?.id === id);
    return findEntry(inputs, path ?? '')?.step ?? (id ? work.sections.find(holdsLine)?.step : undefined);
  };
}
