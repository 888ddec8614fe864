import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { byKey } from '../../calc/inputs/fields';
import { constant, type Quantity, type Test, unknown } from '../../calc/quantity';
import { sumRows, type RowTerms } from '../../calc/sum-rows';
import { quote } from '../../calc/text';
import type { Section, Working } from '../../calc/working';
import { substance } from '../../reference/substances';
import type { CheckValues, TownCoefficients } from './coefficients';
import type { Input, ReadingRow } from './inputs';
import { askAboutSlip, outOfRange, rangeTest, replacedBy } from './questions';
import { CONCENTRATION, type Pollutant, POLLUTANT_KEYS, type TownType } from './terms';

const TWO = constant(2);

const SOURCES = {
  plants: { label: '污水处理厂进口浓度平均值', symbol: 'c_i' },
  outfalls: { label: '排污口排污浓度平均值', symbol: 'c_j' },
} as const;
type Source = keyof typeof SOURCES;

type Ranges = TownCoefficients['concentrations'];

/** The plants, or the outfalls: the sums of those that serve one type of town, and those whose type is not known. */
interface Readings {
  readonly list: Input[Source];
  readonly sums: RowTerms;
  readonly untyped: readonly ReadingRow[];
}

/** One pollutant in one type of town. */
interface Subject {
  readonly section: Section;
  readonly input: Input;
  readonly readings: Readonly<Record<Source, Readings>>;
  readonly type: TownType;
  readonly key: Pollutant;
  readonly range: CheckValues;
}

/** The plants' mean, or the outfalls'. */
interface Mean {
  readonly value: Quantity;
  /** Holds if its readings have no water between them, which counts as no data. */
  readonly isWeightless?: Test;
}

const hasReading = (row: ReadingRow, key: Pollutant): boolean => row.concentrations[key].given;

/** A row's reading, or the table's mean if that is out of range. */
function checkedReading(section: Section, row: ReadingRow, key: Pollutant, range: CheckValues): Quantity {
  const reading = row.concentrations[key];
  const isOutside = rangeTest(range)?.(reading);
  if (!isOutside) return reading;
  const pollutant = substance(key);
  // Reported here, so that hundreds of warnings are not carried through every area's arithmetic.
  if (isOutside.holds) {
    const message = `${section.scope?.label}：${pollutant.label}浓度${outOfRange(reading, range)}，${replacedBy(range)}。请核对监测值。`;
    section.work.report(finding('adjusted', message, { path: reading.path }));
    askAboutSlip(section.work, row.$, { figure: reading, ...range });
  }
  const naming = { id: `checked.${key}`, label: '校核后的浓度', substance: pollutant };
  return section.name(naming, reading.except(isOutside, range.mean));
}

/** A row's terms of the weighted means: for each reading, its water, and the checked reading times that. */
function termsOf(work: Working, row: ReadingRow, keys: readonly Pollutant[], ranges: Ranges): RowTerms {
  const { where, path } = row.$;
  const label = where.replace(/：$/, row.name.value ? quote(row.name.value) : '');
  const section = work.section('concentration', '校核监测值', { id: path.join('.'), label, quiet: true });
  const terms = new Map<string, Quantity>();
  for (const key of keys.filter((each) => hasReading(row, each))) {
    terms.set(`weight.${key}`, row.volume);
    terms.set(`load.${key}`, checkedReading(section, row, key, ranges[key]).times(row.volume));
  }
  return terms;
}

function readingsOf(work: Working, input: Input, source: Source, type: TownType, ranges: Ranges): Readings {
  const list = input[source];
  const byType = groupBy(list.value ?? [], (row) => row.type.value);
  // A stated mean takes the place of the readings.
  const keys = POLLUTANT_KEYS.filter((key) => !input.means[type][source][key].given);
  const sums = sumRows(work, byType.get(type) ?? [], termsOf, keys, ranges);
  return { list, sums, untyped: byType.get(undefined) ?? [] };
}

function weightedMean({ section: { work }, readings, type, key, range }: Subject, source: Source): Mean | undefined {
  const { list, sums, untyped } = readings[source];
  // A reading whose type is not known may be this type's.
  const doubts = list.value ? untyped.filter((row) => hasReading(row, key)).map((row) => row.type) : [list];
  const weight = sums.get(`weight.${key}`)?.needs(...doubts);
  const load = sums.get(`load.${key}`);
  if (!weight || !load) return doubts.length > 0 ? { value: unknown(CONCENTRATION, []).needs(...doubts) } : undefined;

  if (!rangeTest(range)) {
    const message = `手册没有给出本地区${type}的${substance(key).label}校核范围，监测值未经校核，直接使用。请自行核对。`;
    work.report(finding('note', message, { path: list.path }));
  }
  return { value: load.over(weight).to(CONCENTRATION), isWeightless: weight.isZero() };
}

/** It is used as it is, although a mean of checked readings cannot lie outside their range. */
function statedMean({ section: { work }, input, type, key, range }: Subject, source: Source): Mean | undefined {
  const { [key]: value, $: at } = input.means[type][source];
  if (!value.given) return undefined;
  if (rangeTest(range)?.(value).holds) {
    const message = `${at.where}${substance(key).label}${outOfRange(value, range)}。监测值逐个校核后，平均值不会超出范围。现按所填的 ${formatWithUnit(value)}核算，请核对。`;
    work.report(finding('implausible', message, { path: value.path }));
    askAboutSlip(work, at, { figure: value, ...range });
  }
  return { value };
}

const hasData = (mean: Mean | undefined): boolean => mean !== undefined && !mean.isWeightless?.holds;

function meanOf(subject: Subject, source: Source): Mean | undefined {
  const { section, key } = subject;
  const stated = statedMean(subject, source);
  const mean = stated ?? weightedMean(subject, source);
  if (!mean || !hasData(mean)) return mean;
  const note = stated ? '采用已算好的平均值' : '监测值逐个校核后，按水量加权';
  const naming = { ...SOURCES[source], id: `${source}.${key}`, substance: substance(key), note };
  return { ...mean, value: section.name(naming, mean.value) };
}

/** Formula 4-2. With one source it is that source's mean, and with none the table's. */
function combined(plants: Mean | undefined, outfalls: Mean | undefined, tableMean: Quantity): Quantity {
  const without = ({ isWeightless }: Mean, usual: Quantity, instead: Quantity) =>
    isWeightless ? usual.except(isWeightless, instead) : usual;
  const alone = (mean: Mean | undefined) => (mean ? without(mean, mean.value, tableMean) : tableMean);
  if (!plants || !outfalls) return alone(plants ?? outfalls);
  const both = plants.value.plus(outfalls.value).over(TWO);
  return without(outfalls, without(plants, both, alone(outfalls)), alone(plants));
}

/** The mean concentrations of the sewage of all the city's towns of one type. */
export function concentrationsOf(
  work: Working,
  input: Input,
  type: TownType,
  coefficients: TownCoefficients,
): Record<Pollutant, Quantity> {
  const section = work.section('concentration', '计算平均浓度', { id: `concentrations.${type}`, label: type });
  const readings = byKey(['plants', 'outfalls'], (source) =>
    readingsOf(work, input, source, type, coefficients.concentrations),
  );
  const unmeasured: string[] = [];

  const concentrations = byKey(POLLUTANT_KEYS, (key) => {
    const range = coefficients.concentrations[key];
    const subject = { section, input, readings, type, key, range };
    const plants = meanOf(subject, 'plants');
    const outfalls = meanOf(subject, 'outfalls');
    const sources = [plants, outfalls].filter(hasData).length;
    if (sources === 0 && range.mean.value) unmeasured.push(substance(key).label);

    const note = ['没有监测数据，取手册的平均值', '只有一类监测数据，取它的平均值'][sources];
    return section.name(
      { id: key, label: '平均浓度', symbol: 'c', formula: '4-2', substance: substance(key), note },
      combined(plants, outfalls, range.mean).needs(input.hasMeans),
    );
  });

  if (unmeasured.length > 0) {
    const message = `${type}的${unmeasured.join('、')}没有监测数据（或水量合计为 0），浓度取手册的平均值。有数据的请补填。`;
    work.report(finding('adjusted', message, { path: input.plants.path }));
  }
  return concentrations;
}

/** Says so if a list has readings for a type of town that the city has no area of. */
export function reportUnusedReadings(work: Working, input: Input, used: ReadonlySet<TownType>): void {
  for (const { value: rows = [] } of [input.plants, input.outfalls]) {
    const unused = rows.filter(({ type }) => type.value && !used.has(type.value));
    const [first] = unused;
    if (!first) continue;
    const types = [...new Set(unused.map(({ type }) => type.value))].join('、');
    const message = `第一步没有填${types}，服务于${types}的 ${unused.length} 行监测数据未参与核算。请核对服务区域。`;
    work.report(finding('inconsistent', message, { level: 'warning', path: first.type.path }));
  }
}
