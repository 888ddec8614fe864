import { useEffect, useRef } from 'react';
import { citeCell } from '../../engine/calc';
import { type CellAddress, citeManual, COMBINATION_KEYS, isPack } from '../../engine/reference';
import { TableHead } from '../../ui/controls/table-head';

/** A manual's table, with one cell and its row marked. */
export function SourceTable({ address }: { readonly address: CellAddress }) {
  const { table, header, cell, keys, citation, footnotes = [] } = address;
  const { file } = table.contents;
  const marks = [...new Set(file.rows[cell?.row ?? -1]?.flatMap((each) => each.marks))];
  // A stage's copy of a pack is of one combination, which is said once.
  const shared = isPack(table.spec.manual) ? COMBINATION_KEYS.length : 0;
  const combination = file.rows[0]?.slice(0, shared).flatMap(({ text }) => (text === '/' ? [] : text)) ?? [];
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row = frame.current?.querySelector<HTMLElement>('[aria-current]');
    if (row && frame.current) frame.current.scrollTop = row.offsetTop - frame.current.clientHeight / 2;
  }, []);

  return (
    <section>
      <p className="table-title">{citation?.table || table.caption}</p>
      <p className="muted">
        {citation ? citeCell({ ...citation, table: '' }) : citeManual(table.spec.manual)}
        {!cell && `。表中没有“${keys.join('，')}”的该项。`}
      </p>
      {shared > 0 && <p className="table-row">{combination.join('，')}</p>}
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- so that the keyboard can scroll it */}
      <div className="source-table" ref={frame} tabIndex={0}>
        <table className="table">
          <TableHead headers={file.headers.slice(shared)} />
          <tbody>
            {file.rows.map((row, index) => (
              <tr key={index} aria-current={index === cell?.row || undefined}>
                {row.slice(shared).map(({ text, marks: own }, column) => (
                  <td key={column} title={own.map((mark) => mark.text).join('\n')}>
                    {index === cell?.row && file.headers[shared + column] === header ? <mark>{text}</mark> : text}
                    {own.length > 0 && <sup>注</sup>}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {file.heading.has('表注') && <p className="line-remark">表注：{file.heading.get('表注')}</p>}
      {footnotes.length > 0 && <p className="line-remark">表注：{footnotes.join('；')}。</p>}
      {marks.map(({ kind, text }) => (
        <p key={text} className="line-remark">
          本软件{kind}：{text}
        </p>
      ))}
    </section>
  );
}
