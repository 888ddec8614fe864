import { atBound, BOUND_LABELS } from './bounds';
import { formatWithUnit, formatQuantity, FLOW_LABELS, formatNameTitle } from './describe';
import { unknownFact } from './fact';
import { type FilingAnswers, readFiling } from './filing';
import { type Finding, finding, findingsOf } from './finding';
import type { Bound, Flow } from './node';
import { constant, max, min, named, type Quantity } from './quantity';
import { isBlank, isRaw, getOwn } from './raw';
import { unitSlipWarning } from './slips';
import type { Substance } from './substance';
import { quote } from './text';
import { unit, type Unit } from './unit';
import { type ResultNaming, resultUnit, type Section, type Working } from './working';

type Verdict = 'within' | 'below' | 'above';

export const CHECK_VERDICT_LABELS: Readonly<Record<Verdict, string>> = {
  within: '在范围内',
  below: '低于下限',
  above: '高于上限',
};

/** What to look into when a figure is out of range. */
export interface Advice {
  readonly text: string;
  /** False for advice that this project added, which the page marks as such. */
  readonly fromManual: boolean;
}

/** One result's 校核: what the facility filed, against the range that the check coefficients give. */
export interface Check {
  readonly key: string;
  readonly title: string;
  readonly estimate: Quantity;
  readonly low: Quantity;
  readonly high: Quantity;
  readonly filing: FilingAnswers;
  /** The units that the figure may be filed in, the form's own first. */
  readonly units: readonly Unit[];
  /** The filed figure, converted to be comparable with the estimate. */
  readonly reported?: Quantity;
  readonly verdict?: Verdict;
  readonly adopted: Quantity;
  readonly advice: readonly Advice[];
}

interface CheckOptions extends Omit<ResultNaming, 'part' | 'settled'> {
  /** The volume that carries the pollutant. With it, a concentration may be filed in place of a mass. */
  readonly volume?: Quantity;
  /** Makes the filed figure comparable with the estimate, as sludge is converted to 80 % water content. */
  readonly normalise?: (figure: Quantity) => Quantity;
  readonly advice?: readonly Advice[];
}

const CONCENTRATION = unit('毫克/升');
const TENTH = constant(0.1);

function verdictOf(reported: Quantity | undefined, low: Quantity, high: Quantity): Verdict | undefined {
  if (!reported?.value || !low.value || !high.value) return undefined;
  if (reported.below(low).holds) return 'below';
  return reported.above(high).holds ? 'above' : 'within';
}

/** Whether the checked figure differs from the filed one, in its unit or through `normalise`. */
export function isConverted({ reported, filing: { figure } }: Check): boolean {
  return reported?.value !== undefined && (reported.unit.label !== figure.unit.label || reported.differs(figure).holds);
}

function reportVerdict(work: Working, check: Check): void {
  const { title, key, filing, estimate, reported, verdict, low, high } = check;
  if (!reported || !verdict || verdict === 'within' || filing.decision) return;
  const lapsed = filing.hasLapsed ? '填报值或校核范围已改动，原来的核查结论不再有效。' : '';
  const { figure } = filing;
  const filed = isConverted(check)
    ? `${formatWithUnit(figure)}，折算后为 ${formatWithUnit(reported)}`
    : formatWithUnit(reported);
  const message =
    `${title}填报值 ${filed}，${CHECK_VERDICT_LABELS[verdict]} ${formatWithUnit(verdict === 'below' ? low : high)}。` +
    `${lapsed}请核查后决定保留填报值，还是改用核算值。`;
  work.report(finding('needs-review', message, { path: ['reported', key] }));
  // Many ranges start at or near 0, where any excess divided by 1000 would fit and so pass for a slip of the unit.
  const slipLow = verdict === 'above' ? max(low, min(estimate, high).times(TENTH)) : low;
  const slip = unitSlipWarning({ figure, measure: reported, low: slipLow, high });
  if (slip) work.report(slip);
}

/**
 * The findings of the estimate and its range. A cell that the manual lacks is an error only if it leaves the result
 * unknown: not when a filed figure is adopted, nor when only the range is missing.
 */
function findingsOfCheck({ title, key, adopted, low, high }: Check, formula: Quantity): Finding[] {
  const isGap = ({ code }: Finding) => code === 'no-coefficient';
  const unchecked = finding('no-coefficient', `手册缺少核算${title}的系数，无法校核，现按填报值计。请核实其依据。`, {
    level: 'warning',
    path: ['reported', key],
  });
  const ofEstimate = formula.findings.map((each) => (isGap(each) && adopted.value ? unchecked : each));
  const ofRange = findingsOf([low, high]).flatMap((each) => {
    if (!isGap(each)) return each;
    return formula.value ? finding('note', each.message, { id: each.id }) : [];
  });
  return [...ofEstimate, ...ofRange];
}

/**
 * Names a result that has check coefficients. `formula` is written once, with the accounting
 * coefficients; its range follows from theirs. Returns the figure adopted, for later steps to use.
 */
export function checked(
  section: Section,
  flow: Flow,
  substance: Substance,
  formula: Quantity,
  { volume, normalise = (figure) => figure, advice = [], ...naming }: CheckOptions = {},
): Quantity {
  const { work } = section;
  const key = `${flow}.${substance.key}`;
  const label = naming.label ?? FLOW_LABELS[flow];
  const title = formatNameTitle({ substance, label });
  const checkLineName = (suffix: string, what: string) => ({
    id: `${key}.${suffix}`,
    label: label + what,
    substance,
    flow,
  });
  const bound = (which: Bound) => named(checkLineName(which, `校核${BOUND_LABELS[which]}`), atBound(formula, which));

  const units = [formula.unit, resultUnit(formula), ...(volume ? [CONCENTRATION] : [])].filter(
    (each, index, all) => all.findIndex((other) => other.label === each.label) === index,
  );
  const one = constant(1, formula.unit);
  const scaled = normalise(one).to(one.unit);
  const scaling = scaled.differs(one).holds ? ` × ${formatQuantity(scaled)}` : '';
  const low = bound('low');
  const high = bound('high');
  const range = `${formatQuantity(low)}~${formatQuantity(high)}`;
  const filing = readFiling(work.input, key, title, units, resultUnit(formula), { scaling, range });
  const { figure } = filing;

  let estimate: Quantity | undefined;
  let reported: Quantity | undefined;
  if (figure.given) {
    const amount = volume && figure.unit === CONCENTRATION ? volume.times(figure) : figure;
    estimate = section.write({ ...checkLineName('estimate', '核算值'), formula: naming.formula }, formula);
    reported = section.write(checkLineName('reported', '填报值'), normalise(amount).to(formula.unit));
  }
  // An invalid figure leaves its result unknown even under `replace`: nobody can have reviewed it.
  let taken = filing.decision === 'replace' ? estimate?.needs(figure) : reported;
  if (filing.unreadableDecision) taken = taken?.needs(unknownFact(filing.unreadableDecision));
  const shown = taken ? { ...naming, formula: undefined } : naming;
  const adopted = section.result(flow, substance, taken ?? formula, { ...shown, settled: true });

  const verdict = formula.value && verdictOf(reported, low, high);
  const check = {
    key,
    title,
    estimate: estimate ?? adopted,
    low,
    high,
    filing,
    units,
    reported,
    verdict,
    adopted,
    advice,
  };
  work.checks.set(key, check);
  work.report(...filing.findings, ...findingsOfCheck(check, formula));
  reportVerdict(work, check);
  return adopted;
}

/** Reports the filed figures that no check has used. */
export function reportUncheckedFilings(work: Working): void {
  const reported = getOwn(work.input, 'reported');
  if (!isRaw(reported)) return;
  for (const [key, figure] of Object.entries(reported)) {
    if (work.checks.has(key) || isBlank(figure)) continue;
    const name = work.results.get(key)?.name;
    const message = `${name ? formatNameTitle(name) : quote(key)}不作校核，其填报值不参与核算。`;
    work.report(finding('note', message, { path: ['reported', key] }));
  }
}

/** Warns of each discharge above its generation: beside the figure if one was filed, and otherwise all at once. */
export function reportExcessDischarges(work: Working): void {
  const estimated: { readonly label: string; readonly excess: string }[] = [];
  for (const discharged of work.results.values()) {
    const { flow, substance, part } = discharged.name ?? {};
    if (flow !== 'discharged' || !substance || part) continue;
    const generated = work.results.get(`generated.${substance.key}`);
    if (!generated || !discharged.above(generated).holds) continue;

    const excess = `${substance.label}排放量 ${formatWithUnit(discharged)}，大于产生量 ${formatWithUnit(generated)}`;
    const filed = [`discharged.${substance.key}`, `generated.${substance.key}`].find((key) => {
      const filing = work.checks.get(key)?.filing;
      return filing?.figure.given && filing.decision !== 'replace';
    });
    if (!filed) estimated.push({ label: substance.label, excess });
    else {
      const message = `${excess}。请核对填报值；这两项单位都填报了的，请都填入。`;
      work.report(finding('inconsistent', message, { level: 'warning', path: ['reported', filed] }));
    }
  }
  const [first, ...others] = estimated;
  if (!first) return;
  const likewise = others.length > 0 ? `；${others.map(({ label }) => label).join('、')}同样如此` : '';
  const message = `${first.excess}${likewise}。请核对所填数据和所用系数；单位已填报产生量的，请在“校核”一步填入。`;
  work.report(finding('inconsistent', message, { level: 'warning' }));
}
