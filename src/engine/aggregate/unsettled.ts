import { getOrCreate } from '../calc/memoize';
import { PARTS } from '../methods/definition/parts';
import { omissionsIn } from './details';
import { type Entry, type Omission, oldestFirst, type Question } from './entry';
import { NO_COUNTY } from './lacks';
import { contains } from './place-tree';
import { isOpen, type Slice } from './total';

// 待处理: all that makes a total partial and that the user can settle.

export interface Unsettled extends Question {
  /** The reason, with its remedy. */
  readonly text: string;
}

export const QUESTION_TITLES: Readonly<Record<Question['kind'], string>> = {
  waiting: '等待决定的导入行',
  conflict: '合并冲突',
  duplicate: '疑似重复',
  class: '单位类别未定',
  outlet: '监测代替哪些环节',
  overlap: '地区范围可能重叠',
  plants: '污水处理厂未列入',
  pack: '系数包已更正',
  edition: '两版手册并存',
  record: '记录需核对',
  incomplete: '未完成',
  place: '所在地不够详细',
  county: '缺区县农村汇总',
};

const KINDS = Object.keys(QUESTION_TITLES);

/** The unfinished records of rural sewage. Their villages need them finished, and no second one. */
export const countyDraftsIn = ({ subtotals }: Slice): Entry[] =>
  subtotals.flatMap(({ part, entries }) =>
    part === PARTS.rural ? entries.filter(({ isVillage, isComplete }) => !isVillage && !isComplete) : [],
  );

/** Each question once, by kind. */
export function unsettledIn(slice: Slice): Unsettled[] {
  const items = new Map<unknown, Unsettled>();
  const villages = new Map<string, Entry[]>();
  const add = (entry: Entry, omission: Omission) => {
    const { cause, text, question } = omission;
    if (text === NO_COUNTY) getOrCreate(villages, entry.area.region?.code ?? '', () => []).push(entry);
    if (!isOpen(omission)) return;
    const { kind, entries } = question ?? { kind: cause === 'incomplete' ? 'incomplete' : 'record', entries: [entry] };
    const key = entries.length === 1 ? `${kind} ${entries[0]?.record.id} ${kind === 'record' && text}` : question;
    // An unfinished record's own reason comes before that of one that waits for it.
    if (!items.has(key) || (kind === 'incomplete' && !question)) items.set(key, { kind, entries, text });
  };
  for (const [entry, omission] of omissionsIn(slice)) add(entry, omission);
  const drafts = villages.size > 0 ? countyDraftsIn(slice) : [];
  for (const entries of villages.values()) {
    const isStarted = drafts.some(({ area }) => entries.every((village) => contains(area, village.area)));
    if (!isStarted) items.set(entries, { kind: 'county', entries, text: NO_COUNTY });
  }
  return [...items.values()].sort(
    ({ kind: a, entries: [one] }, { kind: b, entries: [other] }) =>
      KINDS.indexOf(a) - KINDS.indexOf(b) || (one && other ? oldestFirst(one, other) : 0),
  );
}

/** Each record that has equal copies, and then those. They count once, so joining them changes no total. */
export function copiesIn({ subtotals }: Slice): (readonly [Entry, ...Entry[]])[] {
  const copies = new Map<Entry, Entry[]>();
  for (const entry of subtotals.flatMap(({ entries }) => entries)) {
    const original = entry.omissions.find(({ cause }) => cause === 'duplicate')?.by;
    if (original) getOrCreate(copies, original, () => []).push(entry);
  }
  return [...copies].map(([original, others]) => [original, ...others]);
}
