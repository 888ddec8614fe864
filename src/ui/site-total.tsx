import { groupBy } from '../engine/core/group-by';
import { labelOf } from '../engine/core/describe';
import { type Contest, partName, type SiteTotal } from '../engine/records/site-totals';
import { Figure } from './working/figure';
import { ResultTables } from './working/result-tables';

function Contests({ contests }: { readonly contests: readonly Contest[] }) {
  if (contests.length === 0) return null;
  const reasons = [...new Set(contests.flatMap(({ candidates }) => candidates.flatMap(({ reason }) => reason ?? [])))];
  return (
    <>
      {[...groupBy(contests, ({ outlet }) => outlet)].map(([outlet, own]) => {
        const records = [...new Set(own.flatMap(({ candidates }) => candidates.map(({ record }) => record)))];
        return (
          <table className="table unbroken" key={outlet}>
            <caption>{outlet && `${outlet}：`}各种方法的结果，按自动监测、手工监测、系数法的顺序取用</caption>
            <thead>
              <tr>
                <th scope="col">指标</th>
                {records.map((record) => (
                  <th key={record.id} scope="col" className="number">
                    {outlet ? record.topic.title : partName(record)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {own.map(({ candidates }, row) => (
                <tr key={row}>
                  <th scope="row">{candidates[0] && labelOf(candidates[0].figure)}</th>
                  {records.map((record) => {
                    const candidate = candidates.find((each) => each.record === record);
                    return (
                      <td key={record.id} className="number">
                        {candidate && (
                          <>
                            <Figure quantity={candidate.figure} withUnit />{' '}
                            {candidate.reason ? (
                              `未取用[${reasons.indexOf(candidate.reason) + 1}]`
                            ) : (
                              <strong>取用</strong>
                            )}
                          </>
                        )}
                      </td>
                    );
                  })}
                </tr>
              ))}
            </tbody>
          </table>
        );
      })}
      {reasons.map((reason, index) => (
        <p key={reason} className="line-remark">
          [{index + 1}] {reason}
        </p>
      ))}
    </>
  );
}

/** A unit's total, with the figures that were passed over beside those that were taken. */
export function SiteTotalView({ total }: { readonly total: SiteTotal }) {
  const { edition, records, results, contests, notes } = total;
  return (
    <div className="site-total">
      <p className="table-title">
        {records.map(partName).join('、')}的合计（{edition}）
      </p>
      <ResultTables results={results} />
      {notes.map((note) => (
        <p key={note} className="finding-warning">
          <strong>{note}</strong>
        </p>
      ))}
      <Contests contests={contests} />
    </div>
  );
}
