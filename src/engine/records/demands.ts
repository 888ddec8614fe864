import { type Finding, finding } from '../calc/finding';
import type { Evaluation } from '../methods/evaluate';
import type { RecordContext } from './entities';

const NO_RESULT = finding('missing', '还没有任何一项的数据是齐全的，算不出结果。请至少填齐一项。');
const NO_TOTAL = finding('missing', '只算出了部分分项，没有合计，无法汇总。请把其余各项填齐，确实没有的填 0。');

/**
 * A calculation's findings, with what a project demands beyond it of a record that is to count in totals: a whole
 * result, and the user's word wherever a blank was taken for "there is none".
 */
export function withDemands({ work, findings }: Evaluation, { record }: RecordContext): readonly Finding[] {
  const hasError = findings.some(({ level }) => level === 'error');
  if (!hasError && work.resultLines.length === 0) return [NO_RESULT, ...findings];
  // A training example belongs to no project, and works only what the manual does.
  if (record.projectId === '') return findings;
  // Until all else is filled in it is one blank among others, which a form does not yet hold against the user.
  const code = hasError ? 'missing' : 'unconfirmed';
  const demanded = findings.map((each): Finding =>
    each.code === 'unconfirmed' ? { ...each, code, level: 'error' } : each,
  );
  return hasError || work.resultLines.some(({ name }) => !name?.part) ? demanded : [NO_TOTAL, ...demanded];
}
