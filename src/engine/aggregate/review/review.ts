import { getOrCreate } from '../../calc/memoize';
import { filterSliced, forEachSliced, type Sliced } from '../../calc/sliced';
import { quote } from '../../calc/text';
import { rollUp } from '../ledger';
import { WHOLE_COUNTRY } from '../place-tree';
import { listedName, type Summary, topicTitle } from '../summary';
import { sliceOf } from '../total';
import { listCopies, listUnsettled } from '../unsettled';
import type { AnomaliesById, Anomaly, ReportAnomaly } from './anomaly';
import { findOutliers } from './peers';
import { type EarlierProject, findChanges } from './year-changes';

const NAME_PATH = '@subject.name';
const COPY = '与另一条记录完全相同，汇总时只计一次。请合并为一条。';

/** Questions that a record's own findings already report, or that no single record can settle. */
const NOT_REPORTED = ['waiting', 'conflict', 'pack', 'edition', 'place', 'county'];

/** Reports each record that the ledger cannot count because of another record. */
function* findUnsettled(records: readonly Summary[], report: ReportAnomaly): Sliced<void> {
  // Either edition will do: the only question that depends on it is not reported here.
  const ledger = yield* rollUp(records, '2021');
  const whole = sliceOf(ledger, { place: WHOLE_COUNTRY });
  yield* forEachSliced(listCopies(whole).flat(), ({ record }) =>
    report(record.id, { kind: 'duplicate', describe: () => COPY, path: NAME_PATH }),
  );
  yield* forEachSliced(listUnsettled(whole), ({ kind, entries, text }) => {
    if (NOT_REPORTED.includes(kind)) return;
    if (kind === 'incomplete') {
      for (const { record: incomplete, site = [], edition } of entries) {
        const describe = () =>
          `无法计算本单位的合计：其另一条记录${quote(listedName(incomplete))}（${topicTitle(incomplete)}）尚未完成。`;
        for (const other of site) {
          if (other.isComplete && other.edition === edition) report(other.record.id, { kind: 'site', describe });
        }
      }
      return;
    }
    for (const entry of kind === 'plants' ? entries.slice(0, 1) : entries) {
      const other = entries.find((each) => each !== entry)?.record;
      const describe = () => (kind === 'duplicate' && other ? `另一条是${quote(listedName(other))}。${text}` : text);
      report(entry.record.id, kind === 'duplicate' ? { kind, describe, path: NAME_PATH } : { kind: 'site', describe });
    }
  });
}

/** Compares a project's records with one another, and with an earlier project's. */
export function* review(all: readonly Summary[], earlier?: EarlierProject): Sliced<AnomaliesById> {
  const records = yield* filterSliced(all, ({ isDeleted }) => !isDeleted);
  const anomalies = new Map<string, Anomaly[]>();
  const report: ReportAnomaly = (id, anomaly) => getOrCreate(anomalies, id, () => []).push(anomaly);
  yield* findUnsettled(records, report);
  yield* findOutliers(records, report);
  if (earlier) yield* findChanges(records, earlier, report);
  return anomalies;
}
