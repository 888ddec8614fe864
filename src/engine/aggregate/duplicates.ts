import { type Duplicates, rivalGroups } from '../records/duplicates';
import { type Entry, isComplete, leaveOut, type Omission, oldestFirst, type Question } from './entry';

const COPY = '与另一条记录是同一单位，数据也完全相同，只计一次。';
const RIVALS = '与另一条记录疑似重复。请合并为一条，或确认不是同一单位。';
const UNFINISHED_RIVAL = '记录还没有填完整，且与另一条记录疑似重复。请合并为一条，或确认不是同一单位后填完。';

/** Leaves out the copies, and the records that the user must decide on. Gives all that it left out. */
export function leaveOutDuplicates(
  duplicates: Duplicates<Entry>,
  extentOf: (entry: Entry) => Pick<Omission, 'keys' | 'media'> = ({ part }) => ({ media: part.media }),
): Set<Entry> {
  const left = new Set(duplicates.copies.keys());
  for (const [copy, by] of duplicates.copies) leaveOut(copy, { cause: 'duplicate', text: COPY, by, ...extentOf(copy) });
  for (const group of rivalGroups(duplicates)) {
    const question: Question = { kind: 'duplicate', entries: group.sort(oldestFirst) };
    for (const entry of group) {
      // An unfinished rival leaves its own hole, so the finished record can stay.
      if (entry.isComplete && !duplicates.rivals.get(entry)?.some(isComplete)) continue;
      const why = entry.isComplete
        ? ({ cause: 'unsettled', text: RIVALS } as const)
        : ({ cause: 'incomplete', text: UNFINISHED_RIVAL } as const);
      leaveOut(entry, { ...why, question, ...extentOf(entry) });
      left.add(entry);
    }
  }
  return left;
}
