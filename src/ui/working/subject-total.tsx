import { Fragment } from 'react';
import { Link } from 'react-router';
import type { SubjectLine, SubjectTotal } from '../../engine/aggregate';
import { FLOW_LABELS, FLOWS, groupBy } from '../../engine/calc';
import { numberHeader, TableHead } from '../controls/table-head';
import { routes } from '../routes';
import { Figure, longestFraction } from './figure';

/** The method that a figure took or, if it took several, what each gave. */
function Terms({ terms, flows }: Pick<SubjectLine, 'terms' | 'flows'>) {
  // Until a total is settled, some of its terms may still replace others.
  const separator = (flows.discharged ?? flows.generated)?.value ? ' ＋ ' : '；';
  if (terms.length < 2) return terms[0]?.source ?? '没有可用的数据';
  return terms.map(({ source, quantity }, index) => (
    <Fragment key={source}>
      {index > 0 && separator}
      <span className="total-term">
        {source} <Figure quantity={quantity} />
      </span>
    </Fragment>
  ));
}

/** A line for each reason. */
function Replaced({ lines }: Pick<SubjectTotal, 'lines'>) {
  const all = lines.flatMap(({ substance, replaced }) => replaced.map((term) => ({ ...term, substance })));
  return [...groupBy(all, ({ reason }) => reason)].map(([reason, terms]) => (
    <p key={reason} className="line-remark">
      未取用：
      {terms.map(({ source, quantity, substance }, index) => (
        <Fragment key={index}>
          {index > 0 && '；'}
          {source !== terms[index - 1]?.source && `${source}的`}
          {substance.label}
          {quantity.name?.flow === 'generated' && FLOW_LABELS.generated}
          {quantity.value && ' '}
          {quantity.value && <Figure quantity={quantity} withUnit />}
        </Fragment>
      ))}
      。{reason}
    </p>
  ));
}

/** A subject's total: a row for each substance with the methods that it took, and under it what they replaced. */
export function SubjectTotalView({ total }: { readonly total: SubjectTotal }) {
  const { edition, records, lines, questions, notes } = total;
  const record = records[0]?.context.record;
  const columns = FLOWS.flatMap((flow) => {
    const figures = lines.flatMap(({ flows }) => flows[flow] ?? []);
    return figures.length > 0 ? { flow, alignTo: longestFraction(figures) } : [];
  });
  return (
    <div className="site-total">
      {questions.map((question) => (
        <p key={question} className="finding-warning">
          <strong>{question}</strong>{' '}
          <Link className="no-print" to={routes.unsettledIn({ project: record?.projectId, unit: record?.subjectId })}>
            去处理
          </Link>
        </p>
      ))}
      {lines.length > 0 && (
        <table className="table unbroken" aria-label="单位合计">
          <TableHead
            headers={['指标', '单位', ...columns.map(({ flow }) => numberHeader(FLOW_LABELS[flow])), edition]}
          />
          <tbody>
            {lines.map(({ substance, unit, flows, terms }) => (
              <tr key={substance.key}>
                <th scope="row">{substance.label}</th>
                <td className="unit">{unit.label}</td>
                {columns.map(({ flow, alignTo }) => {
                  const figure = flows[flow];
                  return (
                    <td key={flow} className="number">
                      {figure ? <Figure quantity={figure} alignTo={alignTo} /> : <span className="unit">不计</span>}
                    </td>
                  );
                })}
                <td>
                  <Terms terms={terms} flows={flows} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <Replaced lines={lines} />
      {notes.length > 0 && <p className="line-remark">{notes.join('')}</p>}
    </div>
  );
}
