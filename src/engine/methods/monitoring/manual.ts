import { derive, type Fact } from '../../core/fact';
import { finding, findingsOf } from '../../core/finding';
import { defineMethod } from '../../core/method';
import { constant, type Quantity, sum, unknown } from '../../core/quantity';
import { HOUR, KILOGRAM, type Unit } from '../../core/unit';
import type { Section, Working } from '../../core/working';
import { annualVolume, BY_HOURS } from './annual-volume';
import { type Conditions, conditionsOf, CONDITIONS_STEP, excused } from './conditions';
import { fields, type Input, monitoredNames } from './manual-inputs';
import { concentrationIn, isGiven, type Pollutant, pollutantsNamed } from './pollutants';
import { counted, type Sample, seasonOf, strays } from './samples';
import { manualTopics } from './topics';

const meanOf = (terms: readonly Quantity[], unit: Unit): Quantity => sum(terms, unit).over(constant(terms.length));

/** What is worked from the samples that count, or an unknown that says why they do not. */
const from = (samples: Fact<readonly Sample[]>, unit: Unit, work: (each: readonly Sample[]) => Quantity): Quantity =>
  samples.value ? work(samples.value).to(unit) : unknown(unit, samples.findings);

/** Names each sample's figures by its row, so that a formula can tell them apart. */
function termsIn(work: Working, { stream, belowLimit }: Conditions) {
  const quiet = work.section('samples', '各次监测', { id: 'samples', quiet: true });
  const flowOf = ({ row, number }: Sample) =>
    work.named.get(`samples.${number}.flow`) ??
    quiet.name({ id: `${number}.flow`, label: `第 ${number} 次的流量`, symbol: `Q_${number}` }, row.flow);
  const concentrationOf = ({ row, number }: Sample, pollutant: Pollutant) => {
    const { substance } = pollutant;
    const naming = { id: `${number}.concentration.${substance.key}`, label: `第 ${number} 次的浓度`, substance };
    const figure = concentrationIn(row.concentrations, pollutant, belowLimit) ?? unknown(stream.concentration, []);
    return quiet.name({ ...naming, symbol: `C_${number}` }, figure);
  };
  return { flowOf, concentrationOf };
}

interface Job extends ReturnType<typeof termsIn> {
  readonly conditions: Conditions;
  readonly means: Section;
  readonly totals: Section;
  /** The samples that count among those that `has` picks. */
  readonly samplesOf: (label: string, has: (sample: Sample) => boolean) => Fact<readonly Sample[]>;
}

const samplesFor = ({ samplesOf }: Job, pollutant: Pollutant) =>
  samplesOf(pollutant.substance.label, ({ row }) => isGiven(row.concentrations, pollutant));

function loadsOf(job: Job, samples: readonly Sample[], pollutant: Pollutant): Quantity[] {
  return samples.map((each) => job.concentrationOf(each, pollutant).times(job.flowOf(each)));
}

function byVolume(input: Input, pollutants: readonly Pollutant[], job: Job): void {
  const { conditions, means, totals, flowOf, concentrationOf } = job;
  const { stream, flow, admitted } = conditions;
  const volume = totals.result(flow, stream.carrier, excused(annualVolume(input, conditions).needs(admitted)));
  for (const pollutant of pollutants) {
    const { substance, unit } = pollutant;
    const samples = samplesFor(job, pollutant);
    const weighted = samples.value?.every(({ row }) => row.flow.given);
    const mean = from(samples, stream.concentration, (each) => {
      if (weighted) {
        const loads = sum(loadsOf(job, each, pollutant), stream.concentration.times(stream.flow));
        const flows = sum(each.map(flowOf), stream.flow);
        const message = `${substance.label}各次监测的流量都是 0，无法按流量加权。请核对；没有测流量的请留空。`;
        return loads.over(flows).unless(flows.isZero(), finding('inconsistent', message, { path: ['samples'] }));
      }
      const figures = each.map((sample) => concentrationOf(sample, pollutant));
      return meanOf(figures, stream.concentration);
    });
    const label = weighted ? '加权平均浓度' : '平均浓度';
    const concentration = means.name({ id: `mean.${substance.key}`, label, substance }, mean);
    totals.result(flow, substance, volume.times(concentration).to(unit));
  }
}

function byHours({ hours }: Input, pollutants: readonly Pollutant[], job: Job): void {
  const { conditions, means, totals, flowOf, samplesOf } = job;
  const { stream, flow, amount } = conditions;
  const meanFlow = means.name(
    { id: 'meanFlow', label: '平均流量' },
    from(
      samplesOf(`${stream.medium}流量`, ({ row }) => row.$.given),
      stream.flow,
      (each) => meanOf(each.map(flowOf), stream.flow),
    ),
  );
  totals.result(flow, stream.carrier, excused(hours.times(meanFlow).to(stream.volume)));
  for (const pollutant of pollutants) {
    const { substance, unit } = pollutant;
    const mean = from(samplesFor(job, pollutant), KILOGRAM.over(HOUR), (each) =>
      meanOf(loadsOf(job, each, pollutant), stream.concentration.times(stream.flow)),
    );
    const load = means.name({ id: `load.${substance.key}`, label: `平均小时${amount}`, substance }, mean);
    totals.result(flow, substance, excused(hours.times(load).to(unit)));
  }
}

export const manualMonitoring = defineMethod({
  id: 'monitoring.manual',
  standing: 'manual',
  sourceClass: '工业源',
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
    const all = (input.samples.value ?? []).map((row, index) => ({ row, number: index + 1 }));
    if (season.value) work.report(...strays(all, season.value));
    const unmet = findingsOf([conditions.admitted, season, input.samples]);
    const job: Job = {
      ...termsIn(work, conditions),
      conditions,
      means: work.section('samples', '各次监测的平均值'),
      totals: work.section('totals', `全年${conditions.amount}`),
      samplesOf: (label, has) =>
        unmet.length > 0
          ? { value: undefined, findings: unmet }
          : derive(season, (within) => counted(all.filter(has), within, label)),
    };
    (input.volumeBy.value === BY_HOURS ? byHours : byVolume)(input, pollutants, job);
  },
});
