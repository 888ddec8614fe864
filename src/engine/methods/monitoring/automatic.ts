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
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { annualVolume } from './annual-volume';
import { fields, hasNoMeter, type Input, monitoredNames, type Reading } from './automatic-inputs';
import { eligibilityOf, LEAST_RATE } from './capture';
import { type Conditions, conditionsOf, CONDITIONS_STEP, excused } from './conditions';
import { fill, type Filled, unfilled, unusable } from './filling';
import type { Stream } from './media';
import { concentrationIn, type Pollutant, pollutantsNamed } from './pollutants';
import { GAS, GAS_RULE, WATER, WATER_RULE } from './rules';
import { type Monitor, suspectFindings } from './suspects';
import { type Timeline, timelineOf, trackOf } from './timeline';
import { automaticTopics } from './topics';
import { massYear, meanYear, type Year } from './year';

const BY_DAYS = '每项是一天的量，由各有效小时的浓度乘以流量得出。';
const BY_GAPS = '每项是一段缺失的补充值乘以时长。';
const BY_MEAN = '没有流量数据时，缺失的小时不补充，全年按有效小时的平均浓度计。';

interface Job {
  readonly input: Input;
  readonly conditions: Conditions;
  readonly work: Working;
  readonly sums: Section;
  readonly totals: Section;
  readonly timeline: Fact<Timeline>;
}

const readTimeline = (_: Working, rows: readonly Reading[], year: number) => timelineOf(rows, year);

function timelineIn(work: Working, { readings }: Input, { year }: Conditions): Fact<Timeline> {
  if (!readings.value || year.value === undefined) return unknownFact(...findingsOf([year, readings]));
  return work.part(readTimeline, readings.value, year.value);
}

const findSuspects = (at: Scope, key: string, monitor: Monitor, year: number) =>
  suspectFindings(at.stored(key), monitor, year);

function suspectsIn({ $ }: Input, { year, stream: { medium }, flow }: Conditions): readonly Finding[] {
  if (year.value === undefined) return [];
  return $.withList('readings', findSuspects, { medium, isInlet: flow === 'generated' }, year.value);
}

/** A year takes megabytes, so it is given only what it needs, and is not worked out again for other answers. */
type YearConditions = Pick<Conditions, 'stream' | 'amount' | 'belowLimit'>;

/** The year's mean flow. */
const flowYear = (_: Working, timeline: Fact<Timeline>, { carrier, flow: unit }: Stream): Fact<Year> =>
  mapFact(
    derive(timeline, (hours) => trackOf(hours, ({ flow }) => (flow.given ? flow : undefined))),
    (track) => meanYear(track, carrier, '平均流量', unit),
  );

/** The year's mass of a pollutant: each hour's concentration times its flow. */
function loadYear(_: Working, timeline: Fact<Timeline>, pollutant: Pollutant, conditions: YearConditions): Fact<Year> {
  const loadOf = ({ concentrations, flow }: Reading) => {
    const concentration = flow.given ? concentrationIn(concentrations, pollutant, conditions.belowLimit) : undefined;
    return concentration?.times(flow).to(KILOGRAM.over(HOUR));
  };
  const track = derive(timeline, (hours) => trackOf(hours, loadOf));
  return mapFact(track, (each) => massYear(each, pollutant.substance, conditions));
}

/** The year's mean concentration of a pollutant. */
function concentrationYear(_: Working, timeline: Fact<Timeline>, pollutant: Pollutant, conditions: YearConditions) {
  const concentrationOf = (row: Reading) => concentrationIn(row.concentrations, pollutant, conditions.belowLimit);
  const track = derive(timeline, (hours) => trackOf(hours, concentrationOf));
  return mapFact(track, (each) => meanYear(each, pollutant.substance, '平均浓度', conditions.stream.concentration));
}

/** The year, provided that its data may be used. */
function usable(year: Fact<Year>, label: string, { admitted }: Conditions): Fact<Year> {
  const judged = derive(year, (each) => mapFact(eligibilityOf(each.quarters, label), () => each));
  return { value: admitted.value && judged.value, findings: findingsOf([admitted, judged]) };
}

function show(
  work: Working,
  year: Year,
  filled: Filled,
  as: Pick<HourlySeries, 'substance' | 'label' | 'measure' | 'remarks'>,
) {
  const { days, months, gaps } = filled;
  work.series.push({ ...as, days, months, gaps, quarters: year.quarters, minRate: LEAST_RATE });
}

/** Names a result: what was monitored, and what each spell of the bypass adds to it. */
function total(job: Job, substance: Substance, unit: Unit, monitored: Quantity, spells: readonly Quantity[]): void {
  const { input, conditions, totals } = job;
  const naming = { id: `bypass.${substance.key}`, label: `旁路${conditions.amount}`, substance };
  const bypass = spells.length > 0 ? [totals.name(naming, sum(spells, unit))] : [];
  const all = bypass.length > 0 ? sum([monitored, ...bypass], unit) : monitored.to(unit);
  totals.result(conditions.flow, substance, excused(all.needs(input.bypass)));
}

const spellsOf = ({ bypass }: Input) => (bypass.value ?? []).filter(({ $ }) => $.given);

function meteredVolume({ conditions, work, sums, timeline }: Job): Quantity {
  const { stream } = conditions;
  const { carrier: substance, medium } = stream;
  const year = work.part(flowYear, timeline, stream);
  const label = `${medium}流量`;
  if (year.value) show(work, year.value, unfilled(year.value), { substance, label, measure: '平均流量', remarks: [] });
  const judged = usable(year, label, conditions);
  if (!judged.value) return unknown(stream.volume, judged.findings);

  const running = sums.name({ id: 'runningHours', label: '全年运行小时数' }, constant(judged.value.runningHours, HOUR));
  const mean = judged.value.measured.except(running.isZero(), zero(stream.flow));
  return sums.name({ id: 'meanFlow', label: '平均流量', substance }, mean).times(running).needs(judged);
}

function meteredMass({ conditions, work, sums, timeline }: Job, pollutant: Pollutant): Quantity {
  const { stream, amount, belowLimit } = conditions;
  const { substance, unit } = pollutant;
  const { key, label } = substance;
  const year = work.part(loadYear, timeline, pollutant, { stream, amount, belowLimit });
  const judged = usable(year, label, conditions);
  if (!year.value) return unknown(unit, judged.findings);
  const filled = judged.value ? fill(work, year.value, substance, amount) : unusable(year.value);
  const remarks = stream.medium === '废气' ? [GAS_RULE, GAS.caution] : [WATER_RULE, WATER.caution];
  show(work, year.value, filled, { substance, label, measure: amount, remarks });
  if (!judged.value) return unknown(unit, judged.findings);

  const measured = sums.name(
    { id: `measured.${key}`, label: `实测${amount}`, substance, note: BY_DAYS },
    year.value.measured,
  );
  if (filled.masses.length === 0) return measured.needs(judged);
  const added = sums.name(
    { id: `filled.${key}`, label: '缺失时段补充量', substance, note: BY_GAPS },
    sum(filled.masses, KILOGRAM),
  );
  const byRule = filled.gaps.filter(({ value }) => value && !replacementOf(value));
  const [first] = byRule;
  if (!first) return measured.plus(added).needs(judged);
  const lengths = byRule.map(({ length }) => length);
  const message =
    `${label}有 ${byRule.length} 段、共 ${formatWithUnit(sum(lengths, first.length.unit))}缺少有效数据，已按规则补充。` +
    `规则未经标准原文核对，请核实；有依据的，可以逐段改用其他数值。`;
  return measured.plus(added.flag(finding('adjusted', message, { id: `filled.${key}` }))).needs(judged);
}

function unmeteredMass({ conditions, work, sums, timeline }: Job, pollutant: Pollutant, volume: Quantity): Quantity {
  const { substance, unit } = pollutant;
  const { key, label } = substance;
  const measure = '平均浓度';
  const { stream, amount, belowLimit } = conditions;
  const year = work.part(concentrationYear, timeline, pollutant, { stream, amount, belowLimit });
  if (year.value) show(work, year.value, unfilled(year.value), { substance, label, measure, remarks: [BY_MEAN] });
  const judged = usable(year, label, conditions);
  if (!judged.value) return unknown(unit, judged.findings);
  if (judged.value.runningHours === 0) {
    const message = '小时数据全年都是停运，全年废水量却不是 0。请核对。';
    const stopped = finding('inconsistent', message, { path: ['readings'] });
    return zero(unit)
      .unless(volume.above(zero(volume.unit)), stopped)
      .needs(judged);
  }
  return volume.times(sums.name({ id: `mean.${key}`, label: measure, substance }, judged.value.measured)).needs(judged);
}

export const automaticMonitoring = defineMethod({
  id: 'monitoring.automatic',
  part: PARTS.key,
  edition: '2021',
  size: NO_SIZE,
  examples: { 'hourly-stack': 25 },
  reuse: { reused: 'reuseRate' },
  standing: 'automatic',
  topics: automaticTopics,
  steps: [
    CONDITIONS_STEP,
    { id: 'readings', title: '导入小时数据', intro: '从监测平台导出这个点位全年的小时数据，原样导入即可。' },
    { id: 'gaps', title: '捕集率和缺失时段', shows: 'series' },
    { id: 'totals', title: '计算全年总量', intro: '各时段的浓度乘以流量，累加起来，再加上旁路的量。' },
  ],
  fields,
  calculate(input, work) {
    const conditions = conditionsOf(input, work);
    if (!conditions) return;
    const { stream, amount, admitted, belowLimit } = conditions;
    const { pollutants, faults } = pollutantsNamed(monitoredNames(input.$), stream, 'readings');
    work.report(...faults, ...suspectsIn(input, conditions));
    if (pollutants.length === 0 && input.readings.value?.some(({ state }) => state.value === '正常')) {
      work.report(finding('missing', '小时数据里没有任何污染物的浓度。请重新导入。', { path: input.readings.path }));
    }

    const sums = work.section('gaps', '累加小时数据');
    const totals = work.section('totals', `全年${amount}`);
    const job: Job = { input, conditions, work, sums, totals, timeline: timelineIn(work, input, conditions) };
    const spells = spellsOf(input);
    const bypassed = spells.map(({ hours, flow }) => flow.times(hours));
    const given = hasNoMeter(input.$)
      ? sums.name({ id: 'annualVolume', label: '全年废水量' }, excused(annualVolume(input, conditions).needs(admitted)))
      : undefined;
    total(job, stream.carrier, stream.volume, given ?? meteredVolume(job), bypassed);

    for (const pollutant of pollutants) {
      const masses = spells.flatMap(
        ({ hours, flow, concentrations }) =>
          concentrationIn(concentrations, pollutant, belowLimit)?.times(flow).times(hours) ?? [],
      );
      const monitored = given ? unmeteredMass(job, pollutant, given) : meteredMass(job, pollutant);
      total(job, pollutant.substance, pollutant.unit, monitored, masses);
    }
  },
});
