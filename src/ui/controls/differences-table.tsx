import type { Difference } from '../../engine/records';
import { TableHead } from './table-head';
import './differences-table.css';

interface Props {
  readonly differences: readonly Difference[];
  /** The headings of the two sides: 本机的版本, 文件中的版本. */
  readonly before: string;
  readonly after: string;
  /** The table's accessible name. */
  readonly label?: string;
}

const cell = (text: string) => <td>{text || <span className="muted">（空）</span>}</td>;

/** Two versions of a record, field by field. */
export function DifferencesTable({ differences, before, after, label = '不同之处' }: Props) {
  if (differences.length === 0) return <p className="muted">填写的内容没有不同。</p>;
  return (
    <table className="table differences" aria-label={label}>
      <TableHead headers={['项目', before, after]} />
      <tbody>
        {differences.map((difference, index) => (
          <tr key={index}>
            <th scope="row">{difference.label}</th>
            {cell(difference.before)}
            {cell(difference.after)}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
