import { formatWithUnit, replacementOf } from '../../calc/describe';
import { derive, type Fact, mapFact, unknownFact } from '../../calc/fact';
import { type Finding, finding, findingsOf } from '../../calc/finding';
import type { Scope } from '../../calc/inputs/scope';
import { constant, type Quantity, sum, unknown, zero } from '../../calc/quantity';
import type { HourlySeries } from '../../calc/series';
import type { Substance } from '../../calc/substance';
import { HOUR, KILOGRAM, type Unit } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { defineMethod } from '../definition/method';
import { annualVolume } from './annual-volume';
import { automaticFields, type AutomaticInput, hasNoMeter, monitoredNames } from './automatic-inputs';
import {
  type Conditions,
  CONDITIONS_STEP,
  dropMissing,
  MONITORING,
  offerMonitoredFuel,
  readConditions,
} from './conditions';
import type { Stream } from './media';
import { concentrationIn, type Pollutant, resolvePollutants } from './pollutants';
import { GAS, GAS_RULE, WATER, WATER_RULE } from './rules';
import { type MonitoringPoint, suspectFindings } from './suspects';
import { createTimeline, createTrack, type Timeline } from './timeline';
import { automaticTopics } from './topics';
import {
  checkCaptureRates,
  fillGaps,
  massYear,
  meanYear,
  MIN_CAPTURE_RATE,
  unfilled,
  unusable,
  type Year,
  type YearConditions,
} from './year';

const MEASURED_NOTE = '每项是一天的量，由各有效小时的浓度乘以流量得出。';
const FILLED_NOTE = '每项是一段缺失的补充值乘以时长。';
const MEAN_NOTE = '没有流量数据时，缺失的小时不补充，全年按有效小时的平均浓度计。';

interface Context extends Conditions {
  readonly work: Working;
  readonly sums: Section;
  readonly timeline: Fact<Timeline>;
}

function cachedTimeline(work: Working, { readings }: AutomaticInput, { year }: Conditions): Fact<Timeline> {
  if (!readings.value || year.value === undefined) return unknownFact(...findingsOf([year, readings]));
  return work.part(createTimeline, readings.value, year.value);
}

const readSuspects = (scope: Scope, key: string, monitor: MonitoringPoint, year: number) =>
  suspectFindings(scope.stored(key), monitor, year);

function suspectWarnings({ $ }: AutomaticInput, { year, stream: { medium }, flow }: Conditions): readonly Finding[] {
  if (year.value === undefined) return [];
  return $.withList('readings', readSuspects, { medium, isInlet: flow === 'generated' }, year.value);
}

/** The year's mean flow. */
function flowYear(_: Working, timeline: Fact<Timeline>, { carrier, flow: unit }: Stream): Fact<Year> {
  const track = createTrack(timeline, ({ flow }) => (flow.given ? flow : undefined));
  return mapFact(track, (each) => meanYear(each, carrier, '平均流量', unit));
}

/** 监测数据使用要求: 每个时间段按照浓度乘以流量，采用累加法核算. The year's mass of a pollutant is Σ C × Q × t. */
function loadYear(_: Working, timeline: Fact<Timeline>, pollutant: Pollutant, conditions: YearConditions): Fact<Year> {
  const track = createTrack(timeline, ({ concentrations, flow }) => {
    const concentration = flow.given ? concentrationIn(concentrations, pollutant, conditions.belowLimit) : undefined;
    return concentration?.times(flow).to(KILOGRAM.over(HOUR));
  });
  return mapFact(track, (each) => massYear(each, pollutant.substance, conditions));
}

/** The year's mean concentration of a pollutant. */
function concentrationYear(_: Working, timeline: Fact<Timeline>, pollutant: Pollutant, conditions: YearConditions) {
  const track = createTrack(timeline, (row) => concentrationIn(row.concentrations, pollutant, conditions.belowLimit));
  return mapFact(track, (each) => meanYear(each, pollutant.substance, '平均浓度', conditions.stream.concentration));
}

/** The year, provided that its data may be used. */
function ifEligible(year: Fact<Year>, label: string, { eligibility }: Conditions): Fact<Year> {
  const eligible = derive(year, (each) => mapFact(checkCaptureRates(each.quarters, label), () => each));
  return { value: eligibility.value && eligible.value, findings: findingsOf([eligibility, eligible]) };
}

type SeriesLabels = Pick<HourlySeries, 'substance' | 'label' | 'measure' | 'remarks'>;

function addSeries(work: Working, year: Year, labels: SeriesLabels, { days, months, gaps } = unfilled(year)): void {
  work.series.push({ ...labels, days, months, gaps, quarters: year.quarters, minRate: MIN_CAPTURE_RATE });
}

/** 全年废水（废气）量 = 平均流量 × 全年运行小时数 */
function meteredVolume(context: Context): Quantity {
  const { work, sums, timeline, stream } = context;
  const { carrier: substance, medium } = stream;
  const year = work.part(flowYear, timeline, stream);
  const label = `${medium}流量`;
  if (year.value) addSeries(work, year.value, { substance, label, measure: '平均流量', remarks: [] });
  const eligible = ifEligible(year, label, context);
  if (!eligible.value) return unknown(stream.volume, eligible.findings);

  const { runningHours, measured } = eligible.value;
  const running = sums.name({ id: 'runningHours', label: '全年运行小时数' }, constant(runningHours, HOUR));
  const mean = measured.except(running.isZero(), zero(stream.flow));
  return sums.name({ id: 'meanFlow', label: '平均流量', substance }, mean).times(running).needs(eligible);
}

/** 全年总量 = 实测量 + 缺失时段补充量 */
function meteredMass(context: Context, pollutant: Pollutant): Quantity {
  const { work, sums, timeline, stream, amount, belowLimit } = context;
  const { substance, unit } = pollutant;
  const { key, label } = substance;
  const year = work.part(loadYear, timeline, pollutant, { stream, amount, belowLimit });
  const eligible = ifEligible(year, label, context);
  if (!year.value) return unknown(unit, eligible.findings);
  const filled = eligible.value ? fillGaps(work, year.value, substance, amount) : unusable(year.value);
  const remarks = stream.medium === '废气' ? [GAS_RULE, GAS.caution] : [WATER_RULE, WATER.caution];
  addSeries(work, year.value, { substance, label, measure: amount, remarks }, filled);
  if (!eligible.value) return unknown(unit, eligible.findings);

  const name = (id: string, lineLabel: string, note: string, mass: Quantity) =>
    sums.name({ id: `${id}.${key}`, label: lineLabel, substance, note }, mass);
  const measured = name('measured', `实测${amount}`, MEASURED_NOTE, year.value.measured);
  if (filled.masses.length === 0) return measured.needs(eligible);
  const added = name('filled', '缺失时段补充量', FILLED_NOTE, sum(filled.masses, KILOGRAM));
  const byRule = filled.gaps.filter(({ value }) => value && !replacementOf(value));
  const [first] = byRule;
  if (!first) return measured.plus(added).needs(eligible);
  const lengths = byRule.map(({ length }) => length);
  const message =
    `${label}有 ${byRule.length} 段、共 ${formatWithUnit(sum(lengths, first.length.unit))}缺少有效数据，已按规则补充。` +
    `规则未经标准原文核对，请核实；有依据的，可以逐段改用其他数值。`;
  return measured.plus(added.flag(finding('adjusted', message, { id: `filled.${key}` }))).needs(eligible);
}

/** 监测数据使用要求 ②废水, 未安装流量自动监测设备的: 全年总量 = 全年废水量 × 平均浓度 */
function unmeteredMass(context: Context, pollutant: Pollutant, volume: Quantity): Quantity {
  const { work, sums, timeline, stream, amount, belowLimit } = context;
  const { substance, unit } = pollutant;
  const { key, label } = substance;
  const measure = '平均浓度';
  const year = work.part(concentrationYear, timeline, pollutant, { stream, amount, belowLimit });
  if (year.value) addSeries(work, year.value, { substance, label, measure, remarks: [MEAN_NOTE] });
  const eligible = ifEligible(year, label, context);
  if (!eligible.value) return unknown(unit, eligible.findings);
  if (eligible.value.runningHours === 0) {
    const message = '小时数据全年都是停运，全年废水量却不是 0。请核对。';
    const stopped = finding('inconsistent', message, { path: ['readings'] });
    const hasVolume = volume.above(zero(volume.unit));
    return zero(unit).unless(hasVolume, stopped).needs(eligible);
  }
  const mean = sums.name({ id: `mean.${key}`, label: measure, substance }, eligible.value.measured);
  return volume.times(mean).needs(eligible);
}

export const automaticMonitoring = defineMethod({
  ...MONITORING,
  id: 'monitoring.automatic',
  examples: { 'hourly-stack': 27 },
  precedence: 'automatic',
  topics: automaticTopics,
  steps: [
    CONDITIONS_STEP,
    { id: 'readings', title: '导入小时数据', intro: '从监测平台导出该点位全年的小时数据，原样导入即可。' },
    { id: 'gaps', title: '捕集率和缺失时段', shows: 'series' },
    { id: 'totals', title: '计算全年总量', intro: '各时段的浓度乘以流量，累加起来，再加上旁路的量。' },
  ],
  fields: automaticFields,
  calculate(input, work) {
    // Its pollutants are named only in its readings, which a link does not load.
    offerMonitoredFuel(work, input, true);
    const conditions = readConditions(input, work);
    if (!conditions) return;
    const { stream, amount, eligibility, belowLimit } = conditions;
    const { pollutants, errors } = resolvePollutants(monitoredNames(input.$), stream, 'readings');
    work.report(...errors, ...suspectWarnings(input, conditions));
    if (pollutants.length === 0 && input.readings.value?.some(({ state }) => state.value === '正常')) {
      work.report(finding('missing', '小时数据中没有任何污染物的浓度。请重新导入。', { path: input.readings.path }));
    }

    const sums = work.section('gaps', '累加小时数据');
    const totals = work.section('totals', `全年${amount}`);
    const context = { ...conditions, work, sums, timeline: cachedTimeline(work, input, conditions) };

    // 监测数据使用要求 ①废气, 有烟气旁路的: 全年总量 = 监测所得的量 + Σ 各旁路时段的量
    const bypasses = (input.bypass.value ?? []).filter(({ $ }) => $.given);
    function writeTotal(substance: Substance, unit: Unit, monitored: Quantity, bypassed: readonly Quantity[]): void {
      const naming = { id: `bypass.${substance.key}`, label: `旁路${amount}`, substance };
      const terms = bypassed.length > 0 ? [monitored, totals.name(naming, sum(bypassed, unit))] : [monitored];
      totals.result(context.flow, substance, dropMissing(sum(terms, unit).needs(input.bypass)));
    }

    const typedVolume = hasNoMeter(input.$) && dropMissing(annualVolume(input, conditions).needs(eligibility));
    const volume = typedVolume && sums.name({ id: 'annualVolume', label: '全年废水量' }, typedVolume);
    const bypassedVolumes = bypasses.map(({ hours, flow }) => flow.times(hours));
    writeTotal(stream.carrier, stream.volume, volume || meteredVolume(context), bypassedVolumes);

    for (const pollutant of pollutants) {
      const bypassedMasses = bypasses.flatMap(
        ({ hours, flow, concentrations }) =>
          concentrationIn(concentrations, pollutant, belowLimit)?.times(flow).times(hours) ?? [],
      );
      const monitored = volume ? unmeteredMass(context, pollutant, volume) : meteredMass(context, pollutant);
      writeTotal(pollutant.substance, pollutant.unit, monitored, bypassedMasses);
    }
  },
});
