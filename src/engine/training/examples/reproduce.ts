import { tableCellOf, labelOf, unitLabelOf } from '../../calc/describe';
import { compare, exact, round } from '../../calc/exact';
import { plainDecimal } from '../../calc/format';
import { memoizeWeakly } from '../../calc/memoize';
import { constant, named, type Quantity } from '../../calc/quantity';
import type { Substitution, Substitutions } from '../../calc/substitutions';
import { PERCENT, unit } from '../../calc/unit';
import { resultUnit, type Working } from '../../calc/working';
import { evaluate } from '../../methods/evaluate';
import { tableAddressOf } from '../../reference/table';
import type { Printed, Round } from './catalogue';
import { idsUnder, lineOf, scopedLabel } from './lines';

export const AGREEMENTS = ['same', 'rounding', 'coefficient', 'misprint'] as const;
export type Agreement = (typeof AGREEMENTS)[number];

/** A printed figure beside what the method gives. Both quantities are in the printed figure's unit. */
export interface Comparison {
  readonly printed: Printed;
  readonly title: string;
  /** The figure with its unit, as text: it is never a quantity that a view could take for a result. */
  readonly text: string;
  readonly isCoefficient: boolean;
  readonly exact: Quantity;
  /** With the example's own coefficients and roundings. */
  readonly byManual: Quantity;
  /** Whether `byManual` is the printed figure, to the digits printed. */
  readonly isReached: boolean;
  readonly agreement: Agreement;
  /** The ids of the lines on the way to it at which the example errs, including its own. */
  readonly slips: readonly string[];
  readonly why: string;
  /** Set if the example errs at this line: the line, calculated from the figures printed before it. */
  readonly slipped?: Quantity;
}

function read({ figure }: Printed) {
  const [digits = '', label] = figure.split(' ');
  return { digits, label, value: exact(digits), places: digits.split('.')[1]?.length ?? 0 };
}

/** 按手册取值: the example's own coefficients, and the rounded figures that its later steps use. */
export function substitutionsOf({ printed }: Round): Map<string, Substitution> {
  const substitutions = new Map<string, Substitution>();
  for (const each of printed.filter(({ carried }) => carried)) {
    const { digits, places } = read(each);
    const asPrinted = { value: digits, reason: '手册的示例用的是这个数', shared: true };
    substitutions.set(each.line, each.carried === 'rounded' ? { places } : asPrinted);
  }
  return substitutions;
}

function lineFor(work: Working, printed: Printed): Quantity {
  const line = lineOf(work, printed.line);
  if (!line?.name) throw new Error(`The working has no line ${printed.line}`);
  const { label } = read(printed);
  return label && label !== line.unit.label ? named(line.name, line.to(unit(label))) : line;
}

function reaches({ value }: Quantity, printed: Printed): boolean {
  const figure = read(printed);
  return value !== undefined && compare(round(value, figure.places), figure.value) === 0;
}

/** Substitutes a misprinted figure, to tell the later figures that merely inherit it from those with a new error. */
function carry(line: Quantity, printed: Printed): Substitution {
  const { value } = constant(read(printed).value, line.unit).to(line.name?.flow ? resultUnit(line) : line.unit);
  return { value: value && plainDecimal(value), reason: '手册印的数', shared: true };
}

function titleOf(line: Quantity): string {
  const row = tableAddressOf(line)?.keys.join('，');
  return row ? `${labelOf(line)}（${row}）` : scopedLabel(line);
}

const listed = (causes: readonly Comparison[]): string =>
  causes.map(({ exact: line, text }) => `${scopedLabel(line)} ${text}`).join('、');

/** Lists the causes that are not the table's coefficients. Empty if there are none. */
function foreignAmong(causes: readonly Comparison[]): string {
  const foreign = causes.filter(({ printed }) => printed.carried === 'as printed');
  return foreign.length > 0 ? `代入的不是表里的系数：${listed(foreign)}。` : '';
}

type Judged = Pick<Comparison, 'agreement' | 'why'>;

/** Judges a figure that the example's own values reproduce. `causes` are the values that it depends on. */
function judgeSound(printed: Printed, line: Quantity, causes: readonly Comparison[]): Judged {
  const { value, places } = read(printed);
  if (line.value && compare(line.value, value) === 0) return { agreement: 'same', why: '' };
  if (printed.carried === 'as printed') return { agreement: 'coefficient', why: printed.why ?? '' };
  if (reaches(line, printed)) {
    const rounding = places === 0 ? '取整' : `保留 ${places} 位小数`;
    return { agreement: 'rounding', why: `示例${rounding}${printed.carried ? '，并用它往下算' : ''}。` };
  }
  const foreign = foreignAmong(causes);
  if (foreign) return { agreement: 'coefficient', why: `算法没有错，但${foreign}` };
  return { agreement: 'rounding', why: `示例代入的是修约过的数：${listed(causes)}。` };
}

/** Judges a figure that they do not reproduce. `earlier` are the errors that it inherits. */
function judgeUnsound(ownError: Printed | undefined, earlier: Comparison[], causes: Comparison[]): Judged {
  const foreign = foreignAmong(causes);
  const errors = earlier.map((each) => each.printed).concat(ownError ?? []);
  const inherited = earlier.length > 0 ? `沿用了前面印的${listed(earlier)}。` : '';
  return {
    agreement: errors.every(({ hasHiddenDigits }) => hasHiddenDigits) ? 'rounding' : 'misprint',
    why: inherited + (ownError ? (ownError.why ?? '') : '这一步本身没有算错。') + (foreign && `此外，${foreign}`),
  };
}

/** Judges every figure that a round prints, by running its method: exactly, with its own values, and with its errors. */
export const reproduce = memoizeWeakly((example: Round): readonly Comparison[] => {
  const run = (substitutions?: Substitutions) => evaluate(example.record, { substitutions }).work;
  const substitutions = substitutionsOf(example);
  const exactly = run();
  const byManual = run(substitutions);
  let withSlips = byManual;

  const comparisons: Comparison[] = [];
  const slipped: Comparison[] = [];
  for (const printed of example.printed) {
    const line = lineFor(exactly, printed);
    const own = lineFor(byManual, printed);
    const under = idsUnder([own], { tests: false });
    const among = (some: readonly Comparison[]) => some.filter((each) => under.has(each.printed.line));
    const isReached = reaches(own, printed);
    const ownError = isReached || reaches(lineFor(withSlips, printed), printed) ? undefined : printed;
    const earlier = isReached ? [] : among(slipped);
    const causes = among(comparisons).filter((each) => each.printed.carried && each.agreement !== 'same');

    const comparison = {
      printed,
      title: titleOf(line),
      text: `${read(printed).digits}${line.unit === PERCENT ? '%' : ` ${unitLabelOf(line)}`}`.trim(),
      isCoefficient: tableCellOf(line) !== undefined,
      exact: line,
      byManual: own,
      isReached,
      slips: [...earlier.map((each) => each.printed.line), ...(ownError ? [printed.line] : [])],
      slipped: ownError && lineOf(withSlips, printed.line),
      ...(isReached ? judgeSound(printed, line, causes) : judgeUnsound(ownError, earlier, causes)),
    };
    comparisons.push(comparison);
    if (ownError) {
      slipped.push(comparison);
      withSlips = run(substitutions.set(printed.line, carry(line, printed)));
    }
  }
  return comparisons;
});
