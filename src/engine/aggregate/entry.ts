import type { Medium, Substance } from '../calc/substance';
import { findMethod } from '../methods';
import type { Counting } from '../methods/definition/method';
import { type Edition, type Part, UNREADABLE } from '../methods/definition/parts';
import type { Amounts } from '../records/amounts';
import type { Township } from '../records/places';
import type { Place } from './place-tree';
import type { Summary } from './summary';
import { TotalKeys } from './total-keys';

/** Why figures are not in a total. The first three leave a hole in it; the others are there by another record, or by rule. */
export const CAUSES = {
  incomplete: '未完成',
  unsettled: '待处理',
  lacking: '没有这一项',
  duplicate: '重复',
  edition: '另一版手册',
  covered: '由其他记录计入',
  apart: '按规定不计入',
} as const;

export type Cause = keyof typeof CAUSES;

/** What only the user can decide. The kind says which act settles it. */
export interface Question {
  readonly kind:
    | 'waiting'
    | 'conflict'
    | 'duplicate'
    | 'class'
    | 'outlet'
    | 'overlap'
    | 'plants'
    | 'pack'
    | 'edition'
    | 'place'
    | 'record'
    | 'incomplete'
    | 'county';
  /** Every record at issue. */
  readonly entries: readonly Entry[];
}

/** Records with the same cause share one of these. */
export interface Omission {
  readonly cause: Cause;
  /** The reason, with its remedy. */
  readonly text: string;
  /** The results that it concerns. Without them, all in `media`. */
  readonly keys?: ReadonlySet<string>;
  readonly media?: readonly Medium[];
  /** The record that counts in its stead. A total that does not hold that one has a hole. */
  readonly by?: Entry;
  /** Without one, a hole is mended in the record itself. */
  readonly question?: Question;
}

/** A record's place in the totals, while and after it is decided. */
export interface Entry {
  readonly record: Summary;
  readonly edition: Edition;
  readonly isVillage: boolean;
  /** A record with no result at all is not, whatever its state. */
  readonly isComplete: boolean;
  /** The area that it accounts for, or the smallest that a site is known to lie in. */
  area: Place;
  /** The leaf that it stands in. */
  place: Place;
  /** For a row that waits: the other places whose totals it may belong to. */
  reach?: readonly Place[];
  readonly township?: Township;
  part: Part;
  /** Set if it has substances of its own, or stages. */
  readonly keys?: TotalKeys;
  /** Its known results, under the keys of the totals. */
  readonly results: Amounts;
  /** What is in the totals of `results`. Of a record with stages it may be a part of a result. */
  counted: Amounts;
  omissions: readonly Omission[];
  /** All the records of its site, if it has several. */
  site?: readonly Entry[];
}

const NOTHING: Amounts = {};
const NONE: readonly never[] = [];

/** It adds the record's own substances to `substances`. */
export function entryOf(
  record: Summary,
  where: Pick<Entry, 'area' | 'place' | 'township'>,
  substances: Map<string, Substance>,
): Entry {
  const { method, state, figures } = record;
  const { part = UNREADABLE, edition = '2021', isVillage = false } = findMethod(method) ?? {};
  const keys = figures.substances || figures.stages ? new TotalKeys(figures, part, substances) : undefined;
  const results = keys?.sumOf((figures.stages ?? [figures]).map((each) => each.results)) ?? figures.results;
  const isComplete = state !== 'incomplete' && (isVillage || Object.keys(results).length > 0);
  const { area, place, township } = where;
  return {
    record,
    edition,
    isVillage,
    isComplete,
    area,
    place,
    township,
    part,
    keys,
    results,
    counted: results,
    omissions: NONE,
  };
}

export const countingOf = ({ record }: Entry): Counting | undefined => findMethod(record.method)?.counting;

export const isCounted = ({ counted }: Entry): boolean => counted !== NOTHING;

export const isComplete = (entry: Entry): boolean => entry.isComplete;

/** An order that is the same on every computer. */
export const byId = ({ record: a }: Entry, { record: b }: Entry): number => (a.id < b.id ? -1 : 1);

/** Only for showing: no record's age decides what counts. */
export const oldestFirst = (a: Entry, b: Entry): number => a.record.createdAt - b.record.createdAt || byId(a, b);

export function setCounted(entry: Entry, counted: Amounts): void {
  entry.counted = Object.keys(counted).length > 0 ? counted : NOTHING;
}

export function leaveOut(entry: Entry, omission: Omission): void {
  const { keys } = omission;
  entry.omissions = [...entry.omissions, omission];
  setCounted(
    entry,
    keys ? Object.fromEntries(Object.entries(entry.counted).filter(([key]) => !keys.has(key))) : NOTHING,
  );
}

const UNFINISHED = '记录还没有填完整，或有错误没有更正。';
const unfinished = new Map<readonly Medium[], Omission>();

export function leaveIncomplete(entry: Entry, media = entry.part.media): void {
  const omission = unfinished.get(media) ?? { cause: 'incomplete', text: UNFINISHED, media };
  unfinished.set(media, omission);
  leaveOut(entry, omission);
}

/** Leaves out each result that `by` counts in its stead. */
export const inFavourOf = (by: Entry, cause: Cause, text: string): Omission => ({
  cause,
  text,
  by,
  media: by.part.media,
});

/** Leaves a hole until the user has answered. */
export const asking = (question: Question, text: string, media?: readonly Medium[]): Omission => ({
  cause: 'unsettled',
  text,
  media,
  question,
});
