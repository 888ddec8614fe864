import { isVolume } from '../../../engine/reference';
import { useOpenRecord } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { ResultTables } from '../../../ui/working/result-tables';

/** The totals under the grid, and the findings that belong to no field. */
export function FactoryTotals() {
  const { work, findings, method } = useOpenRecord().assessment;
  const general = findings.filter(({ path }) => !path);
  if (work.resultLines.length === 0) return <Findings findings={general} />;
  return (
    <section className="factory-totals" aria-label="全年合计">
      <h3>全年合计</h3>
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
