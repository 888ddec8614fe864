import { Radio } from 'antd';
import { useMemo, useState } from 'react';
import { groupBy, textOf } from '../../engine/calc';
import { regionName } from '../../engine/reference';
import type { PackRemark } from '../../files/import/packs/reading';
import { writeCsv } from '../../files/spreadsheet/write/write-csv';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { download } from '../../ui/download';
import type { ParsedPack } from './read-source';

const REMARK_LABELS: Readonly<Record<PackRemark['kind'], string>> = {
  unreadable: '无法识别',
  conflict: '相互矛盾',
  repeat: '重复',
  text: '标题或注释',
};

const REMARK_COLUMNS = [
  { title: '位置', value: ({ place }: PackRemark) => place },
  { title: '原因', value: ({ cause }: PackRemark) => cause },
  { title: '该行的内容', value: ({ content }: PackRemark) => content },
];

/** What a source would add, and each row that would be skipped, before anything is stored. */
export function PackPreview({ read: { kind, reading } }: { readonly read: ParsedPack }) {
  const { rows, usable, remarks, ignored } = reading;
  const byKind = useMemo(() => groupBy(remarks, (remark): string => remark.kind), [remarks]);
  const errorKind = ['unreadable', 'conflict'].find((each) => byKind.has(each));
  const [shownKind, setShownKind] = useState(errorKind ?? '');
  const listed = byKind.get(shownKind);
  const usedColumns = [...kind.headers.keys()].filter((index) => rows.some((row) => row[index]));
  function save() {
    const headers = ['情况', ...REMARK_COLUMNS.map(({ title }) => title)];
    const lines = remarks.map((each) => [REMARK_LABELS[each.kind], ...REMARK_COLUMNS.map(({ value }) => value(each))]);
    download('未读入的行.csv', writeCsv([headers, ...lines]), 'text/csv');
  }

  return (
    <section className="card preview" aria-label="预览">
      <div className="page-head">
        <h2>预览</h2>
        <Radio.Group
          optionType="button"
          aria-label="显示范围"
          value={shownKind}
          onChange={({ target }) => setShownKind(textOf(target.value))}
          options={[
            { value: '', label: `可用 ${usable} 行` },
            ...Object.entries(REMARK_LABELS).flatMap(([value, label]) =>
              byKind.has(value) ? { value, label: `${label} ${byKind.get(value)?.length} 行` } : [],
            ),
          ]}
        />
        {remarks.length > 0 && <Button onClick={save}>下载未读入的行</Button>}
      </div>
      {errorKind && (
        <p className="finding-warning">
          无法识别或相互矛盾的数值不会采用，在系数包中留作空缺，核算用到时会提示。建议先改正原表，再重新导入。
        </p>
      )}
      {ignored.length > 0 && (
        <p className="finding-warning">无法识别，未读入：{ignored.join('、')}。如需读入，请把表头改成模板的写法。</p>
      )}
      {listed ? (
        <DataTable key={shownKind} label="未读入的行" rows={listed} columns={REMARK_COLUMNS} />
      ) : (
        <DataTable
          label="读到的行"
          rows={rows}
          columns={usedColumns.map((index) => ({
            title: kind.headers[index] ?? '',
            cell: (row: readonly string[]) => (index === 0 && kind.form ? regionName(row[index] ?? '') : row[index]),
          }))}
        />
      )}
    </section>
  );
}
