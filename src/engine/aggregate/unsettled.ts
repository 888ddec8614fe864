import { getOrCreate } from '../calc/memoize';
import { PARTS } from '../methods/definition/parts';
import { listOmissions } from './details';
import { type LedgerEntry, oldestFirst, type OpenQuestion, UNSETTLED_TITLES } from './entry';
import { NO_COUNTY } from './lacking-results';
import { contains } from './place-tree';
import { needsUserAction, type Slice } from './total';

// 待处理: everything that makes a total partial and that the user can settle.

export interface Unsettled extends OpenQuestion {
  /** The reason, with its remedy. */
  readonly text: string;
}

const KINDS = Object.keys(UNSETTLED_TITLES);

/** The incomplete records of rural sewage. Their villages need these completed, and not a second county record. */
export const listCountyDrafts = ({ subtotals }: Slice): LedgerEntry[] =>
  subtotals.flatMap(({ part, entries }) =>
    part === PARTS.rural ? entries.filter(({ isVillage, isComplete }) => !isVillage && !isComplete) : [],
  );

/** Lists each question once, sorted by kind. */
export function listUnsettled(slice: Slice): Unsettled[] {
  const items = new Map<unknown, Unsettled>();
  const villages = new Map<string, LedgerEntry[]>();
  for (const [entry, omission] of listOmissions(slice)) {
    const { cause, text, question } = omission;
    if (text === NO_COUNTY) getOrCreate(villages, entry.area.region?.code ?? '', () => []).push(entry);
    if (!needsUserAction(omission)) continue;
    const { kind, entries } = question ?? { kind: cause === 'incomplete' ? 'incomplete' : 'record', entries: [entry] };
    const key = entries.length === 1 ? `${kind} ${entries[0]?.record.id} ${kind === 'record' && text}` : question;
    // An incomplete record's own reason takes priority over that of a record that waits for it.
    if (!items.has(key) || (kind === 'incomplete' && !question)) items.set(key, { kind, entries, text });
  }
  const drafts = villages.size > 0 ? listCountyDrafts(slice) : [];
  for (const entries of villages.values()) {
    const isStarted = drafts.some(({ area }) => entries.every((village) => contains(area, village.area)));
    if (!isStarted) items.set(entries, { kind: 'county', entries, text: NO_COUNTY });
  }
  return [...items.values()].sort(
    ({ kind: a, entries: [one] }, { kind: b, entries: [other] }) =>
      KINDS.indexOf(a) - KINDS.indexOf(b) || (one && other ? oldestFirst(one, other) : 0),
  );
}

/** Each record that has equal copies, followed by its copies. They count once, so joining them changes no total. */
export function listCopies({ subtotals }: Slice): (readonly [LedgerEntry, ...LedgerEntry[]])[] {
  const copies = new Map<LedgerEntry, LedgerEntry[]>();
  for (const entry of subtotals.flatMap(({ entries }) => entries)) {
    const original = entry.omissions.find(({ cause }) => cause === 'duplicate')?.by;
    if (original) getOrCreate(copies, original, () => []).push(entry);
  }
  return [...copies].map(([original, others]) => [original, ...others]);
}
