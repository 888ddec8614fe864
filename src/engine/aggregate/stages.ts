import type { Path } from '../calc/finding';
import { groupBy } from '../calc/group-by';
import type { Quantity } from '../calc/quantity';
import { getIn, getOwn, isList, isRaw, textOf } from '../calc/raw';
import { MEASURED_AT, STAGES } from '../methods/definition/keys';
import { type Amounts, scaledAmount } from '../records/amounts';
import type { Assessment } from '../records/assess';
import { flowKey } from '../records/substances';

// Splits a record calculated from coefficients into the stages that monitoring can replace.

export interface StageFigures {
  /** Empty if the stage is the whole record. */
  readonly name: string;
  /** The input paths that store the user's answers about outlets. */
  readonly paths: readonly Path[];
  /** Whether the stage discharges through each outlet, by `measuringPointId`. Unanswered outlets are absent. */
  readonly measuredAt: Readonly<Record<string, boolean>>;
  readonly results: Amounts;
}

interface Stage extends StageFigures {
  /** The lines of the working that make up each result. */
  readonly lines: ReadonlyMap<string, readonly Quantity[]>;
}

/** 10⁻²⁵ t: above the rounding of the terms, and below any figure. */
const TOLERANCE = 10n ** 5n;

function answersAt(input: unknown, paths: readonly Path[]): Record<string, boolean> {
  const [first, ...others] = paths.map((path) => getIn(input, path));
  return Object.fromEntries(
    Object.entries(isRaw(first) ? first : {}).flatMap(([id, answer]) =>
      typeof answer === 'boolean' && others.every((each) => getOwn(each, id) === answer) ? [[id, answer]] : [],
    ),
  );
}

function createStage(input: unknown, name: string, paths: readonly Path[], all: readonly Quantity[]): Stage {
  const lines = groupBy(all, (line) =>
    line.name?.flow && line.name.substance ? flowKey(line.name.flow, line.name.substance) : '',
  );
  lines.delete('');
  const results = [...lines].flatMap(([key, terms]) => {
    const amounts = terms.flatMap((term) => scaledAmount(term) ?? []);
    return amounts.length < terms.length ? [] : [[key, amounts.reduce((a, b) => a + b, 0n)] as const];
  });
  return { name, paths, measuredAt: answersAt(input, paths), results: Object.fromEntries(results), lines };
}

function stageName(stage: unknown, index: number): string {
  const words = ['section', 'product', 'process'].map((key) => textOf(getOwn(stage, key)).trim());
  const about = words.find((word) => word !== '' && word !== '/');
  return `核算环节 ${index + 1}${about ? `（${about}）` : ''}`;
}

/** A record's stages. The whole record is one stage if it has none, or if its totals are overridden or finalised. */
export function splitStages({ method, context, work }: Assessment): Stage[] {
  const { input } = context.record;
  const rows = STAGES in method.fields && isList(input[STAGES]) ? input[STAGES] : [];
  const paths = rows.map((_, index) => [STAGES, index, MEASURED_AT]);
  const totals = [...work.results.values()].filter(({ name }) => !name?.part);
  const whole = createStage(input, '', MEASURED_AT in method.fields ? [[MEASURED_AT]] : paths, totals);
  if (rows.length < 2) return [whole];
  const stages = rows.map((row, index) => {
    const lines = work.sections.flatMap(({ scope, lines: own }) => (scope?.id === `${STAGES}.${index}` ? own : []));
    return createStage(input, stageName(row, index), paths.slice(index, index + 1), lines);
  });
  const addUp = Object.entries(whole.results).every(([key, total]) => {
    const rest = stages.reduce((left, { results }) => left - (results[key] ?? 0n), total);
    return -TOLERANCE < rest && rest < TOLERANCE && stages.some(({ results }) => key in results);
  });
  return addUp && totals.every(({ value }) => value) ? stages : [whole];
}
