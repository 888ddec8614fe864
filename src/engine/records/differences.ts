import { type Difference, keysOf, listed, numberText, plainText, textsOf } from '../calc/differences-text';
import { isList, isRaw, own, textOf } from '../calc/raw';
import { findMethod } from '../methods';
import { topicOf } from '../methods/definition/method';
import { regionName } from '../reference/regions';
import { isSame } from './canonical';
import { inputDifferences } from './differences-input';
import type { Dossier } from './entities';

export type { Difference } from '../calc/differences-text';

// Either side may come from a damaged file or a later version, so nothing about its shape is taken on trust.

type Side = Dossier | undefined;
type Part = 'project' | 'subject' | 'record';

function topicIn(side: Side) {
  const method = findMethod(textOf(own(side?.record, 'method')));
  return method && topicOf(method, side?.record.input);
}

const regionText = (code: unknown): string =>
  regionName(plainText(code)) === plainText(code) ? plainText(code) : `${regionName(textOf(code))}（${textOf(code)}）`;

function overrideText(override: unknown): string {
  if (!isRaw(override)) return plainText(override);
  const amount = `${numberText(own(override, 'value'))} ${textOf(own(override, 'unit'))}`.trim();
  return `${amount}（理由：${plainText(own(override, 'reason'))}）`;
}

function overrideDifferences(before: Side, after: Dossier, part: Part, lead: string): Difference[] {
  const [old, now] = [own(before?.[part], 'overrides'), own(after[part], 'overrides')];
  return keysOf(old, now).flatMap((id) => {
    const [a, b] = [own(old, id), own(now, id)];
    const label = `${lead}：${textOf(own(b ?? a, 'title')) || '系数'}`;
    return listed(`@${part}.overrides.${id}`, label, overrideText(a), overrideText(b));
  });
}

const originText = (overrides: unknown): string =>
  Object.values(isRaw(overrides) ? overrides : {})
    .map((each) => (each ? `${textOf(own(each, 'title'))} ${overrideText(each)}` : '手册值'))
    .join('；');

function hourlyText(hourly: unknown): string {
  if (!isRaw(hourly)) return plainText(hourly);
  const account = own(hourly, 'account');
  const lines = Object.values(account ?? {}).map((line) => textsOf(line).join('：'));
  return [`${textOf(own(hourly, 'medium'))}：${textsOf(own(hourly, 'files')).join('、')}`, ...lines].join('；');
}

function finalText(final: unknown): string {
  if (!isRaw(final)) return plainText(final);
  const declined = own(final, 'declined') ? '；新版本算得不同，已选择保留定稿数' : '';
  return `已定稿，指纹 ${textOf(own(final, 'fingerprint'))}，定稿人 ${textOf(own(final, 'author'))}${declined}`;
}

const reopenedText = (reopened: unknown): string =>
  isRaw(reopened)
    ? `${plainText(own(reopened, 'reason'))}（原指纹 ${textOf(own(reopened, 'fingerprint'))}）`
    : plainText(reopened);

/** What is listed in another way, or is no part of what a record says. */
const ELSEWHERE = ['input', 'overrides', 'method', 'subjectId', 'projectId', 'source', 'joined'];

type Described = readonly [label: string, text?: (stored: unknown) => string];

function partDifferences(before: Side, after: Dossier, part: Part, known: Record<string, Described>): Difference[] {
  const [old, now] = [before?.[part], after[part]];
  if (isSame(old, now)) return [];
  const described = new Map(Object.entries(known));
  return keysOf(known, old, now).flatMap((key) => {
    const [a, b] = [own(old, key), own(now, key)];
    if (ELSEWHERE.includes(key) || isSame(a, b)) return [];
    const [label, text = plainText] = described.get(key) ?? ['本版本不认识的内容'];
    const isNested = typeof a === 'object' && typeof b === 'object' && text(a) === text(b);
    return listed(`@${part}.${key}`, label, text(a), isNested ? `${text(b)}（内容不同）` : text(b));
  });
}

function identityDifferences(before: Side, after: Dossier): Difference[] {
  const differs = (key: string) => before !== undefined && own(before.record, key) !== own(after.record, key);
  const title = (side: Side, unknown: string) => topicIn(side)?.title ?? unknown;
  return [
    ...(differs('method')
      ? listed('@record.method', '核算方法', title(before, '不认识的方法'), title(after, '本版本没有的方法'))
      : []),
    ...(differs('subjectId') ? listed('@record.subjectId', '所属单位', '原来的单位', '另一个单位') : []),
  ];
}

/** All that differs between two versions of a record, in the form's order and words. Without `before`, all it holds. */
export function differencesOf(before: Dossier | undefined, after: Dossier): Difference[] {
  const parts = ['project', 'subject', 'record'] as const;
  if (parts.every((part) => isSame(before?.[part], after[part]))) return [];
  return [
    ...partDifferences(before, after, 'subject', {
      name: [topicIn(after)?.nameLabel ?? '单位名称'],
      region: ['所在地区', regionText],
      township: ['所在乡镇'],
      censusCode: ['普查代码'],
      creditCode: ['统一社会信用代码'],
      unitClass: ['单位类别'],
      distinctFrom: ['已确认与它不同的单位', (ids) => (isList(ids) ? `${ids.length} 个` : '')],
    }),
    ...partDifferences(before, after, 'project', {
      name: ['项目名称'],
      year: ['核算年度'],
      region: ['项目的地区', regionText],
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
      waiting: ['等待决定', (waiting) => textOf(own(waiting, 'reason'))],
      final: ['定稿', finalText],
      reopened: ['撤销定稿的理由', reopenedText],
    }),
  ];
}
