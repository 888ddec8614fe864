import { isoDay, parseDay } from '../../calc/calendar';
import { choices, list, number, parsedText, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { computed, type Scope } from '../../calc/inputs/scope';
import { isList, textOf } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { HOUR } from '../../calc/unit';
import { aliasesOf, findSubstance, substance } from '../../reference/substances';
import { BY_HOURS, volumeFields } from './annual-volume';
import { conditionFields, isCentralFacility } from './conditions';
import { isGas, monitoredStream, MONITORED_STREAMS } from './media';
import { concentrationKeys, concentrationsField, isSameSubstance } from './pollutants';

export const MONTHS = Array.from({ length: 12 }, (_, index) => `${index + 1}月`);

const OFFERABLE = [...new Set([...MONITORED_STREAMS.废气.usual.slice(0, 5), ...MONITORED_STREAMS.废水.usual])].map(
  (key) => substance(key),
);

const namesOf = computed((root): readonly string[] => {
  const picked = root.stored('pollutants');
  // A comma between digits belongs to a name: 1,2-二氯乙烷.
  const others = root.text('otherPollutants').split(/[、，;；\s]|,(?!\d)/);
  const stated = [...(isList(picked) ? picked : [picked]).map(textOf), ...others].filter(Boolean);
  const present = concentrationKeys(root.typed('samples'));
  if (stated.length === 0) return present;
  return stated.flatMap((name) => {
    const spellings = present.filter((each) => isSameSubstance(each, name, monitoredStream(root)));
    return spellings.length > 0 ? spellings : (findSubstance(name)?.key ?? name);
  });
});

/** The pollutants that the user selected, or if there are none, those that the samples have. */
export const sampledNames = (scope: Scope): readonly string[] => namesOf(scope.root);

function describeDate(typed: string): string {
  const day = parseDay(typed);
  return day instanceof ValidationError ? typed : isoDay(day);
}

const isByHours = (scope: Scope): boolean => scope.root.choice('volumeBy') === BY_HOURS;

const sampleFields = {
  date: parsedText({
    label: '采样日期',
    help: '按年、月、日写，如 2023-2-10、2023/2/10、2023.2.10 或 20230210。',
    parse: parseDay,
    describe: describeDate,
  }),
  flow: number({
    label: (scope) => (isGas(scope) ? '标干流量' : '流量'),
    help: (scope) =>
      isByHours(scope) ? '采样时的流量，每次都要填。' : '采样时的流量。每次都填了，平均浓度才按流量加权。',
    unit: (scope) => monitoredStream(scope).flow,
    plausible: (scope) => monitoredStream(scope).flowRange,
    ceiling: (scope) => monitoredStream(scope).flowRange[1],
    optional: (scope) => !isByHours(scope),
  }),
  concentrations: concentrationsField(sampledNames, { optional: true, hasCeiling: true }),
};

export const manualFields = {
  ...conditionFields('废水按 HJ 91.1-2019、废气按 HJ/T 397-2007 等技术规范采样和分析。'),
  productionMonths: choices({
    label: '季节性生产的月份',
    help: '全年生产的和集中式污染治理设施不选。',
    options: MONTHS,
    aliases: Object.fromEntries(MONTHS.map((month, index) => [index + 1, month])),
    optional: true,
    when: (scope) => !isCentralFacility(scope),
  }),
  pollutants: choices({
    label: '监测的污染物',
    options: OFFERABLE.map(({ label }) => label),
    offered: (scope) => monitoredStream(scope).usual.map((key) => substance(key).label),
    aliases: aliasesOf(OFFERABLE),
    step: 'samples',
  }),
  otherPollutants: text({
    label: '其他污染物',
    placeholder: '写名称，几种之间用顿号隔开',
    optional: true,
    step: 'samples',
  }),
  samples: list({
    label: '各次监测结果',
    isOfTheYear: true,
    help: '一次监测一行。某次没有测的污染物留空。',
    rowLabel: '监测',
    layout: 'grid',
    fields: sampleFields,
    step: 'samples',
  }),
  ...volumeFields({ step: 'totals', takesHours: true }),
  hours: number({
    label: '全年排放时间',
    unit: HOUR,
    max: 8784,
    // Up to 366, it is more likely a count of days.
    plausible: [367, 8784],
    when: isByHours,
    step: 'totals',
  }),
};

export type ManualInput = Values<typeof manualFields>;
export type SampleRow = Values<typeof sampleFields>;
