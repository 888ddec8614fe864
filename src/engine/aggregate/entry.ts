import type { Medium, Substance } from '../calc/substance';
import { findMethod } from '../methods';
import type { Counting } from '../methods/definition/method';
import { type Edition, type Part, UNREADABLE } from '../methods/definition/parts';
import type { Amounts } from '../records/amounts';
import type { Township } from '../records/places';
import type { Place } from './place-tree';
import type { Summary } from './summary';
import { TotalKeys } from './total-keys';

/** Why figures are left out. The first three make a total partial; otherwise another record counts, or a rule applies. */
export const CAUSES = {
  incomplete: '未完成',
  unsettled: '待处理',
  lacking: '没有该项',
  duplicate: '重复',
  edition: '另一版手册',
  covered: '由其他记录计入',
  apart: '按规定不计入',
} as const;

export type Cause = keyof typeof CAUSES;

/** The kinds of question, in the order in which 待处理 lists them. */
export const UNSETTLED_TITLES = {
  waiting: '等待决定的导入行',
  conflict: '合并冲突',
  duplicate: '疑似重复',
  class: '单位类别未定',
  outlet: '监测代替哪些排放',
  overlap: '地区范围可能重叠',
  plants: '污水处理厂未列入',
  pack: '系数包已更正',
  edition: '两版手册并存',
  record: '记录需核对',
  incomplete: '未完成',
  place: '所在地不够详细',
  county: '缺区县农村汇总',
} as const;

/** Something that only the user can decide. The kind determines which action settles it. */
export interface OpenQuestion {
  readonly kind: keyof typeof UNSETTLED_TITLES;
  /** Every record involved. */
  readonly entries: readonly LedgerEntry[];
}

/** Why some of a record's figures are left out. Records with the same cause share one object. */
export interface Omission {
  readonly cause: Cause;
  /** The reason, with its remedy. */
  readonly text: string;
  /** The results that are left out. If unset, all results in `media`. */
  readonly keys?: ReadonlySet<string>;
  readonly media?: readonly Medium[];
  /** The record that counts instead. A total that does not include that record is partial. */
  readonly by?: LedgerEntry;
  /** If unset, the user fixes the record itself. */
  readonly question?: OpenQuestion;
}

/** A record's place in the totals. The mutable members change while the ledger is built. */
export interface LedgerEntry {
  readonly record: Summary;
  readonly edition: Edition;
  readonly isVillage: boolean;
  /** False for a record with no results, whatever its state. */
  readonly isComplete: boolean;
  /** The area that the record covers or, for a site, the smallest area known to contain it. */
  area: Place;
  /** The leaf of the place tree that holds the record. */
  place: Place;
  /** For a waiting import row: every place whose totals it may belong to. */
  possiblePlaces?: readonly Place[];
  readonly township?: Township;
  part: Part;
  /** Set if the record has discharges, or substances outside the catalogue. */
  readonly keys?: TotalKeys;
  /** The known results, under the keys of the totals. */
  readonly results: Amounts;
  /** The part of `results` that counts. If the record has several discharges, this may be only part of a result. */
  counted: Amounts;
  omissions: readonly Omission[];
  /** All records of the same site, if there are several. */
  site?: readonly LedgerEntry[];
}

const NOTHING: Amounts = {};
const NONE: readonly never[] = [];

/** Also adds the record's uncatalogued substances to `substances`. */
export function createEntry(
  record: Summary,
  where: Pick<LedgerEntry, 'area' | 'place' | 'township'>,
  substances: Map<string, Substance>,
): LedgerEntry {
  const { method, state, figures } = record;
  const { part = UNREADABLE, edition = '2021', isVillage = false } = findMethod(method) ?? {};
  const keys = figures.substances || figures.discharges ? new TotalKeys(figures, part, substances) : undefined;
  const results = keys?.sumOf(figures) ?? figures.results;
  const isComplete = state !== 'incomplete' && (isVillage || Object.keys(results).length > 0);
  // No spread: this runs for every record of a project.
  const { area, place, township } = where;
  const [counted, omissions] = [results, NONE];
  return { record, edition, isVillage, isComplete, area, place, township, part, keys, results, counted, omissions };
}

export const countingOf = ({ record }: LedgerEntry): Counting | undefined => findMethod(record.method)?.counting;

export const isFarm = ({ record }: LedgerEntry): boolean => findMethod(record.method)?.isFarm === true;

export const isCounted = ({ counted }: LedgerEntry): boolean => counted !== NOTHING;

export const isComplete = (entry: LedgerEntry): boolean => entry.isComplete;

/** Whether the record is left out because it equals another. */
export const isCopy = ({ omissions }: LedgerEntry): boolean => omissions.some(({ cause }) => cause === 'duplicate');

/** An order that is the same on every computer. */
export const byId = ({ record: a }: LedgerEntry, { record: b }: LedgerEntry): number => (a.id < b.id ? -1 : 1);

/** For display only: a record's age never decides what counts. */
export const oldestFirst = (a: LedgerEntry, b: LedgerEntry): number =>
  a.record.createdAt - b.record.createdAt || byId(a, b);

export function setCounted(entry: LedgerEntry, counted: Amounts): void {
  entry.counted = Object.keys(counted).length > 0 ? counted : NOTHING;
}
