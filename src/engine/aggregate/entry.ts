import type { Medium } from '../core/substances';
import { foldedName, type Township } from '../records/places';
import type { Summary } from '../review/summary';
import type { Edition, Part } from './parts';
import type { Place } from './place-tree';

/** Why figures are not in a total. The first three leave a hole in it; the others are there by another record, or by rule. */
export const CAUSES = {
  incomplete: '未完成',
  unsettled: '待核实',
  lacking: '没有这一项',
  duplicate: '重复',
  edition: '另一版手册',
  covered: '由其他记录计入',
  apart: '按规定不计入',
} as const;

export type Cause = keyof typeof CAUSES;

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
  /** Set on a hole that the other choice of edition would fill. */
  readonly isOfEdition?: boolean;
}

export type Amounts = Readonly<Record<string, bigint>>;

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
  readonly township?: Township;
  part: Part;
  /** Its known results, under the keys of the totals. */
  readonly results: Amounts;
  readonly unknown: readonly string[];
  readonly barred: readonly string[];
  /** Those of `results` that are in the totals. */
  counted: Amounts;
  omissions: readonly Omission[];
  /** All the records of its site, if it has several. */
  site?: readonly Entry[];
  /** Set if nothing but monitoring tells of its unit, so that its source class is a guess. */
  isClassGuessed?: boolean;
}

const NOTHING: Amounts = {};

export const isCounted = ({ counted }: Entry): boolean => counted !== NOTHING;

export const isComplete = (entry: Entry): boolean => entry.isComplete;

export const oldestFirst = ({ record: a }: Entry, { record: b }: Entry): number =>
  a.createdAt - b.createdAt || (a.id < b.id ? -1 : 1);

export function leaveOut(entry: Entry, omission: Omission): void {
  const { keys } = omission;
  entry.omissions = [...entry.omissions, omission];
  const kept = keys ? Object.entries(entry.counted).filter(([key]) => !keys.has(key)) : [];
  entry.counted = kept.length > 0 ? Object.fromEntries(kept) : NOTHING;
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

const DUPLICATE = '与先录入的一条记录是同一单位，只计先录入的。是重复的，请删去一条；不是的，请分别填上普查代码。';

const SHARED_CODE =
  '代码与先录入的一条记录相同，名称和数字却不同，现只计先录入的。是两个单位的，请分别填上各自的普查代码；是重复的，请删去一条。';

export const hasOtherFigures = ({ results }: Entry, other: Entry): boolean =>
  Object.entries(results).some(([key, amount]) => other.results[key] !== amount);

/** Why a unit entered twice is left out. Under another name and with other figures, it may be one that the total lacks. */
export function repeatOf(by: Entry, entry: Entry): Pick<Omission, 'cause' | 'text'> {
  const isAnother = foldedName(entry.record.name) !== foldedName(by.record.name) && hasOtherFigures(entry, by);
  return isAnother ? { cause: 'unsettled', text: SHARED_CODE } : { cause: 'duplicate', text: DUPLICATE };
}
