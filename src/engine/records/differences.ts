import {
  type Difference,
  unionOfKeys,
  diffTexts,
  formatStoredNumber,
  formatStoredValue,
  leafTextsOf,
} from '../calc/differences-text';
import { isList, isRaw, getOwn, textOf } from '../calc/raw';
import { findMethod, listedTitle } from '../methods';
import { topicOf } from '../methods/definition/method';
import { regionName } from '../reference/regions';
import { isAreaRecord } from './area-subject';
import { isSameJson } from './canonical';
import { inputDifferences } from './differences-input';
import type { RecordContext } from './entities';
import { PROJECT_SETTINGS } from './project-settings';

export type { Difference } from '../calc/differences-text';

// Either version may come from a damaged file or a later release, so no shape is assumed.

type Version = RecordContext | undefined;
type Part = 'project' | 'subject' | 'record';

const ownText = (parent: unknown, key: string): string => textOf(getOwn(parent, key));

function topicIn(version: Version) {
  const method = findMethod(textOf(getOwn(version?.record, 'method')));
  return method && topicOf(method, version?.record.input);
}

function regionText(stored: unknown): string {
  const code = formatStoredValue(stored);
  return regionName(code) === code ? code : `${regionName(textOf(stored))}（${textOf(stored)}）`;
}

function overrideText(override: unknown): string {
  if (!isRaw(override)) return formatStoredValue(override);
  const amount = `${formatStoredNumber(getOwn(override, 'value'))} ${ownText(override, 'unit')}`.trim();
  return `${amount}（理由：${formatStoredValue(getOwn(override, 'reason'))}）`;
}

function overrideDifferences(before: Version, after: RecordContext, part: Part, prefix: string): Difference[] {
  const [old, now] = [getOwn(before?.[part], 'overrides'), getOwn(after[part], 'overrides')];
  return unionOfKeys(old, now).flatMap((id) => {
    const [a, b] = [getOwn(old, id), getOwn(now, id)];
    const label = `${prefix}：${ownText(b ?? a, 'title') || '系数'}`;
    return diffTexts(`@${part}.overrides.${id}`, label, overrideText(a), overrideText(b));
  });
}

const originText = (overrides: unknown): string =>
  Object.values(isRaw(overrides) ? overrides : {})
    .map((each) => (each ? `${ownText(each, 'title')} ${overrideText(each)}` : '手册值'))
    .join('；');

function hourlyText(hourly: unknown): string {
  if (!isRaw(hourly)) return formatStoredValue(hourly);
  const lines = Object.values(hourly.account ?? {}).map((line) => leafTextsOf(line).join('：'));
  return [`${textOf(hourly.medium)}：${leafTextsOf(hourly.files).join('、')}`, ...lines].join('；');
}

function finalText(final: unknown): string {
  if (!isRaw(final)) return formatStoredValue(final);
  const declined = final.declined ? '；新版本算得不同，已选择保留定稿数' : '';
  return `已定稿，校验码 ${textOf(final.fingerprint)}，定稿人 ${textOf(final.author)}${declined}`;
}

function reopenedText(reopened: unknown): string {
  if (!isRaw(reopened)) return formatStoredValue(reopened);
  return `${formatStoredValue(reopened.reason)}（原校验码 ${textOf(reopened.fingerprint)}）`;
}

/** Keys that are compared by other functions, or are not part of a record's content. */
const SKIPPED_KEYS = ['input', 'overrides', 'method', 'subjectId', 'projectId', 'source', 'joined'];

type Descriptions = Record<string, readonly [label: string, format?: (stored: unknown) => string]>;

function partDifferences(before: Version, after: RecordContext, part: Part, known: Descriptions): Difference[] {
  const [old, now] = [before?.[part], after[part]];
  if (isSameJson(old, now)) return [];
  const described = new Map(Object.entries(known));
  return unionOfKeys(known, old, now).flatMap((key) => {
    const [a, b] = [getOwn(old, key), getOwn(now, key)];
    if (SKIPPED_KEYS.includes(key) || isSameJson(a, b)) return [];
    const [label, text = formatStoredValue] = described.get(key) ?? ['本版本无法识别的内容'];
    const isNested = typeof a === 'object' && typeof b === 'object' && text(a) === text(b);
    return diffTexts(`@${part}.${key}`, label, text(a), isNested ? `${text(b)}（内容不同）` : text(b));
  });
}

function identityDifferences(before: Version, after: RecordContext): Difference[] {
  const differs = (key: string) => before !== undefined && getOwn(before.record, key) !== getOwn(after.record, key);
  function title(version: Version, unknown: string): string {
    const topic = topicIn(version);
    return topic ? listedTitle(topic) : unknown;
  }
  return [
    ...(differs('method')
      ? diffTexts('@record.method', '核算方法', title(before, '无法识别的方法'), title(after, '本版本没有的方法'))
      : []),
    ...(differs('subjectId') ? diffTexts('@record.subjectId', '所属单位', '原来的单位', '另一个单位') : []),
  ];
}

/** The differences between two versions of a record, in the form's order and words. Without `before`, all its content. */
export function diffRecords(before: RecordContext | undefined, after: RecordContext): Difference[] {
  const parts = ['project', 'subject', 'record'] as const;
  if (parts.every((part) => isSameJson(before?.[part], after[part]))) return [];
  return [
    ...partDifferences(before, after, 'subject', {
      name: [isAreaRecord(after.record) ? '名称' : (topicIn(after)?.nameLabel ?? '单位名称')],
      region: ['所在地区', regionText],
      township: ['所在乡镇'],
      censusCode: ['普查代码'],
      creditCode: ['统一社会信用代码'],
      unitClass: ['单位类别'],
      trade: ['主行业'],
      distinctFrom: ['已确认与它不同的单位', (ids) => (isList(ids) ? `${ids.length} 个` : '')],
    }),
    ...partDifferences(before, after, 'project', {
      name: ['项目名称'],
      year: ['核算年度'],
      region: ['项目的地区', regionText],
      ...PROJECT_SETTINGS,
    }),
    ...identityDifferences(before, after),
    ...inputDifferences(before, after),
    ...overrideDifferences(before, after, 'record', '改用的系数'),
    ...overrideDifferences(before, after, 'project', '全项目改用的系数'),
    ...partDifferences(before, after, 'record', {
      outlet: ['排放口或分项名称'],
      hourly: ['小时数据', hourlyText],
      originOverrides: ['沿用原项目的系数', originText],
      forkOf: ['冲突副本', (stored) => (stored === undefined ? '' : '是')],
      waiting: ['等待决定', (waiting) => ownText(waiting, 'reason')],
      final: ['定稿', finalText],
      reopened: ['撤销定稿的理由', reopenedText],
    }),
  ];
}
