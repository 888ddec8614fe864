import { resultsTable } from '../../../engine/aggregate';
import { isVolume } from '../../../engine/reference';
import { useOpenRecord } from '../../../ui/contexts';
import { CopyFigures } from '../../../ui/controls/copy-figures';
import { Findings } from '../../../ui/controls/findings';
import { ResultTables } from '../../../ui/working/result-tables';

/** The totals under the grid, and the findings that belong to no field. */
export function FactoryTotals() {
  const { assessment } = useOpenRecord();
  const { work, findings, method } = assessment;
  const general = findings.filter(({ path }) => !path);
  if (work.resultLines.length === 0) return <Findings findings={general} />;
  return (
    <section className="factory-totals" aria-label="全年合计">
      <div className="copy-title">
        <h3>全年合计</h3>
        <CopyFigures size="small" getTables={() => [resultsTable(assessment)]} />
      </div>
      <ResultTables results={work.resultLines} findings={findings} />
      <Findings findings={general} />
      {work.rows.some(({ substance }) => isVolume(substance)) &&
        method.resultNotes?.map((note) => (
          <p key={note} className="help">
            {note}
          </p>
        ))}
    </section>
  );
}
