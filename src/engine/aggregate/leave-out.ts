import type { FindingCode } from '../calc/finding';
import { memoizeWeakly } from '../calc/memoize';
import type { Medium } from '../calc/substance';
import { isAreaRecord } from '../records/area-subject';
import { type Duplicates, groupRivals } from '../records/duplicates';
import {
  type Cause,
  type LedgerEntry,
  isComplete,
  oldestFirst,
  type Omission,
  type OpenQuestion,
  setCounted,
} from './entry';

// The ways to leave a record, or some of its results, out of the totals.

export function leaveOut(entry: LedgerEntry, omission: Omission): void {
  const { keys } = omission;
  const kept = keys && Object.entries(entry.counted).filter(([key]) => !keys.has(key));
  entry.omissions = [...entry.omissions, omission];
  setCounted(entry, kept ? Object.fromEntries(kept) : {});
}

const INCOMPLETE: Omission = { cause: 'incomplete', text: '记录尚未填写完整，或有错误没有更正。' };
const incompleteOmission = memoizeWeakly((media: readonly Medium[]): Omission => ({ ...INCOMPLETE, media }));

export const leaveOutIncomplete = (entry: LedgerEntry, media = entry.part.media): void =>
  leaveOut(entry, incompleteOmission(media));

/** An omission of all results, because `by` counts instead. */
export function supersededBy(by: LedgerEntry, cause: Cause, text: string): Omission {
  return { cause, text, by, media: by.part.media };
}

/** An omission that makes the total partial until the user answers the question. */
export function unsettledBy(question: OpenQuestion, text: string, media?: readonly Medium[]): Omission {
  return { cause: 'unsettled', text, media, question };
}

/** Findings that keep a record out of every total, regardless of other records. */
const BLOCKING_FINDINGS: ReadonlyMap<FindingCode, readonly [OpenQuestion['kind'], string]> = new Map([
  ['waiting', ['waiting', '导入的该行无法判断应归入哪个单位、年度或地区，尚未采用。请选择如何处理。']],
  ['conflict', ['conflict', '合并后有不同的版本。请选定一个。']],
  ['other-year', ['record', '定稿时的核算年度不是本项目的年度。请撤销定稿后核对，或删除它。']],
  ['outdated-pack', ['pack', '所用的系数与当前的系数包不一致。请按系数包更新，或确认保留原系数。']],
]);

/** Leaves a record out if it has one of these findings. Returns whether it did. */
export function leaveOutIfBlocked(entry: LedgerEntry): boolean {
  for (const { code } of entry.record.findings) {
    const block = BLOCKING_FINDINGS.get(code);
    if (!block) continue;
    leaveOut(entry, unsettledBy({ kind: block[0], entries: [entry] }, block[1], entry.part.media));
    return true;
  }
  return false;
}

const COPY = '与另一条记录是同一单位，数据也完全相同，只计一次。';
const SUSPECTED = '与另一条记录疑似重复。请合并为一条，或确认不是同一单位。';
const SAME_AREA = '与同一地区的另一条记录疑似重复。请合并为一条；分几部分核算的，请各填“分项名称”。';
const SUSPECTED_INCOMPLETE = '记录尚未填写完整，且与另一条记录疑似重复。请合并为一条，或确认不是同一单位后填完。';

/** Leaves out equal copies, and the duplicates that the user must decide on. Returns every entry that it left out. */
export function leaveOutDuplicates(
  duplicates: Duplicates<LedgerEntry>,
  extentOf: (entry: LedgerEntry) => Pick<Omission, 'keys' | 'media'> = ({ part }) => ({ media: part.media }),
): Set<LedgerEntry> {
  const leftOut = new Set(duplicates.copies.keys());
  for (const [copy, by] of duplicates.copies) leaveOut(copy, { cause: 'duplicate', text: COPY, by, ...extentOf(copy) });
  for (const group of groupRivals(duplicates)) {
    const question: OpenQuestion = { kind: 'duplicate', entries: group.sort(oldestFirst) };
    for (const entry of group) {
      // An incomplete duplicate already makes the total partial, so the complete record can count.
      if (entry.isComplete && !duplicates.rivals.get(entry)?.some(isComplete)) continue;
      const reason = entry.isComplete
        ? ({ cause: 'unsettled', text: isAreaRecord(entry.record) ? SAME_AREA : SUSPECTED } as const)
        : ({ cause: 'incomplete', text: SUSPECTED_INCOMPLETE } as const);
      leaveOut(entry, { ...reason, question, ...extentOf(entry) });
      leftOut.add(entry);
    }
  }
  return leftOut;
}
