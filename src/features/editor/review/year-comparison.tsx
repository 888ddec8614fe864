import { memo, useState } from 'react';
import { useLocation } from 'react-router';
import { anomalyFinding, compareResults, MAX_PERCENT, REASON_LABEL, type Summary } from '../../../engine/aggregate';
import { useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { ComparisonSelect } from '../../../ui/controls/comparison';
import { Dialog } from '../../../ui/controls/dialog';
import { Findings } from '../../../ui/controls/findings';
import { StateTag } from '../../../ui/controls/state-tag';
import { numberHeader, TableHead } from '../../../ui/controls/table-head';
import { useRecordReview } from './use-record-review';
import './year-comparison.css';

/** The record's doubts, and the reason given for those that no longer count. */
export const Doubts = memo(function Doubts() {
  const review = useRecordReview();
  if (!review) return null;
  const { anomalies, explained, askReason } = review;
  const reason = explained[0]?.reason;
  const isUnexplained = anomalies.some(({ basis }) => basis);
  if (anomalies.length === 0 && !reason) return null;
  return (
    <section className={anomalies.length > 0 ? 'callout doubts' : 'doubts'} aria-label="待核实事项">
      <div>
        <Findings findings={anomalies.map(anomalyFinding)} linked />
        {reason && (
          <p className="remark">
            <strong>{REASON_LABEL}</strong> {reason.text} <span className="muted">（{reason.author}）</span>
          </p>
        )}
      </div>
      {(isUnexplained || reason) && (
        <Button size="small" disabled={false} onClick={askReason}>
          {isUnexplained ? '填写' : '修改'}
          {REASON_LABEL}
        </Button>
      )}
    </section>
  );
});

function Results({
  own,
  previous,
  year,
}: {
  readonly own: Summary;
  readonly previous: Summary;
  readonly year: string;
}) {
  const rows = compareResults(own, previous);
  if (rows.length === 0) return <p className="help">两个年度均无核算结果。</p>;
  return (
    <>
      <table className="table year-results" aria-label="两年结果对比">
        <TableHead
          headers={['指标', '单位', numberHeader(`${year} 年`), numberHeader('本年度'), numberHeader('变化')]}
        />
        <tbody>
          {rows.map(({ key, label, unit, before, now, change, isLarge }) => (
            <tr key={key}>
              <th scope="row">{label}</th>
              <td>{unit}</td>
              <td className="number">{before || '—'}</td>
              <td className="number">{now || '—'}</td>
              <td className="number">
                <span className={isLarge ? 'earlier-large' : undefined}>{change || '—'}</span>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="help">变化超过 {MAX_PERCENT}% 的已标出。往年数据仅供对照，不参与本年度核算。</p>
    </>
  );
}

/** Both years' results, and the choice of the other year. Nothing if there is no project to compare with. */
export const YearComparison = memo(function YearComparison() {
  const review = useRecordReview();
  if (!review || review.comparison.others.length === 0) return null;
  const { comparison, year, own, previous } = review;
  return (
    <section className="report-part" aria-label="与往年对比">
      <div className="year-heading">
        <h3>{year ? `与 ${year} 年对比` : '与往年对比'}</h3>
        <ComparisonSelect comparison={comparison} />
      </div>
      {year && !previous && <p className="help">{year} 年的项目中未找到本单位或本地区的同类记录。</p>}
      {year && previous && <Results own={own} previous={previous} year={year} />}
    </section>
  );
});

/** The record's state for its bar. With doubts, it leads to them from any step. */
export function ReviewedStateTag() {
  const review = useRecordReview();
  const { state } = useOpenRecord().assessment;
  // A link to a field closes the dialog.
  const { key } = useLocation();
  const [openedIn, setOpenedIn] = useState<string>();
  const count = review?.anomalies.length ?? 0;
  const tag = <StateTag state={review?.state ?? state} />;
  if (openedIn !== undefined && (openedIn !== key || count === 0)) setOpenedIn(undefined);
  return (
    <>
      {count > 0 ? (
        <Button variant="link" className="doubts-opener" title="查看待核实事项" onClick={() => setOpenedIn(key)}>
          {tag} <span className="doubts-count">待核实 {count} 项</span>
        </Button>
      ) : (
        tag
      )}
      {openedIn === key && (
        <Dialog title="待核实事项" width={720} onClose={() => setOpenedIn(undefined)}>
          <Doubts />
          <YearComparison />
        </Dialog>
      )}
    </>
  );
}
