import { Link } from 'react-router';
import type { SubjectTotal } from '../../engine/aggregate';
import { partName } from '../../engine/records';
import { TableHead } from '../controls/table-head';
import { routes } from '../routes';
import { Figure } from './figure';
import { ResultTables } from './result-tables';

function Choices({ choices }: Pick<SubjectTotal, 'choices'>) {
  if (choices.length === 0) return null;
  const reasons = [...new Set(choices.flatMap(({ terms }) => terms.flatMap(({ reason }) => reason ?? [])))];
  return (
    <>
      <table className="table unbroken">
        <caption>各种方法的结果，同一排放口按自动监测、手工监测、系数法的顺序取用</caption>
        <TableHead headers={['指标', '来源', '数值', '是否取用']} />
        {choices.map(({ label, terms }) => (
          <tbody key={label}>
            {terms.map(({ source, quantity, reason }, row) => (
              <tr key={row}>
                {row === 0 && (
                  <th scope="rowgroup" rowSpan={terms.length}>
                    {label}
                  </th>
                )}
                <td>{source}</td>
                <td className="number">
                  <Figure quantity={quantity} withUnit />
                </td>
                <td>{reason ? `未取用[${reasons.indexOf(reason) + 1}]` : <strong>取用</strong>}</td>
              </tr>
            ))}
          </tbody>
        ))}
      </table>
      {reasons.map((reason, index) => (
        <p key={reason} className="line-remark">
          [{index + 1}] {reason}
        </p>
      ))}
    </>
  );
}

/** A subject's total, with the figures that were passed over beside those that were used. */
export function SubjectTotalView({ total }: { readonly total: SubjectTotal }) {
  const { edition, records, results, choices, questions, notes } = total;
  const record = records[0]?.context.record;
  return (
    <div className="site-total">
      <p className="table-title">
        {records.map(partName).join('、')}的合计（{edition}）
      </p>
      {questions.map((question) => (
        <p key={question} className="finding-warning">
          <strong>{question}</strong>{' '}
          <Link className="no-print" to={routes.unsettledIn({ project: record?.projectId, unit: record?.subjectId })}>
            去处理
          </Link>
        </p>
      ))}
      <ResultTables results={results} />
      {notes.map((note) => (
        <p key={note} className="line-remark">
          {note}
        </p>
      ))}
      <Choices choices={choices} />
    </div>
  );
}
