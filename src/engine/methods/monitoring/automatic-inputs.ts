import { parseHour } from '../../calc/calendar';
import { choice, list, number, parsedText } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { computed, type Scope } from '../../calc/inputs/scope';
import { getOwn, hasContent, isList } from '../../calc/raw';
import { HOUR } from '../../calc/unit';
import { volumeFields } from './annual-volume';
import { conditionFields } from './conditions';
import { isGas, monitoredStream } from './media';
import { concentrationKeys, concentrationsField, sortPollutants } from './pollutants';

export const HOUR_STATES = ['正常', '停运', '无效'] as const;
export type HourState = (typeof HOUR_STATES)[number];

function scanReadings(root: Scope, key: string) {
  const rows = root.typed(key);
  const hasNoFlow = isList(rows) && rows.length > 0 && !rows.some((row) => hasContent(getOwn(row, 'flow')));
  return { names: concentrationKeys(rows), hasNoFlow };
}

const namesOf = computed((root) => {
  const names = [...root.withList('readings', scanReadings).names, ...concentrationKeys(root.typed('bypass'))];
  return sortPollutants(names, monitoredStream(root));
});

/** The pollutants that the readings or the bypass have. */
export const monitoredNames = (scope: Scope): string[] => namesOf(scope.root);

export const hasNoMeter = (scope: Scope): boolean =>
  !isGas(scope) && scope.root.withList('readings', scanReadings).hasNoFlow;

const flowField = { label: '流量', unit: (scope: Scope) => monitoredStream(scope).flow };

// Whatever a stopped or an invalid hour shows is not read.
const isNormal = (row: Scope): boolean => !row.has('state') || row.choice('state') === '正常';

const readingFields = {
  time: parsedText({ label: '时间', parse: parseHour }),
  hours: number({ label: '小时数', unit: HOUR, default: 1, positive: true }),
  state: choice({ label: '状态', options: HOUR_STATES, default: '正常' }),
  flow: number({ ...flowField, optional: true, when: isNormal }),
  concentrations: {
    ...concentrationsField((row) => concentrationKeys([row.raw]), { optional: true, suffix: '浓度' }),
    when: isNormal,
  },
};

export const automaticFields = {
  ...conditionFields('全年按 HJ 75-2017（废气）或 HJ 355-2019（废水）等校准、校验和运行维护，并保留了全年的历史数据。'),
  readings: list({
    label: '小时数据',
    isOfTheYear: true,
    rowLabel: '小时数据',
    layout: 'file',
    fields: readingFields,
    step: 'readings',
  }),
  ...volumeFields({ step: 'readings', takesHours: false, when: hasNoMeter }),
  bypass: list({
    label: '旁路排放',
    isOfTheYear: true,
    help: '不经过监测设备而排出的，每开启一段填一行，浓度填旁路中的。没有旁路的不填。',
    rowLabel: '旁路时段',
    layout: 'grid',
    optional: true,
    step: 'totals',
    fields: {
      hours: number({ label: '开启时间', unit: HOUR, max: 8784 }),
      flow: number(flowField),
      concentrations: concentrationsField(monitoredNames, { optional: false }),
    },
  }),
};

export type AutomaticInput = Values<typeof automaticFields>;
export type Reading = Values<typeof readingFields>;
