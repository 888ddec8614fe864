import { type Finding, finding } from '../calc/finding';
import type { Evaluation } from '../methods/evaluate';
import type { RecordContext } from './entities';

const NO_RESULT = finding('missing', '各项数据均不齐全，无法计算结果。请至少填齐一项。');
const NO_TOTAL = finding('missing', '只算出了部分分项，没有合计，无法汇总。请把其余各项填齐，确实没有的填 0。');

/** Adds what a record needs in order to count in totals: a whole result, and confirmation of each blank read as "none". */
export function withProjectRequirements({ work, findings }: Evaluation, { record }: RecordContext): readonly Finding[] {
  const hasError = findings.some(({ level }) => level === 'error');
  if (!hasError && work.resultLines.length === 0) return [NO_RESULT, ...findings];
  // A training example belongs to no project, and calculates only what the manual does.
  if (record.projectId === '') return findings;
  // While there are other errors it is just one more blank, which the form does not highlight yet.
  const code = hasError ? 'missing' : 'unconfirmed';
  const escalated = findings.map((each): Finding =>
    each.code === 'unconfirmed' ? { ...each, code, level: 'error' } : each,
  );
  return hasError || work.resultLines.some(({ name }) => !name?.part) ? escalated : [NO_TOTAL, ...escalated];
}
