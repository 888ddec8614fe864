import type { FindingCode } from '../calc/finding';
import { unsettledBy, type Entry, leaveOut, type Question } from './entry';

// Records whose own state keeps them out of every total, regardless of other records.

const BLOCKING_FINDINGS: ReadonlyMap<FindingCode, readonly [Question['kind'], string]> = new Map([
  ['waiting', ['waiting', '导入的这一行看不出该记到哪个单位、年度或地区，还没有采用。请选择如何处理。']],
  ['conflict', ['conflict', '合并后有不同的版本。请选定一个。']],
  ['other-year', ['record', '定稿时的核算年度不是本项目的年度。请撤销定稿后核对，或删除它。']],
  ['outdated-pack', ['pack', '所用的系数与现在的系数包不一致。请按系数包更新，或确认保留原系数。']],
]);

/** Leaves a record out if it has one of these findings. Returns whether it did. */
export function leaveOutIfBlocked(entry: Entry): boolean {
  for (const { code } of entry.record.findings) {
    const hold = BLOCKING_FINDINGS.get(code);
    if (!hold) continue;
    leaveOut(entry, unsettledBy({ kind: hold[0], entries: [entry] }, hold[1], entry.part.media));
    return true;
  }
  return false;
}
