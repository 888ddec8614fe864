import type { HourlyImport } from '../../../engine/records';
import './hourly.css';

const MAX_NAMED_FILES = 12;

/** Which files a record's hourly data came from, and how they were read. */
export function ImportDetails({ of }: { readonly of: HourlyImport | undefined }) {
  if (!of) return null;
  const { files, account, hash } = of;
  const named = files.slice(0, MAX_NAMED_FILES).join('、');
  const rows = [
    { label: '数据文件', text: files.length > MAX_NAMED_FILES ? `${named}等 ${files.length} 个` : named },
    ...account,
    { label: '数据校验码', text: hash.slice(0, 16) },
  ];
  return (
    <table className="table import-account">
      <tbody>
        {rows.map(({ label, text }) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            <td className="text">{text}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
