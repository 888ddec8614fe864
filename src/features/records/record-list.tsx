import { Radio } from 'antd';
import { useLiveQuery } from 'dexie-react-hooks';
import { useDeferredValue, useMemo, useState } from 'react';
import { Link } from 'react-router';
import { textOf } from '../../engine/core/raw';
import { STATE_LABELS } from '../../engine/records/assess';
import { listCurrent, type Listed, wordsOf } from '../../storage/listing';
import { routes } from '../../ui/routes';
import { matcher } from '../../ui/search';
import { SearchBox } from '../../ui/search-box';
import { useTitle } from '../../ui/use-title';
import { RecordTable } from './record-table';
import './records.css';

const FILTERS = Object.entries({ all: '全部', ...STATE_LABELS, deleted: '已删除' });

function passes({ isDeleted, summary }: Listed, filter: string): boolean {
  return isDeleted ? filter === 'deleted' : filter === 'all' || filter === summary.state;
}

export function RecordList() {
  useTitle('记录');
  const all = useLiveQuery(listCurrent);
  const [typed, setTyped] = useState('');
  const [filter, setFilter] = useState('all');
  const query = useDeferredValue(typed);
  const found = useMemo(() => {
    const matches = matcher(query);
    return (all ?? []).filter((each) => !query || matches(wordsOf(each)));
  }, [all, query]);
  const shown = useMemo(() => found.filter((each) => passes(each, filter)), [found, filter]);
  if (!all) return null;

  return (
    <div className="page records">
      <div className="page-head">
        <h1>记录</h1>
        <Radio.Group
          aria-label="状态"
          optionType="button"
          value={filter}
          onChange={({ target }) => setFilter(textOf(target.value))}
          options={FILTERS.map(([value, label]) => ({
            value,
            label: `${label} ${found.filter((each) => passes(each, value)).length}`,
          }))}
        />
        <SearchBox label="搜索记录" placeholder="名称、地区或代码，可用拼音" value={typed} onChange={setTyped} />
        <Link className="button button-primary" to={routes.home}>
          新建记录
        </Link>
      </div>
      {shown.length > 0 ? (
        <RecordTable records={shown} />
      ) : (
        <p className="card empty">
          {all.length > 0
            ? '没有符合条件的记录。请换个条件，或在右上角换一个项目。'
            : '这个项目还没有记录。点“新建记录”开始。'}
        </p>
      )}
    </div>
  );
}
