import { Button } from 'antd';
import { useDeferredValue, useMemo, useState } from 'react';
import { Link } from 'react-router';
import type { Extent } from '../../engine/calc/progress';
import { quote } from '../../engine/calc/text';
import { binContents, type Deleted, restoreDeleted } from '../../storage/records/history-bin';
import { PagedTable } from '../../ui/controls/paged-table';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { SearchBox } from '../../ui/controls/search-box';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { matcher } from '../../ui/search';
import { timeText } from '../../ui/time-text';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import './history.css';

const KINDS = { record: '记录', project: '项目', pack: '系数包' };
const HEADERS = ['类别', '名称', '所在项目', '删除人', '删除时间', '操作'];

function doneText(items: readonly Deleted[]): string {
  const projects = new Set(items.flatMap(({ project }) => (project?.isDeleted ? quote(project.name) : [])));
  const what = items.length === 1 ? quote(items[0]?.name ?? '') : ` ${items.length} 项`;
  return `已恢复${what}${projects.size > 0 ? `，所在的项目${[...projects].join('、')}也一并恢复了` : ''}`;
}

/** 回收站: all that was ever deleted on this computer, or whose deletion came with a merge. */
export function Bin() {
  useTitle('回收站');
  const { attempt, say } = useFeedback();
  const contents = useStored(binContents, []);
  const [query, setQuery] = useState('');
  const [progress, setProgress] = useState<Extent>();
  const searched = useDeferredValue(query);
  const indexed = useMemo(
    () =>
      contents?.map((item) => {
        return { item, words: [KINDS[item.kind], item.name, item.about, item.project?.name ?? '', item.author] };
      }),
    [contents],
  );
  const found = useMemo(() => {
    const matches = matcher(searched);
    return (indexed ?? []).flatMap(({ item, words }) => (matches(words) ? item : []));
  }, [indexed, searched]);

  function restore(items: readonly Deleted[]) {
    const restoring = restoreDeleted(items, (done, total) => total > 1 && setProgress({ done, total }));
    attempt(
      restoring.finally(() => setProgress(undefined)),
      () => say(doneText(items)),
    );
  }
  const cellsOf = (item: Deleted) => [
    KINDS[item.kind],
    <>
      {item.name} {item.joinedInto && <span className="tag">已并入{quote(item.joinedInto)}</span>}
      <small>{item.about}</small>
      {item.reason && <small>删除原因：{item.reason}</small>}
    </>,
    item.project && (
      <>
        {item.project.name}
        {item.project.isDeleted && <small>项目也已删除，会一并恢复</small>}
      </>
    ),
    item.author || '未署名',
    timeText(item.time),
    <Button key="restore" size="small" aria-label={`恢复${item.name}`} onClick={() => restore([item])}>
      恢复
    </Button>,
  ];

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
        删除的记录、项目和系数包都在这里{contents?.length ? `，共 ${contents.length} 项` : ''}
        。回收站永不清空，随时可以恢复；其中的记录不参与汇总。
      </p>
      <div className="card">
        {(!contents || progress) && <ProgressBar label={progress ? '正在恢复' : '正在读取'} progress={progress} />}
        {contents?.length === 0 && (
          <p className="empty">
            回收站是空的。<Link to={routes.records}>返回记录</Link>
          </p>
        )}
        {found.length === 0 && !!contents?.length && <p className="empty">没有符合的内容。请换个词再找。</p>}
        {found.length > 0 && !progress && (
          <PagedTable label="已删除的内容" headers={HEADERS} rows={found} cellsOf={cellsOf} />
        )}
      </div>
    </div>
  );
}
