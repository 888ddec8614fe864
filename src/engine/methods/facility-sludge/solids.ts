import { parseAmount } from '../../calc/amount';
import { formatWithUnit } from '../../calc/describe';
import type { Exact } from '../../calc/exact';
import { derive, type Fact, known } from '../../calc/fact';
import { finding, NO_FINDINGS } from '../../calc/finding';
import { parsedText, type TextField } from '../../calc/inputs/fields';
import type { Answer } from '../../calc/inputs/read';
import { all, choose, constant, Quantity, type Test, unknown } from '../../calc/quantity';
import { unitSlipWarning } from '../../calc/slips';
import { ValidationError } from '../../calc/text';
import { NUMBER, unit } from '../../calc/unit';
import type { Section } from '../../calc/working';

// The influent's suspended solids, which are known as a concentration, as a band, or not at all.

const CONCENTRATION = unit('毫克/升');
export const milligramsPerLitre = (value: number): Quantity => constant(value, CONCENTRATION);

export const BANDS = ['低', '中', '高'] as const;
export type Band = (typeof BANDS)[number];

export const BAND_RANGES: Readonly<Record<Band, string>> = {
  低: '低于 100 毫克/升',
  中: '100 至 200 毫克/升，不含 200',
  高: '200 毫克/升及以上',
};

const CORRECTIONS: Readonly<Record<Band, Quantity>> = { 低: constant(1), 中: constant(1.3), 高: constant(1.6) };
const MIDDLE_FROM = milligramsPerLitre(100);
const HIGH_FROM = milligramsPerLitre(200);

/** A concentration outside this range draws a warning. The range is not the manual's. */
const PLAUSIBLE = { low: milligramsPerLitre(10), high: milligramsPerLitre(1500) };

function parseSolids(typed: string): Band | Exact | ValidationError {
  const read = BANDS.find((band) => band === typed) ?? parseAmount(typed, CONCENTRATION);
  return read instanceof ValidationError ? new ValidationError(`${read.message}也可以只填“低”“中”或“高”。`) : read;
}

export const solidsField = (spec: Pick<TextField, 'step' | 'when'>) =>
  parsedText({
    label: '进水悬浮物全年平均浓度',
    isOfTheYear: true,
    help: '普查表没有该项。该厂有监测记录的，填浓度；只知道大致范围的，选“低”“中”或“高”；都没有的留空，按“中”计。',
    unit: (scope) => (BANDS.some((band) => band === scope.text('suspendedSolids')) ? '' : CONCENTRATION.label),
    placeholder: '不填按“中”计',
    suggestions: BANDS.map((value) => ({ value, label: BAND_RANGES[value] })),
    parse: parseSolids,
    optional: true,
    ...spec,
  });

interface Solids {
  readonly band: Fact<Band>;
  /** Set if a figure was given. */
  readonly concentration?: Quantity;
}

function findBand(concentration: Quantity): Band {
  if (concentration.below(MIDDLE_FROM).holds) return '低';
  return concentration.below(HIGH_FROM).holds ? '中' : '高';
}

/** The test that `findBand` gives this band. */
export function isInBand(concentration: Quantity, band: Band): Test {
  if (band === '中') return all(concentration.atLeast(MIDDLE_FROM), concentration.below(HIGH_FROM));
  return band === '低' ? concentration.below(MIDDLE_FROM) : concentration.atLeast(HIGH_FROM);
}

interface SolidsInput {
  readonly suspendedSolids: Answer<Band | Exact>;
  /** The water record's figure, where none is typed. */
  readonly drawnSolids?: Quantity;
}

/** Finds the band, and states it in the section. */
export function readSolids(section: Section, { suspendedSolids: answer, drawnSolids }: SolidsInput): Solids {
  const { value, path, label, given } = answer;
  const stated = (band: Band, source: string) => {
    section.state('进水悬浮物浓度', `${band}（${BAND_RANGES[band]}）`, source);
    return known(band);
  };
  const measured = (figure: Quantity) => ({
    band: stated(findBand(figure), `全年平均 ${formatWithUnit(figure)}`),
    concentration: figure,
  });
  if (drawnSolids?.value) return measured(drawnSolids);
  if (!given) return { band: stated('中', '没有浓度数据，按手册取中等浓度') };
  if (typeof value !== 'object') {
    return { band: derive({ value, findings: answer.findings }, (band) => stated(band, '填表人选定')) };
  }

  const concentration = new Quantity(value, CONCENTRATION, { kind: 'input', path, label, given }, NO_FINDINGS);
  section.work.reportIf(concentration.outside(PLAUSIBLE.low, PLAUSIBLE.high), () => {
    const message = `“${label}”填的是 ${formatWithUnit(concentration)}，不合常理。请核对数值和单位，并确认是进水而不是出水的浓度。`;
    return unitSlipWarning({ figure: concentration, ...PLAUSIBLE }) ?? finding('implausible', message, { path });
  });
  return measured(concentration);
}

/** r: 1.0 below 100 mg/L, 1.6 from 200 mg/L, and 1.3 between. */
export function solidsCorrection(section: Section, { band, concentration }: Solids): Quantity {
  const { 低: low, 中: middle, 高: high } = CORRECTIONS;
  let r = band.value ? CORRECTIONS[band.value] : unknown(NUMBER, band.findings);
  if (concentration)
    r = choose(concentration.below(MIDDLE_FROM), low, choose(concentration.atLeast(HIGH_FROM), high, middle));
  return section.name({ id: 'solidsCorrection', label: '进水悬浮物浓度修正系数', symbol: 'r' }, r);
}
