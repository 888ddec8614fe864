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
import { dependencyIds, findLine, scopedLabel } from './lines';

export const PRINTED_VERDICTS = ['same', 'rounding', 'coefficient', 'misprint'] as const;
export type PrintedVerdict = (typeof PRINTED_VERDICTS)[number];

/** A printed figure beside what the method gives. Both quantities are in the printed figure's unit. */
export interface PrintedComparison {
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
  readonly agreement: PrintedVerdict;
  /** The ids of the lines on the way to it at which the example errs, including its own. */
  readonly errorLineIds: readonly string[];
  readonly why: string;
  /** Set if the example errs at this line: the line, calculated from the figures printed before it. */
  readonly errorLine?: Quantity;
}

function parsePrinted({ figure }: Printed) {
  const [digits = '', label] = figure.split(' ');
  return { digits, label, value: exact(digits), places: digits.split('.')[1]?.length ?? 0 };
}

/** 按手册取值: the example's own coefficients, and the rounded figures that its later steps use. */
export function manualSubstitutions({ printed }: Round): Map<string, Substitution> {
  const substitutions = new Map<string, Substitution>();
  for (const each of printed.filter(({ carried }) => carried)) {
    const { digits, places } = parsePrinted(each);
    const asPrinted = { value: digits, reason: '手册的示例用的是该数值', shared: true };
    substitutions.set(each.line, each.carried === 'rounded' ? { places } : asPrinted);
  }
  return substitutions;
}

function lineFor(work: Working, printed: Printed): Quantity {
  const line = findLine(work, printed.line);
  if (!line?.name) throw new Error(`The working has no line ${printed.line}`);
  const { label } = parsePrinted(printed);
  return label && label !== line.unit.label ? named(line.name, line.to(unit(label))) : line;
}

function reaches({ value }: Quantity, printed: Printed): boolean {
  const figure = parsePrinted(printed);
  return value !== undefined && compare(round(value, figure.places), figure.value) === 0;
}

/** Substitutes a misprinted figure, to tell the later figures that merely inherit it from those with a new error. */
function substitutePrinted(line: Quantity, printed: Printed): Substitution {
  const { value } = constant(parsePrinted(printed).value, line.unit).to(line.name?.flow ? resultUnit(line) : line.unit);
  return { value: value && plainDecimal(value), reason: '手册印的数', shared: true };
}

function titleOf(line: Quantity): string {
  const row = tableAddressOf(line)?.keys.join('，');
  return row ? `${labelOf(line)}（${row}）` : scopedLabel(line);
}

/** Printed figures that a later one depends on. */
type Causes = readonly PrintedComparison[];

const formatCauses = (causes: Causes): string =>
  causes.map(({ exact: line, text }) => `${scopedLabel(line)} ${text}`).join('、');

/** Lists the causes that are not the table's coefficients. Empty if there are none. */
function describeOwnCoefficients(causes: Causes): string {
  const ownCoefficients = causes.filter(({ printed }) => printed.carried === 'as printed');
  return ownCoefficients.length > 0 ? `代入的不是表中的系数：${formatCauses(ownCoefficients)}。` : '';
}

type Judgement = Pick<PrintedComparison, 'agreement' | 'why'>;

/** Judges a figure that the example's own values reproduce. `causes` are the values that it depends on. */
function judgeReproduced(printed: Printed, line: Quantity, causes: Causes): Judgement {
  const { value, places } = parsePrinted(printed);
  if (line.value && compare(line.value, value) === 0) return { agreement: 'same', why: '' };
  if (printed.carried === 'as printed') return { agreement: 'coefficient', why: printed.why ?? '' };
  if (reaches(line, printed)) {
    const rounding = places === 0 ? '取整' : `保留 ${places} 位小数`;
    return { agreement: 'rounding', why: `示例${rounding}${printed.carried ? '，并用它往下算' : ''}。` };
  }
  const ownCoefficients = describeOwnCoefficients(causes);
  if (ownCoefficients) return { agreement: 'coefficient', why: `算法没有错，但${ownCoefficients}` };
  return { agreement: 'rounding', why: `示例代入的是修约过的数：${formatCauses(causes)}。` };
}

/** Judges a figure that they do not reproduce. `earlier` are the errors that it inherits. */
function judgeNotReproduced(ownError: Printed | undefined, earlier: Causes, causes: Causes): Judgement {
  const ownCoefficients = describeOwnCoefficients(causes);
  const errors = earlier.map((each) => each.printed).concat(ownError ?? []);
  const inherited = earlier.length > 0 ? `沿用了前面印的${formatCauses(earlier)}。` : '';
  const explanation = ownError ? (ownError.why ?? '') : '本步的计算无误。';
  const why = inherited + explanation + (ownCoefficients && `此外，${ownCoefficients}`);
  return { agreement: errors.every(({ hasHiddenDigits }) => hasHiddenDigits) ? 'rounding' : 'misprint', why };
}

/** Judges every figure that a round prints, by running its method: exactly, with its own values, and with its errors. */
export const reproduce = memoizeWeakly((example: Round): readonly PrintedComparison[] => {
  const run = (substitutions?: Substitutions) => evaluate(example.record, { substitutions }).work;
  const substitutions = manualSubstitutions(example);
  const exactly = run();
  const byManual = run(substitutions);
  let withErrors = byManual;

  const comparisons: PrintedComparison[] = [];
  const errors: PrintedComparison[] = [];
  for (const printed of example.printed) {
    const line = lineFor(exactly, printed);
    const own = lineFor(byManual, printed);
    const dependencies = dependencyIds([own], { tests: false });
    const among = (some: Causes) => some.filter((each) => dependencies.has(each.printed.line));
    const isReached = reaches(own, printed);
    const ownError = isReached || reaches(lineFor(withErrors, printed), printed) ? undefined : printed;
    const earlier = isReached ? [] : among(errors);
    const causes = among(comparisons).filter((each) => each.printed.carried && each.agreement !== 'same');

    const comparison = {
      printed,
      title: titleOf(line),
      text: `${parsePrinted(printed).digits}${line.unit === PERCENT ? '%' : ` ${unitLabelOf(line)}`}`.trim(),
      isCoefficient: tableCellOf(findLine(exactly, printed.line) ?? line) !== undefined,
      exact: line,
      byManual: own,
      isReached,
      errorLineIds: [...earlier.map((each) => each.printed.line), ...(ownError ? [printed.line] : [])],
      errorLine: ownError && findLine(withErrors, printed.line),
      ...(isReached ? judgeReproduced(printed, line, causes) : judgeNotReproduced(ownError, earlier, causes)),
    };
    comparisons.push(comparison);
    if (ownError) {
      errors.push(comparison);
      withErrors = run(substitutions.set(printed.line, substitutePrinted(line, printed)));
    }
  }
  return comparisons;
});
