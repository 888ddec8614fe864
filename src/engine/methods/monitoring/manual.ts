import { formatWithUnit } from '../../calc/describe';
import { derive, type Fact } from '../../calc/fact';
import { type Finding, finding, findingsOf } from '../../calc/finding';
import { APP_LIMIT_NOTE } from '../../calc/inputs/plausibility';
import { constant, type Quantity, unknown } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { sumRows, type RowTerms } from '../../calc/sum-rows';
import { HOUR, KILOGRAM, type Unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { rowNumber } from '../shared/row-scope';
import { annualVolume, BY_HOURS } from './annual-volume';
import { type Conditions, conditionsOf, CONDITIONS_STEP, excused } from './conditions';
import { fields, type Input, monitoredNames, type SampleRow } from './manual-inputs';
import { type BelowLimit, concentrationIn, isGiven, type Pollutant, pollutantsNamed } from './pollutants';
import { counted, isIn, type Sample, sampleOf, seasonOf, strays } from './samples';
import { manualTopics } from './topics';

/** The samples that count, or why they do not. */
type Samples = Fact<readonly Sample[]>;

/** One pollutant's mean. */
interface Mean {
  readonly pollutant: Pollutant;
  readonly samples: Samples;
  /** Whether each concentration is multiplied by its flow. */
  readonly takesFlow: boolean;
}

interface Job {
  readonly work: Working;
  readonly conditions: Conditions;
  readonly means: Section;
  readonly totals: Section;
  /** The samples of the year, or of the season. */
  readonly inSeason: readonly Sample[];
  /** The samples that count among those that `has` picks. */
  readonly samplesOf: (label: string, has: (sample: Sample) => boolean) => Samples;
}

const samplesFor = ({ samplesOf }: Job, pollutant: Pollutant) =>
  samplesOf(pollutant.substance.label, ({ row }) => isGiven(row.concentrations, pollutant));

/** A sample's terms. Its figures are named by its row, so that a formula can tell them apart. */
function termsOf(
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
    const naming = {
      id: `concentration.${substance.key}`,
      label: `第 ${number} 次的浓度`,
      symbol: `C_${number}`,
      substance,
    };
    const concentration = quiet.name(naming, figure);
    terms.set(`sum.${substance.key}`, takesFlow ? concentration.times(flow()) : concentration);
    if (takesFlow) terms.set(`flow.${substance.key}`, flow());
  }
  return terms;
}

function sumsOf({ work, inSeason, conditions }: Job, all: readonly Mean[], hasMeanFlow: boolean): RowTerms {
  const means = all
    .filter(({ samples }) => samples.value)
    .map(({ pollutant, takesFlow }) => ({ pollutant, takesFlow }));
  const rows = inSeason.map(({ row }) => row);
  return sumRows(work, rows, termsOf, means, hasMeanFlow, conditions.belowLimit);
}

/** The sum over the number of samples, or an unknown that says why they do not count. */
const meanOf = (total: Quantity | undefined, { value, findings }: Samples, unit: Unit): Quantity =>
  total && value ? total.over(constant(value.length)).to(unit) : unknown(unit, findings);

function weightedMean(loads: Quantity, flows: Quantity, { label }: Substance): Quantity {
  const message = `${label}各次监测的流量都是 0，无法按流量加权。请核对；没有测流量的请留空。`;
  return loads.over(flows).unless(flows.isZero(), finding('inconsistent', message, { path: ['samples'] }));
}

/** At the sampled flow, a year's volume takes no less than an hour and no more than ten years. The bounds are ours. */
const FEWEST_HOURS = constant(1, HOUR);
const MOST_HOURS = constant(87_600, HOUR);

function volumeQuestion({ volume }: Input, samples: readonly Sample[]): Finding | undefined {
  if (!volume.given || !volume.value?.n) return undefined;
  const flows = samples.map(({ row }) => row.flow).filter(({ value }) => value?.n);
  if (flows.length === 0) return undefined;
  const [slowest, fastest] = [volume.over(MOST_HOURS), volume.over(FEWEST_HOURS)];
  const isLarge = flows.every((flow) => flow.compareTo(slowest) === -1);
  if (!isLarge && !flows.every((flow) => flow.compareTo(fastest) === 1)) return undefined;
  const message = `全年总量填的是 ${formatWithUnit(volume)}，按各次监测的流量${isLarge ? '十年也排不完' : '不到一小时就排完了'}。请核对总量、流量和它们的单位。${APP_LIMIT_NOTE}`;
  return finding('implausible', message, { path: volume.path });
}

function byVolume(input: Input, pollutants: readonly Pollutant[], job: Job): void {
  const { conditions, means, totals } = job;
  const { stream, flow, admitted } = conditions;
  const volume = totals.result(flow, stream.carrier, excused(annualVolume(input, conditions).needs(admitted)));
  const question = volumeQuestion(input, job.inSeason);
  if (question) job.work.report(question);
  const wanted = pollutants.map((pollutant) => {
    const samples = samplesFor(job, pollutant);
    return { pollutant, samples, takesFlow: samples.value?.every(({ row }) => row.flow.given) ?? false };
  });
  const sums = sumsOf(job, wanted, false);
  for (const { pollutant, samples, takesFlow } of wanted) {
    const { substance, unit } = pollutant;
    const total = sums.get(`sum.${substance.key}`);
    const flows = sums.get(`flow.${substance.key}`);
    const mean =
      total && flows
        ? weightedMean(total, flows, substance).to(stream.concentration)
        : meanOf(total, samples, stream.concentration);
    const label = takesFlow ? '加权平均浓度' : '平均浓度';
    const concentration = means.name({ id: `mean.${substance.key}`, label, substance }, mean);
    totals.result(flow, substance, volume.times(concentration).to(unit));
  }
}

function byHours({ hours }: Input, pollutants: readonly Pollutant[], job: Job): void {
  const { conditions, means, totals, samplesOf } = job;
  const { stream, flow, amount } = conditions;
  const gauged = samplesOf(`${stream.medium}流量`, ({ row }) => row.$.given);
  const wanted = pollutants.map((pollutant) => ({ pollutant, samples: samplesFor(job, pollutant), takesFlow: true }));
  const sums = sumsOf(job, wanted, gauged.value !== undefined);

  const meanFlow = means.name({ id: 'meanFlow', label: '平均流量' }, meanOf(sums.get('flow'), gauged, stream.flow));
  totals.result(flow, stream.carrier, excused(hours.times(meanFlow).to(stream.volume)));
  for (const { pollutant, samples } of wanted) {
    const { substance, unit } = pollutant;
    const mean = meanOf(sums.get(`sum.${substance.key}`), samples, KILOGRAM.over(HOUR));
    const load = means.name({ id: `load.${substance.key}`, label: `平均小时${amount}`, substance }, mean);
    totals.result(flow, substance, excused(hours.times(load).to(unit)));
  }
}

export const manualMonitoring = defineMethod({
  id: 'monitoring.manual',
  part: PARTS.key,
  edition: '2021',
  size: NO_SIZE,
  examples: { 'quarterly-samples': 24 },
  reuse: { reused: 'reuseRate' },
  standing: 'manual',
  topics: manualTopics,
  steps: [
    CONDITIONS_STEP,
    {
      id: 'samples',
      title: '监测结果',
      intro: '先选污染物，再照监测报告逐次填写。监测次数是否足够，按每种污染物分别判断。',
    },
    {
      id: 'totals',
      title: '计算全年总量',
      intro: '全年总量是废水或废气量与平均浓度的乘积，或排放时间与平均小时量的乘积。',
    },
  ],
  fields,
  calculate(input, work) {
    const conditions = conditionsOf(input, work);
    if (!conditions) return;
    const { pollutants, faults } = pollutantsNamed(monitoredNames(input.$), conditions.stream, 'samples');
    work.report(...faults);
    if (pollutants.length === 0) {
      const none = finding('missing', '还没有选监测的污染物，请至少选一种。', { path: input.pollutants.path });
      work.report(none, ...input.samples.findings);
    }

    const season = seasonOf(input, conditions);
    const all = (input.samples.value ?? []).map(sampleOf);
    if (season.value) work.report(...strays(all, season.value));
    const unmet = findingsOf([conditions.admitted, season, input.samples]);
    const job: Job = {
      work,
      conditions,
      means: work.section('samples', '各次监测的平均值'),
      totals: work.section('totals', `全年${conditions.amount}`),
      inSeason: all.filter((each) => season.value && isIn(each, season.value)),
      samplesOf: (label, has) =>
        unmet.length > 0
          ? { value: undefined, findings: unmet }
          : derive(season, (within) => counted(all.filter(has), within, label)),
    };
    (input.volumeBy.value === BY_HOURS ? byHours : byVolume)(input, pollutants, job);
  },
});
