import { Checkbox } from 'antd';
import { type ReactNode, useState } from 'react';
import { formatCount, LEVEL_LABELS } from '../../engine/calc';
import { projectName } from '../../engine/records';
import type { ImportChange, ImportRemark } from '../../files/import/preview';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { DifferencesTable } from '../../ui/controls/differences-table';
import type { Column } from '../../ui/controls/use-data-table';
import type { ImportPreviewData } from '../../worker/import-tasks';

const REMARK_COLUMNS: readonly Column<ImportRemark>[] = [
  {
    title: '程度',
    value: ({ level }) => level,
    cell: ({ level }) => <span className={`finding-${level}`}>{LEVEL_LABELS[level]}</span>,
  },
  { title: '文件', value: ({ sheet }) => sheet },
  { title: '单元格', value: ({ cell }) => cell },
  { title: '名称', value: ({ name }) => name },
  { title: '原因和改法', value: ({ message }) => message },
];

const differencesCell = ({ name, differences }: ImportChange) => (
  <DifferencesTable label={`${name}的变化`} differences={differences} before="现在的" after="表格中的" />
);

function TruncationNote({ listed, total }: { readonly listed: number; readonly total: number }) {
  return listed < total && <p className="muted">{`共 ${total} 项，此处只列出前 ${listed} 项。`}</p>;
}

const countDoubtfulColumns = ({ sheets }: ImportPreviewData): number =>
  sheets.flatMap(({ reading }) => reading?.columns ?? []).filter(({ isDoubtful }) => isDoubtful).length;

function Counts({ preview }: { readonly preview: ImportPreviewData }) {
  const { counts, errorCount, doubtful, rejected, sheets } = preview;
  const unread = sheets.filter(({ reading, isListed }) => !isListed && (!reading || reading.problem)).length;
  const omitted = sheets.flatMap(({ reading }) => (reading && !reading.problem ? reading.omissions : [])).length;
  const lines = [
    [counts.new, '条为新增'],
    [counts.changed, '条已有，内容有变化'],
    [counts.waiting, '行等待决定，决定之前不参与汇总', 'finding-warning'],
    [counts.stillWaiting, '行以前导入过，还在等待决定', 'finding-warning'],
    [counts.decided, '行以前作过决定，略过'],
    [counts.settled, '行不再等待'],
    [counts.merged, '行并入同一单位的另一行'],
    [counts.same, '条已有，内容相同'],
    [counts.locked, '条已定稿或有冲突，不能更新'],
    [counts.repeated, '行重复，略过'],
    [errorCount, '条有误，存为草稿，更正之前不参与汇总', 'finding-error'],
    [doubtful, '条有提醒', 'finding-warning'],
    [countDoubtfulColumns(preview), '列请核对', 'finding-warning'],
    [omitted, '处数字未读入', 'finding-warning'],
    [rejected.length, '个文件无法读取', 'finding-error'],
    [unread, '张工作表未读入'],
  ] as const;
  return (
    <ul className="import-counts" aria-label="概况">
      {lines
        .filter(([count]) => count > 0)
        .map(([count, text, className]) => (
          <li key={text} className={className}>
            <strong>{count}</strong> {text}
          </li>
        ))}
    </ul>
  );
}

interface Props {
  readonly preview: ImportPreviewData;
  readonly isBusy: boolean;
  readonly onConfirm: (declined: readonly string[] | 'all') => void;
  readonly onDiscard: () => void;
  /** The rows that would wait. */
  readonly questions: ReactNode;
  /** How the sheets were read. It comes first if a column is doubtful, since that affects everything else. */
  readonly children: ReactNode;
}

/** What the import would do, and the button that does it. */
export function ImportPreview({ preview, isBusy, onConfirm, onDiscard, questions, children }: Props) {
  const { counts, remarks, remarkCount, changes, rejected, project } = preview;
  const [updates, setUpdates] = useState(true);
  const [unticked, setUnticked] = useState<readonly string[]>([]);
  const declined = changes.flatMap(({ id, isLocked }) => (!isLocked && unticked.includes(id) ? id : []));
  // Decided once, or the sheets would move as the last doubtful column is confirmed.
  const [showsSheetsFirst] = useState(
    countDoubtfulColumns(preview) > 0 ||
      preview.sheets.some(({ reading }) => !reading?.problem && reading?.omissions.length) ||
      preview.sheets.every(({ reading }) => !reading?.recordCount),
  );
  const total = counts.new + counts.waiting + (updates ? counts.changed - declined.length : 0);
  const idleLabel = counts.settled > 0 ? '保存决定' : '没有要导入的记录';

  const updateCheckbox = ({ id, name, isLocked }: ImportChange) => (
    <Checkbox
      disabled={isLocked || !updates}
      checked={updates && !isLocked && !declined.includes(id)}
      onChange={({ target }) =>
        setUnticked(target.checked ? declined.filter((each) => each !== id) : [...declined, id])
      }
    >
      {name}
      {isLocked && '（不能更新）'}
    </Checkbox>
  );

  return (
    <>
      <section className="card">
        <div className="page-head">
          <h2>预览：尚未保存</h2>
          <Button onClick={onDiscard}>不导入</Button>
          <Button
            variant="primary"
            disabled={isBusy || total + counts.settled === 0}
            onClick={() => onConfirm(updates ? declined : 'all')}
          >
            {total > 0 ? `导入 ${formatCount(total)} 条到“${projectName(project)}”` : idleLabel}
          </Button>
        </div>
        <Counts preview={preview} />
        {rejected.map(({ file, cause }) => (
          <p key={file} className="finding-error" role="alert">
            {file}：{cause}
          </p>
        ))}
      </section>
      {showsSheetsFirst && children}
      {questions}
      {changes.length > 0 && (
        <section className="card import-changes">
          <div className="page-head">
            <h2>已有记录的变化</h2>
            <Checkbox checked={updates} onChange={({ target }) => setUpdates(target.checked)}>
              用表格中的数据更新它们（原来的留在“历史”中）
            </Checkbox>
          </div>
          <DataTable
            label="已有记录的变化"
            rows={changes}
            columns={[
              { title: '更新', cell: updateCheckbox },
              { title: '变化', cell: differencesCell },
            ]}
          />
          <TruncationNote listed={changes.length} total={counts.changed + counts.locked} />
        </section>
      )}
      {remarks.length > 0 && (
        <section className="card import-remarks">
          <h2>各行的问题</h2>
          <DataTable label="各行的问题" rows={remarks} columns={REMARK_COLUMNS} />
          <TruncationNote listed={remarks.length} total={remarkCount} />
        </section>
      )}
      {!showsSheetsFirst && children}
    </>
  );
}
