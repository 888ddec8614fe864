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
import type { CityInput, ReadingRow } from './inputs';
import { reportSlip, formatOutOfRange, rangeTest, formatReplacement } from './range-checks';
import { CONCENTRATION, type PollutantKey, POLLUTANT_KEYS, type TownType } from './terms';

const SOURCES = {
  plants: { label: '污水处理厂进口浓度平均值', symbol: 'c_i' },
  outfalls: { label: '排污口排污浓度平均值', symbol: 'c_j' },
} as const;

type Ranges = TownCoefficients['concentrations'];

/** c̄_i or c̄_j. */
interface Mean {
  readonly value: Quantity;
  /** Holds if the readings' volumes add up to 0, which counts as no data. */
  readonly isWeightless?: Test;
}

const hasReading = (row: ReadingRow, key: PollutantKey): boolean => row.concentrations[key].given;

/** A row's reading, or the table's mean if that is out of range. */
function checkedReading(section: Section, row: ReadingRow, key: PollutantKey, range: CheckValues): Quantity {
  const reading = row.concentrations[key];
  const isOutside = rangeTest(range)?.(reading);
  if (!isOutside) return reading;
  const pollutant = substance(key);
  // Reported here, so that hundreds of warnings are not carried through every area's arithmetic.
  if (isOutside.holds) {
    const message = `${section.scope?.label}：${pollutant.label}浓度${formatOutOfRange(reading, range)}，${formatReplacement(range)}。请核对监测值。`;
    section.work.report(finding('adjusted', message, { path: reading.path }));
    reportSlip(section.work, row.$, { figure: reading, ...range });
  }
  const naming = { id: `checked.${key}`, label: '校核后的浓度', substance: pollutant };
  return section.name(naming, reading.except(isOutside, range.mean));
}

/** A row's terms of the weighted means: for each reading, the weight (its volume) and the checked reading times that. */
function readingTerms(work: Working, row: ReadingRow, keys: readonly PollutantKey[], ranges: Ranges): RowTerms {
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

const hasData = (mean: Mean | undefined): boolean => mean !== undefined && !mean.isWeightless?.holds;

/** Sums the plants' or the outfalls' readings for one type of town. Returns a function that gives a pollutant's mean. */
function sourceMeans(section: Section, input: CityInput, source: keyof typeof SOURCES, town: TownCoefficients) {
  const { work } = section;
  const { type, concentrations: ranges } = town;
  const list = input[source];
  const byType = groupBy(list.value ?? [], (row) => row.type.value);
  // A stated mean takes the place of the readings.
  const stated = input.means[type][source];
  const keys = POLLUTANT_KEYS.filter((key) => !stated[key].given);
  const sums = sumRows(work, byType.get(type) ?? [], readingTerms, keys, ranges);

  /** Σ (reading × volume) / Σ volume */
  function weightedMean(key: PollutantKey): Mean | undefined {
    // A reading whose type is unknown may be of this type, and so leaves the mean unknown.
    const untyped = (byType.get(undefined) ?? []).filter((row) => hasReading(row, key));
    const needed = list.value ? untyped.map((row) => row.type) : [list];
    const weight = sums.get(`weight.${key}`)?.needs(...needed);
    const load = sums.get(`load.${key}`);
    if (!weight || !load) return needed.length > 0 ? { value: unknown(CONCENTRATION, []).needs(...needed) } : undefined;

    if (!rangeTest(ranges[key])) {
      const message = `手册未给出本地区${type}的${substance(key).label}校核范围，监测值未经校核，直接使用。请自行核对。`;
      work.report(finding('note', message, { path: list.path }));
    }
    return { value: load.over(weight).to(CONCENTRATION), isWeightless: weight.isZero() };
  }

  /** It is used even if out of range, with a warning: a mean of checked readings cannot lie outside their range. */
  function statedMean(key: PollutantKey): Mean {
    const value = stated[key];
    if (rangeTest(ranges[key])?.(value).holds) {
      const message = `${stated.$.where}${substance(key).label}${formatOutOfRange(value, ranges[key])}。监测值逐个校核后，平均值不会超出范围。现按所填的 ${formatWithUnit(value)}核算，请核对。`;
      work.report(finding('implausible', message, { path: value.path }));
      reportSlip(work, stated.$, { figure: value, ...ranges[key] });
    }
    return { value };
  }

  return (key: PollutantKey): Mean | undefined => {
    const mean = stated[key].given ? statedMean(key) : weightedMean(key);
    if (!mean || !hasData(mean)) return mean;
    const note = stated[key].given ? '采用已算好的平均值' : '监测值逐个校核后，按水量加权';
    const naming = { ...SOURCES[source], id: `${source}.${key}`, substance: substance(key), note };
    return { ...mean, value: section.name(naming, mean.value) };
  };
}

/** c. If only one source has data it is that source's mean, and if neither has, the table's. */
function combineMeans(ci: Mean | undefined, cj: Mean | undefined, tableMean: Quantity): Quantity {
  const ifWeighted = ({ isWeightless }: Mean, value: Quantity, otherwise: Quantity) =>
    isWeightless ? value.except(isWeightless, otherwise) : value;
  const alone = (mean: Mean | undefined) => (mean ? ifWeighted(mean, mean.value, tableMean) : tableMean);
  if (!ci || !cj) return alone(ci ?? cj);

  // 4-2: c = (c̄_i + c̄_j) / 2
  const c = ci.value.plus(cj.value).over(constant(2));
  return ifWeighted(cj, ifWeighted(ci, c, alone(cj)), alone(ci));
}

/** c of each pollutant, in the sewage of all the city's towns of one type. */
export function meanConcentrations(
  work: Working,
  input: CityInput,
  town: TownCoefficients,
): Record<PollutantKey, Quantity> {
  const { type } = town;
  const section = work.section('concentration', '计算平均浓度', { id: `concentrations.${type}`, label: type });
  const plantMean = sourceMeans(section, input, 'plants', town);
  const outfallMean = sourceMeans(section, input, 'outfalls', town);
  const unmeasured: string[] = [];

  const concentrations = byKey(POLLUTANT_KEYS, (key) => {
    const ci = plantMean(key);
    const cj = outfallMean(key);
    const tableMean = town.concentrations[key].mean;
    const sourceCount = [ci, cj].filter(hasData).length;
    if (sourceCount === 0 && tableMean.value) unmeasured.push(substance(key).label);

    const note = ['没有监测数据，取手册的平均值', '只有一类监测数据，取其平均值'][sourceCount];
    const naming = { id: key, label: '平均浓度', symbol: 'c', formula: '4-2', substance: substance(key), note };
    return section.name(naming, combineMeans(ci, cj, tableMean).needs(input.hasMeans));
  });

  if (unmeasured.length > 0) {
    const message = `${type}的${unmeasured.join('、')}没有监测数据（或水量合计为 0），浓度取手册的平均值。有数据的请补填。`;
    work.report(finding('adjusted', message, { path: input.plants.path }));
  }
  return concentrations;
}

/** Warns of readings for a type of town that no row of `areas` has. */
export function reportUnusedReadings(work: Working, input: CityInput, used: readonly TownType[]): void {
  for (const { value: rows = [] } of [input.plants, input.outfalls]) {
    const unused = rows.filter(({ type }) => type.value && !used.includes(type.value));
    const [first] = unused;
    if (!first) continue;
    const types = [...new Set(unused.map(({ type }) => type.value))].join('、');
    const message = `第一步没有填${types}，服务于${types}的 ${unused.length} 行监测数据未参与核算。请核对服务区域。`;
    work.report(finding('inconsistent', message, { level: 'warning', path: first.type.path }));
  }
}
