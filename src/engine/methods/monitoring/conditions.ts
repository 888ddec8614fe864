import { parseYear } from '../../calc/calendar';
import { FLOW_LABELS } from '../../calc/describe';
import { derive, type Fact, known, unknownFact } from '../../calc/fact';
import { finding, findingsOf } from '../../calc/finding';
import { choice, flag, parsedText } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import type { Flow } from '../../calc/node';
import { type Quantity, unknown } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import { factoryFuelFields } from '../definition/fuel';
import { SUBJECT_CLASSES, subjectClassOf } from '../definition/keys';
import type { Step } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { offerFuelTotals, offerUnnamedFuel, STATE_TOTALS } from '../shared/fuel-offers';
import { isGas, type Stream, MONITORED_STREAMS } from './media';
import type { BelowLimit } from './pollutants';

export const CONDITIONS_STEP: Step = {
  id: 'conditions',
  title: '监测条件',
  intro: '一条记录是一个监测点位。只有符合规范的监测数据才能用于核算。',
};

/** What the automatic and the manual method share. */
export const MONITORING = { part: PARTS.key, edition: '2021', size: NO_SIZE, reuse: { reused: 'reuseRate' } } as const;

export const isCentralFacility = (scope: Scope): boolean => (subjectClassOf(scope) ?? '工业企业') !== '工业企业';

/** What both methods ask first. `compliance` says what the standards demand of the data. */
export const conditionFields = (compliance: string) => ({
  year: parsedText({ label: '核算年度', parse: parseYear }),
  medium: choice({ label: '监测对象', options: ['废水', '废气'] }),
  point: choice({
    label: '监测点位',
    options: ['排口', '进口'],
    default: '排口',
    hints: { 排口: '治理之后，算排放量', 进口: '治理之前，算产生量' },
  }),
  compliant: flag({ label: '监测符合技术规范', help: compliance, default: true }),
  falsified: flag({ label: '执法中发现数据造假', isOfTheYear: true, default: false }),
  belowLimit: choice({
    label: '低于检出限的浓度计为',
    help: '手册没有规定。统计总量时，废水通常按零计，废气通常按检出限的一半计；当地另有要求的，从其规定。',
    options: ['零', '一半', '检出限'],
    default: (scope) => (isGas(scope) ? '一半' : '零'),
  }),
  unitClass: choice({
    label: '单位类别',
    help: '汇总时据此归入工业源或集中式污染治理设施。本单位没有其他记录的，须选定后才能汇总。',
    options: SUBJECT_CLASSES,
    optional: true,
  }),
  ...factoryFuelFields(CONDITIONS_STEP.id),
});

type ConditionInput = Values<ReturnType<typeof conditionFields>>;

/** `isBurning` is set if what it monitors shows that its unit burns something. */
export function offerMonitoredFuel(work: Working, input: ConditionInput, isBurning: boolean): void {
  if (isBurning && isGas(input.$) && !isCentralFacility(input.$)) {
    offerUnnamedFuel(work, 'measured', `本监测点位可能排放燃烧废气。本单位的其他记录未填报燃料的，${STATE_TOTALS}`);
  }
  offerFuelTotals(work, input);
}

export interface Conditions {
  readonly stream: Stream;
  readonly year: Fact<number>;
  readonly flow: Flow;
  /** 排放量 or 产生量. */
  readonly amount: string;
  readonly belowLimit: BelowLimit;
  /** Unknown if none of the data may be used, or if that cannot be told. */
  readonly eligibility: Fact<true>;
}

export const OTHER_METHODS = '请改用其他符合规范的监测数据，或用产排污系数法、物料衡算法核算。';

/** Drops the `missing` findings of an ineligible result, since filling in the blanks would not make it usable. */
export function dropMissing(result: Quantity): Quantity {
  const kept = result.findings.filter(({ code }) => code !== 'missing');
  const isIneligible = kept.some(({ code }) => code === 'ineligible');
  return isIneligible && kept.length < result.findings.length ? unknown(result.unit, kept) : result;
}

/** 监测数据规范性要求. Undefined until the medium and the point are chosen. */
export function readConditions(input: ConditionInput, work: Working): Conditions | undefined {
  const { year, medium, point, compliant, falsified, belowLimit } = input;
  if (!medium.value || !point.value) {
    work.report(...findingsOf([medium, point, year]));
    return undefined;
  }
  const ineligible = (cause: string, { path }: typeof falsified) =>
    unknownFact(finding('ineligible', `${cause}，不能用于核算。${OTHER_METHODS}`, { path }));
  const verdicts = [
    derive(falsified, (isFalsified) => (isFalsified ? ineligible('这些监测数据被发现造假', falsified) : known(true))),
    derive(compliant, (complies) => (complies ? known(true) : ineligible('这些监测数据不符合技术规范', compliant))),
  ];
  const eligibility = verdicts.every(({ value }) => value) ? known<true>(true) : unknownFact(...findingsOf(verdicts));
  const flow = point.value === '进口' ? 'generated' : 'discharged';
  return { stream: MONITORED_STREAMS[medium.value], year, flow, amount: FLOW_LABELS[flow], belowLimit, eligibility };
}
