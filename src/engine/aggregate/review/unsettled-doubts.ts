import { forEachSliced, type Sliced } from '../../calc/sliced';
import { quote } from '../../calc/text';
import { rollUp } from '../ledger';
import { COUNTRY } from '../place-tree';
import { listedName, type Summary, topicTitle } from '../summary';
import { sliceOf } from '../total';
import { copiesIn, unsettledIn } from '../unsettled';
import type { Raise } from './doubt';

const NAME = '@subject.name';
const COPY = '与另一条记录完全相同，汇总时只计一次。请合并为一条。';

/** What a record's own findings say already, and what no one record can mend. */
const NOT_RAISED = ['waiting', 'conflict', 'pack', 'edition', 'place', 'county'];

/** Raises a doubt about each record that the ledger cannot count for the sake of another. */
export function* findUnsettled(records: readonly Summary[], raise: Raise): Sliced<void> {
  // Only a question that is not raised here depends on the edition.
  const ledger = yield* rollUp(records, '2021');
  const whole = sliceOf(ledger, { place: COUNTRY });
  yield* forEachSliced(copiesIn(whole).flat(), ({ record }) =>
    raise(record.id, { kind: 'duplicate', describe: () => COPY, path: NAME }),
  );
  yield* forEachSliced(unsettledIn(whole), ({ kind, entries, text }) => {
    if (NOT_RAISED.includes(kind)) return;
    if (kind === 'incomplete') {
      for (const { record: open, site = [], edition } of entries) {
        const describe = () =>
          `算不出本单位的合计：它的另一条记录${quote(listedName(open))}（${topicTitle(open)}）还未完成。`;
        for (const other of site) {
          if (other.isComplete && other.edition === edition) raise(other.record.id, { kind: 'site', describe });
        }
      }
      return;
    }
    for (const entry of kind === 'plants' ? entries.slice(0, 1) : entries) {
      const other = entries.find((each) => each !== entry)?.record;
      const describe = () => (kind === 'duplicate' && other ? `另一条是${quote(listedName(other))}。${text}` : text);
      raise(entry.record.id, kind === 'duplicate' ? { kind, describe, path: NAME } : { kind: 'site', describe });
    }
  });
}
