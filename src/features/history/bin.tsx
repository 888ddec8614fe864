import { useDeferredValue, useState } from 'react';
import { Link } from 'react-router';
import { type ProgressCount, quote } from '../../engine/calc';
import { loadBin, type BinItem, restoreDeleted } from '../../storage/records/bin';
import { Button } from '../../ui/controls/button';
import { TablePage } from '../../ui/controls/data-table';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { SearchBox } from '../../ui/controls/search-box';
import { type Column, useDataTable } from '../../ui/controls/use-data-table';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { formatTime } from '../../ui/format-time';
import { routes } from '../../ui/routes';
import { matcher } from '../../ui/search';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import './history.css';

const KIND_NAMES = { record: '记录', project: '项目', pack: '系数包' };

function searchTexts({ kind, name, about, project, author }: BinItem): string[] {
  return [KIND_NAMES[kind], name, about, project?.name ?? '', author];
}

const COLUMNS: readonly Column<BinItem>[] = [
  { title: '类别', value: ({ kind }) => KIND_NAMES[kind] },
  {
    title: '名称',
    value: ({ name }) => name,
    cell: ({ name, joinedInto, about, reason }) => (
      <>
        {name} {joinedInto && <span className="tag">已并入{quote(joinedInto)}</span>}
        <small>{about}</small>
        {reason && <small>删除原因：{reason}</small>}
      </>
    ),
  },
  {
    title: '所在项目',
    value: ({ project }) => project?.name,
    cell: ({ project }) => (
      <>
        {project?.name}
        {project?.isDeleted && <small>项目也已删除，会一并恢复</small>}
      </>
    ),
  },
  { title: '删除人', value: ({ author }) => author || '未署名' },
  { title: '删除时间', value: ({ time }) => time, cell: ({ time }) => formatTime(time) },
];

function doneText(items: readonly BinItem[]): string {
  const projects = new Set(items.flatMap(({ project }) => (project?.isDeleted ? quote(project.name) : [])));
  const what = items.length === 1 ? quote(items[0]?.name ?? '') : ` ${items.length} 项`;
  return `已恢复${what}${projects.size > 0 ? `，所在的项目${[...projects].join('、')}也一并恢复了` : ''}`;
}

/** 回收站: all that was ever deleted on this computer, or whose deletion came with a merge. */
export function Bin() {
  useTitle('回收站');
  const { attempt, showSuccess } = useFeedback();
  const contents = useStored<readonly BinItem[]>(loadBin, NOTHING);
  const [query, setQuery] = useState('');
  const [progress, setProgress] = useState<ProgressCount>();
  const searched = useDeferredValue(query);
  const restoreButton = (item: BinItem) => (
    <Button size="small" aria-label={`恢复${item.name}`} onClick={() => restore([item])}>
      恢复
    </Button>
  );
  const matches = matcher(searched);
  const table = useDataTable(contents ?? NOTHING, [...COLUMNS, { title: '操作', cell: restoreButton }], {
    state: { globalFilter: searched },
    // A row is searched as a whole, so once is enough.
    getColumnCanGlobalFilter: (column) => column.id === '0',
    globalFilterFn: ({ original }) => matches(searchTexts(original)),
  });
  const found = table.getFilteredRowModel().rows.map(({ original }) => original);

  function restore(items: readonly BinItem[]) {
    const restoring = restoreDeleted(items, (done, total) => total > 1 && setProgress({ done, total }));
    const finished = restoring.finally(() => setProgress(undefined));
    attempt(finished, () => showSuccess(doneText(items)));
  }

  return (
    <div className="page bin">
      <div className="page-head">
        <h1>回收站</h1>
        <SearchBox label="搜索回收站" placeholder="名称、地区、项目或删除人" value={query} onChange={setQuery} />
        <Button disabled={!searched.trim() || found.length === 0 || !!progress} onClick={() => restore(found)}>
          恢复搜到的{searched.trim() && ` ${found.length} 项`}
        </Button>
      </div>
      <p className="muted">
        删除的记录、项目和系数包都在此处{contents?.length ? `，共 ${contents.length} 项` : ''}
        。回收站永不清空，随时可以恢复；其中的记录不参与汇总。
      </p>
      <div className="card">
        {(!contents || progress) && <ProgressBar label={progress ? '正在恢复' : '正在读取'} progress={progress} />}
        {contents?.length === 0 && (
          <p className="empty">
            回收站为空。<Link to={routes.records}>返回记录</Link>
          </p>
        )}
        {found.length === 0 && !!contents?.length && <p className="empty">没有符合的内容。请更换关键词。</p>}
        {found.length > 0 && !progress && <TablePage label="已删除的内容" table={table} />}
      </div>
    </div>
  );
}
