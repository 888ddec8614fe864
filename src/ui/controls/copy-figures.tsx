import { useState } from 'react';
import {
  type FigureCell,
  type FigureFormat,
  type FigureTable,
  formatCell,
  isFigure,
  MAX_PLACES,
  parseFigureFormat,
  toTabSeparated,
  UNIT_CHOICES,
} from '../../engine/aggregate';
import { formatCount } from '../../engine/calc';
import { copyText } from '../clipboard';
import { ReadOnlyContext } from '../contexts';
import { useSetting } from '../data/use-setting';
import { Button, type ButtonProps } from './button';
import { Dialog } from './dialog';
import { Pager } from './pager';
import { Select } from './select';
import './copy-figures.css';

const UNIT_TITLES: Readonly<Record<string, string>> = { 吨: '质量单位', 立方米: '水量单位', 标立方米: '气量单位' };
const PLACES = Array.from({ length: MAX_PLACES + 1 }, (_, count) => String(count));
const PAGE_SIZE = 50;

const isNumeric = (cell: FigureCell) => isFigure(cell) || (typeof cell === 'string' && cell.endsWith('%'));

interface FormatProps {
  readonly table: FigureTable;
  readonly format: FigureFormat;
  readonly onChange: (format: FigureFormat) => void;
}

function FormatChoices({ table, format, onChange }: FormatProps) {
  const isUsed = (unit: string) => table.rows.some((row) => row.some((cell) => isFigure(cell) && cell.unit === unit));
  return (
    <>
      {Object.entries(UNIT_CHOICES).map(
        ([base, choices]) =>
          isUsed(base) && (
            <label key={base}>
              {UNIT_TITLES[base]}
              <Select
                options={choices.map(({ label }) => label)}
                value={format.units[base] ?? base}
                onChange={(unit) => onChange({ ...format, units: { ...format.units, [base]: unit } })}
              />
            </label>
          ),
      )}
      <label>
        小数位数
        <Select options={PLACES} value={format.places} onChange={(text) => onChange({ ...format, places: +text })} />
      </label>
    </>
  );
}

function CopyDialog({ tables, onClose }: { readonly tables: readonly FigureTable[]; readonly onClose: () => void }) {
  const [stored, store] = useSetting('figureFormat');
  const [{ shown, page }, setShown] = useState({ shown: 0, page: 1 });
  const [status, setStatus] = useState('');
  const table = tables[shown];
  if (stored === undefined || !table) return null;

  const format = parseFigureFormat(stored);
  function setFormat(next: FigureFormat) {
    store(JSON.stringify(next));
    setStatus('');
  }
  const copy = (text: string, done: string) =>
    void copyText(text).then((isCopied) =>
      setStatus(isCopied ? `已复制${done}` : '浏览器不允许复制。请选中表中的内容，按 Ctrl+C 复制。'),
    );
  const rows = table.rows.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  const alignment = table.header.map((_, at) => (rows.some((row) => isNumeric(row[at] ?? '')) ? 'number' : undefined));
  const isTooSmall = (cell: FigureCell) => isFigure(cell) && /^[<>]/.test(formatCell(cell, format));
  function renderCell(cell: FigureCell) {
    const text = formatCell(cell, format);
    if (!isFigure(cell)) return text;
    const unit = formatCell({ unit: cell.unit, title: '' }, format);
    const className = cell.marks.length > 0 || isTooSmall(cell) ? 'copy-figure copy-marked' : 'copy-figure';
    return (
      <Button variant="plain" className={className} onClick={() => copy(text, `：${text}，单位为${unit}。`)}>
        {text}
      </Button>
    );
  }
  const copyAll = () =>
    copy(toTabSeparated(table, format), `整表（${formatCount(table.rows.length)} 行），可粘贴到 Excel 或 WPS。`);
  const footer = (
    <>
      <output className="copy-status">{status}</output>
      <Button onClick={onClose}>关闭</Button>
      <Button variant="primary" onClick={copyAll}>
        复制整表
      </Button>
    </>
  );
  return (
    <Dialog title="复制数据" className="copy-dialog" width={980} centered footer={footer} onClose={onClose}>
      <div className="copy-choices">
        {tables.length > 1 ? (
          <Select
            aria-label="表格"
            options={tables.map((each, index) => ({ value: String(index), label: each.title }))}
            value={shown}
            onChange={(next) => setShown({ shown: Number(next), page: 1 })}
          />
        ) : (
          <strong>{table.title}</strong>
        )}
        <FormatChoices table={table} format={format} onChange={setFormat} />
      </div>
      <div className="copy-table">
        <table className="table" aria-label={table.title}>
          <thead>
            <tr>
              {table.header.map((cell, at) => (
                <th key={at} scope="col" className={alignment[at]}>
                  {formatCell(cell, format)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={index}>
                {row.map((cell, at) => (
                  <td key={at} className={alignment[at]}>
                    {renderCell(cell)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager
        current={page}
        pageSize={PAGE_SIZE}
        total={table.rows.length}
        onChange={(next) => setShown({ shown, page: next })}
      />
      <p className="help">
        点击数值可单独复制。数值由精确值按 GB/T 8170 一次修约；带括号说明的，连同说明一并复制。
        {rows.some((row) => row.some(isTooSmall)) && (
          <span className="finding-warning">带“&lt;”或“&gt;”的数值不为 0，请增加小数位数或改用较小的单位。</span>
        )}
      </p>
    </Dialog>
  );
}

interface Props extends Pick<ButtonProps, 'size'> {
  /** Called only when the dialog opens. */
  readonly getTables: () => readonly FigureTable[];
}

/** Shows tables in the units and the precision that the user chooses, to copy a figure or a whole table as shown. */
export function CopyFigures({ getTables, size }: Props) {
  const [tables, setTables] = useState<readonly FigureTable[]>();
  return (
    <ReadOnlyContext value={false}>
      <Button size={size} className="no-print" onClick={() => setTables(getTables())}>
        复制数据
      </Button>
      {tables && <CopyDialog tables={tables} onClose={() => setTables(undefined)} />}
    </ReadOnlyContext>
  );
}
