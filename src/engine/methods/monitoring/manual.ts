import { formatWithUnit } from '../../calc/describe';
import { derive, type Fact } from '../../calc/fact';
import { finding, findingsOf } from '../../calc/finding';
import { APP_LIMIT_NOTE } from '../../calc/inputs/plausibility';
import { constant, type Quantity, unknown } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { type RowTerms, sumRows } from '../../calc/sum-rows';
import { HOUR, KILOGRAM, type Unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { defineMethod } from '../definition/method';
import { isOfBurning } from '../shared/fuel-offers';
import { rowNumber } from '../shared/row-scope';
import { annualVolume, BY_HOURS } from './annual-volume';
import {
  type Conditions,
  CONDITIONS_STEP,
  dropMissing,
  MONITORING,
  offerMonitoredFuel,
  readConditions,
} from './conditions';
import { manualFields, type ManualInput, sampledNames, type SampleRow } from './manual-inputs';
import { type BelowLimit, concentrationIn, isGiven, type Pollutant, resolvePollutants } from './pollutants';
import { eligibleSamples, isInSeason, outOfSeasonWarnings, type Sample, samplingSeason, toSample } from './samples';
import { manualTopics } from './topics';

/** The samples that count, or why they do not. */
type Samples = Fact<readonly Sample[]>;

/** One pollutant's mean. If it `takesFlow`, each concentration is multiplied by its flow. */
type Mean = { readonly pollutant: Pollutant; readonly samples: Samples; readonly takesFlow: boolean };

interface Context extends Conditions {
  readonly work: Working;
  readonly means: Section;
  readonly totals: Section;
  /** The samples of the year, or of the season. */
  readonly inSeason: readonly Sample[];
  /** The samples that count among those that `has` picks. */
  readonly selectSamples: (label: string, has: (sample: Sample) => boolean) => Samples;
}

const samplesFor = ({ selectSamples }: Context, pollutant: Pollutant) =>
  selectSamples(pollutant.substance.label, ({ row }) => isGiven(row.concentrations, pollutant));

/** One sample's terms of the sums Σ Q, and Σ C or Σ C × Q for each pollutant. Its figures are named by row. */
function sampleTerms(
  work: Working,
  row: SampleRow,
  means: readonly Omit<Mean, 'samples'>[],
  hasMeanFlow: boolean,
  belowLimit: BelowLimit,
): RowTerms {
  const number = rowNumber(row);
  const quiet = work.section('samples', '各次监测', { id: `samples.${number}`, quiet: true });
  let named: Quantity | undefined;
  const flow = () =>
    (named ??= quiet.name({ id: 'flow', label: `第 ${number} 次的流量`, symbol: `Q_${number}` }, row.flow));

  const terms = new Map(hasMeanFlow ? [['flow', flow()]] : []);
  for (const { pollutant, takesFlow } of means) {
    const figure = concentrationIn(row.concentrations, pollutant, belowLimit);
    if (!figure || !isGiven(row.concentrations, pollutant)) continue;
    const { substance } = pollutant;
    const id = `concentration.${substance.key}`;
    const concentration = quiet.name({ id, label: `第 ${number} 次的浓度`, symbol: `C_${number}`, substance }, figure);
    terms.set(`sum.${substance.key}`, takesFlow ? concentration.times(flow()) : concentration);
    if (takesFlow) terms.set(`flow.${substance.key}`, flow());
  }
  return terms;
}

function sumSamples({ work, inSeason, belowLimit }: Context, all: readonly Mean[], hasMeanFlow: boolean): RowTerms {
  const means = all.flatMap(({ pollutant, samples, takesFlow }) => (samples.value ? { pollutant, takesFlow } : []));
  const rows = inSeason.map(({ row }) => row);
  return sumRows(work, rows, sampleTerms, means, hasMeanFlow, belowLimit);
}

/** The sum over the number of samples, or an unknown that says why they do not count. */
const meanOf = (total: Quantity | undefined, { value, findings }: Samples, unit: Unit): Quantity =>
  total && value ? total.over(constant(value.length)).to(unit) : unknown(unit, findings);

function weightedMean(loads: Quantity, flows: Quantity, { label }: Substance): Quantity {
  const message = `${label}各次监测的流量都是 0，无法按流量加权。请核对；没有测流量的请留空。`;
  return loads.over(flows).unless(flows.isZero(), finding('inconsistent', message, { path: ['samples'] }));
}

/** This app's own bounds: at the sampled flow, a year's volume takes between an hour and ten years. */
const MIN_HOURS = constant(1, HOUR);
const MAX_HOURS = constant(87_600, HOUR);

function checkVolume({ volume }: ManualInput, { work, inSeason }: Context): void {
  const flows = inSeason.map(({ row }) => row.flow).filter(({ value }) => value?.n);
  if (!volume.given || !volume.value?.n || flows.length === 0) return;
  const [slowest, fastest] = [volume.over(MAX_HOURS), volume.over(MIN_HOURS)];
  const isLarge = flows.every((flow) => flow.compareTo(slowest) === -1);
  if (!isLarge && !flows.every((flow) => flow.compareTo(fastest) === 1)) return;
  const message = `全年总量填的是 ${formatWithUnit(volume)}，按各次监测的流量${isLarge ? '十年也排不完' : '不到一小时就排完了'}。请核对总量、流量及其单位。${APP_LIMIT_NOTE}`;
  work.report(finding('implausible', message, { path: volume.path }));
}

/** 监测数据法, for which the manual prints no formula: 全年总量 = 全年废水（废气）量 × 平均浓度 */
function byVolume(input: ManualInput, pollutants: readonly Pollutant[], context: Context): void {
  const { means, totals, stream, flow, eligibility } = context;
  const volume = totals.result(flow, stream.carrier, dropMissing(annualVolume(input, context).needs(eligibility)));
  checkVolume(input, context);
  const pollutantMeans = pollutants.map((pollutant) => {
    const samples = samplesFor(context, pollutant);
    return { pollutant, samples, takesFlow: samples.value?.every(({ row }) => row.flow.given) ?? false };
  });
  const sums = sumSamples(context, pollutantMeans, false);
  for (const { pollutant, samples, takesFlow } of pollutantMeans) {
    const { substance, unit } = pollutant;
    const total = sums.get(`sum.${substance.key}`);
    const flows = sums.get(`flow.${substance.key}`);
    // 平均浓度 = Σ C × Q / Σ Q if every sample has a flow, or else Σ C / n
    const mean =
      total && flows
        ? weightedMean(total, flows, substance).to(stream.concentration)
        : meanOf(total, samples, stream.concentration);
    const label = takesFlow ? '加权平均浓度' : '平均浓度';
    const concentration = means.name({ id: `mean.${substance.key}`, label, substance }, mean);
    totals.result(flow, substance, volume.times(concentration).to(unit));
  }
}

/** 全年总量 = 全年排放时间 × Σ C × Q / n; 全年废水（废气）量 = 全年排放时间 × Σ Q / n */
function byHours({ hours }: ManualInput, pollutants: readonly Pollutant[], context: Context): void {
  const { means, totals, selectSamples, stream, flow, amount } = context;
  const flowSamples = selectSamples(`${stream.medium}流量`, ({ row }) => row.$.given);
  const loads = pollutants.map((each) => ({ pollutant: each, samples: samplesFor(context, each), takesFlow: true }));
  const sums = sumSamples(context, loads, flowSamples.value !== undefined);

  const Q = means.name({ id: 'meanFlow', label: '平均流量' }, meanOf(sums.get('flow'), flowSamples, stream.flow));
  totals.result(flow, stream.carrier, dropMissing(hours.times(Q).to(stream.volume)));
  for (const { pollutant, samples } of loads) {
    const { substance, unit } = pollutant;
    const mean = meanOf(sums.get(`sum.${substance.key}`), samples, KILOGRAM.over(HOUR));
    const load = means.name({ id: `load.${substance.key}`, label: `平均小时${amount}`, substance }, mean);
    totals.result(flow, substance, dropMissing(hours.times(load).to(unit)));
  }
}

export const manualMonitoring = defineMethod({
  ...MONITORING,
  id: 'monitoring.manual',
  examples: { 'quarterly-samples': 26 },
  precedence: 'manual',
  topics: manualTopics,
  steps: [
    CONDITIONS_STEP,
    {
      id: 'samples',
      title: '监测结果',
      intro: '先选污染物，再按监测报告逐次填写。监测次数是否足够，按每种污染物分别判断。',
    },
    {
      id: 'totals',
      title: '计算全年总量',
      intro: '全年总量是废水或废气量与平均浓度的乘积，或排放时间与平均小时量的乘积。',
    },
  ],
  fields: manualFields,
  calculate(input, work) {
    offerMonitoredFuel(work, input, sampledNames(input.$).some(isOfBurning));
    const conditions = readConditions(input, work);
    if (!conditions) return;
    const { pollutants, errors } = resolvePollutants(sampledNames(input.$), conditions.stream, 'samples');
    work.report(...errors);
    if (pollutants.length === 0) {
      const none = finding('missing', '尚未选择监测的污染物，请至少选一种。', { path: input.pollutants.path });
      work.report(none, ...input.samples.findings);
    }

    const season = samplingSeason(input, conditions);
    const all = (input.samples.value ?? []).map(toSample);
    if (season.value) work.report(...outOfSeasonWarnings(all, season.value));
    const blockers = findingsOf([conditions.eligibility, season, input.samples]);
    const context: Context = {
      work,
      ...conditions,
      means: work.section('samples', '各次监测的平均值'),
      totals: work.section('totals', `全年${conditions.amount}`),
      inSeason: all.filter((each) => season.value && isInSeason(each, season.value)),
      selectSamples: (label, has) =>
        blockers.length > 0
          ? { value: undefined, findings: blockers }
          : derive(season, (period) => eligibleSamples(all.filter(has), period, label)),
    };
    (input.volumeBy.value === BY_HOURS ? byHours : byVolume)(input, pollutants, context);
  },
});
