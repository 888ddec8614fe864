import { type Duplicates, rivalGroups } from '../records/duplicates';
import { type Entry, isComplete, leaveOut, type Omission, oldestFirst, type Question } from './entry';

const COPY = '与另一条记录是同一单位，数据也完全相同，只计一次。';
const SUSPECTED = '与另一条记录疑似重复。请合并为一条，或确认不是同一单位。';
const SUSPECTED_INCOMPLETE = '记录还没有填完整，且与另一条记录疑似重复。请合并为一条，或确认不是同一单位后填完。';

/** Leaves out equal copies, and the duplicates that the user must decide on. Returns every entry that it left out. */
export function leaveOutDuplicates(
  duplicates: Duplicates<Entry>,
  extentOf: (entry: Entry) => Pick<Omission, 'keys' | 'media'> = ({ part }) => ({ media: part.media }),
): Set<Entry> {
  const leftOut = new Set(duplicates.copies.keys());
  for (const [copy, by] of duplicates.copies) leaveOut(copy, { cause: 'duplicate', text: COPY, by, ...extentOf(copy) });
  for (const group of rivalGroups(duplicates)) {
    const question: Question = { kind: 'duplicate', entries: group.sort(oldestFirst) };
    for (const entry of group) {
      // An incomplete duplicate already makes the total partial, so the complete record can count.
      if (entry.isComplete && !duplicates.rivals.get(entry)?.some(isComplete)) continue;
      const reason = entry.isComplete
        ? ({ cause: 'unsettled', text: SUSPECTED } as const)
        : ({ cause: 'incomplete', text: SUSPECTED_INCOMPLETE } as const);
      leaveOut(entry, { ...reason, question, ...extentOf(entry) });
      leftOut.add(entry);
    }
  }
  return leftOut;
}
