import { useState } from 'react';
import { formatCount } from '../../engine/calc';
import { sheetName } from '../../engine/records';
import { findRegion } from '../../engine/reference';
import type { ImportChoices, SheetRead } from '../../files/import/dropped';
import { type ColumnReading, type SheetReading, SKIP_LABELS } from '../../files/import/tables/reading';
import { findTableForm } from '../../files/spreadsheet/columns';
import { REGION } from '../../files/spreadsheet/columns/heading-columns';
import { DataTable } from '../../ui/controls/data-table';
import { Select } from '../../ui/controls/select';
import { RegionInput } from '../../ui/controls/suggest-input';
import { TableHead } from '../../ui/controls/table-head';
import type { ImportPreviewData } from '../../worker/import-tasks';
import { FormOptions } from './templates';

interface ChoiceProps {
  readonly choices: ImportChoices;
  readonly onChoose: (choices: Partial<ImportChoices>) => void;
}

type SheetProps = ChoiceProps & { readonly read: SheetRead };

const isSameSheet = ({ file, sheet }: SheetRead, other: Pick<SheetRead, 'file' | 'sheet'>) =>
  file === other.file && sheet === other.sheet;

function Columns({ read, reading, choices, onChoose }: SheetProps & { readonly reading: SheetReading }) {
  const { file, sheet } = read;
  const readable = findTableForm(read.form)?.readable ?? [];
  const choose = ({ index }: ColumnReading, key: string) => {
    const others = choices.columns.filter((each) => !isSameSheet(read, each) || each.index !== index);
    onChoose({ columns: [...others, { file, sheet, index, key: key || null }] });
  };
  return (
    <table className="table import-columns" aria-label={`${sheetName(read)}的各列`}>
      <TableHead headers={['列', '表头', '读作', '说明']} />
      <tbody>
        {reading.columns.map((column) => (
          <tr key={column.index}>
            <th scope="row">{column.letter}</th>
            <td>{column.header}</td>
            <td>
              <Select
                size="small"
                aria-label={`${column.letter} 列读作`}
                options={readable.map(({ key, title }) => ({ value: key, label: title }))}
                value={column.key ?? (column.isDoubtful ? '?' : '')}
                onChange={(key) => choose(column, key)}
              >
                {!column.key && column.isDoubtful && (
                  <option value="?" disabled>
                    请选择
                  </option>
                )}
                <option value="">不导入</option>
              </Select>
            </td>
            <td className={column.isDoubtful ? 'finding-warning' : 'muted'}>{column.note}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function SheetView(props: SheetProps) {
  const { read, choices, onChoose } = props;
  const { file, sheet, form, reading } = read;
  const doubtfulCount = reading?.columns.filter(({ isDoubtful }) => isDoubtful).length ?? 0;
  const [isOpen, setOpen] = useState(doubtfulCount > 0);
  const choose = (id: string) =>
    onChoose({
      forms: [...choices.forms.filter((each) => !isSameSheet(read, each)), { file, sheet, form: id }],
      columns: choices.columns.filter((each) => !isSameSheet(read, each)),
    });
  const missing = reading?.missing.map(({ title }) => title) ?? [];
  const notes = [...(reading?.notes ?? []), ...(reading?.omissions.map(({ message }) => message) ?? [])];
  if (missing.length > 0) notes.unshift(`表中没有这些列：${missing.join('、')}。`);
  const warnings = reading?.problem ? [reading.problem] : notes;

  return (
    <li>
      <div className="import-row">
        <h3>{sheetName(read)}</h3>
        <Select aria-label={`${sheetName(read)}读作`} value={form} onChange={choose}>
          <option value="">不导入</option>
          <FormOptions />
        </Select>
        <span className="muted">
          {reading ? `读到 ${formatCount(reading.recordCount)} 条` : '如需导入，请在左侧选择表格种类。'}
        </span>
      </div>
      {warnings.map((text) => (
        <p key={text} className="finding-warning">
          {text}
        </p>
      ))}
      {reading && reading.columns.length > 0 && (
        <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
          <summary>
            认出 {reading.columns.filter(({ key }) => key).length} 列
            {doubtfulCount > 0 && <span className="finding-warning">，{doubtfulCount} 列请核对</span>}
            {reading.skipped.length > 0 && `，略过 ${reading.skipped.length} 行`}
          </summary>
          {isOpen && <Columns {...props} reading={reading} />}
          {isOpen && reading.skipped.length > 0 && (
            <DataTable
              label="略过的行"
              rows={reading.skipped}
              columns={[
                { title: '略过的行', value: ({ row }) => row, cell: ({ row }) => `第 ${row} 行` },
                { title: '原因', value: ({ reason }) => SKIP_LABELS[reason] },
                { title: '内容', value: ({ text }) => text },
              ]}
            />
          )}
        </details>
      )}
    </li>
  );
}

function ListedSheet({ read }: Pick<SheetProps, 'read'>) {
  return (
    <li>
      <h3>{sheetName(read)}</h3>
      <p className="muted">这些输入排不进导入用的表格，在此处作的改动不会读入。请在各自的记录中修改，或用备份传递。</p>
    </li>
  );
}

function FallbackRegion({ choices, onChoose }: ChoiceProps) {
  const [typed, setTyped] = useState(choices.region);
  function change(text: string) {
    setTyped(text);
    const region = findRegion(text) ? text : '';
    if (region !== choices.region) onChoose({ region });
  }
  return (
    <div className="import-row">
      <label htmlFor="import-region">未填地区的行，计入</label>
      <RegionInput id="import-region" value={typed} onChange={change} />
    </div>
  );
}

/** Each sheet and its columns as they were understood, for the user to correct. */
export function Sheets({ preview: { sheets }, ...choosing }: ChoiceProps & { readonly preview: ImportPreviewData }) {
  if (sheets.length === 0) return null;
  const isRegionMissing = sheets.some(
    ({ reading }) => reading?.recordCount && !reading.columns.some(({ key }) => key === REGION),
  );
  return (
    <section className="card import-sheets">
      <h2>各表的读取情况</h2>
      {isRegionMissing && <FallbackRegion {...choosing} />}
      <ul>
        {sheets.map((read) => {
          const View = read.isListed ? ListedSheet : SheetView;
          return <View key={`${read.file}\n${read.sheet}`} read={read} {...choosing} />;
        })}
      </ul>
    </section>
  );
}
