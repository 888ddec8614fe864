import { Checkbox, Radio } from 'antd';
import { Link } from 'react-router';
import { textOf } from '../../engine/calc';
import { ALL_PARTS, listedTitle, TOPICS } from '../../engine/methods';
import { STATE_LABELS } from '../../engine/records';
import { Button, ButtonLink } from '../../ui/controls/button';
import { ComparisonSelect } from '../../ui/controls/comparison';
import { SearchBox } from '../../ui/controls/search-box';
import { FilterSelect } from '../../ui/controls/select';
import type { Comparison } from '../../ui/data/use-comparison';
import { routes } from '../../ui/routes';
import { PlaceFilter } from './place-filter';
import { PROBLEM_LABELS } from './problems';
import { type FilterResult, FINAL, type RecordIndex } from './rows';
import { isFiltered, type ListView, NO_FILTERS } from './use-list-view';

const STATES = Object.entries({ '': '全部', ...STATE_LABELS, [FINAL]: '已定稿' });

interface Props {
  readonly index: RecordIndex;
  readonly filtered: FilterResult;
  readonly comparison: Comparison;
  readonly view: ListView;
  readonly onChange: (change: Partial<ListView>) => void;
}

/** A filter with nothing to choose between is hidden, so that a small project shows few. */
export function FilterBar({ index, filtered: { states, kinds }, comparison, view, onChange }: Props) {
  const topics = TOPICS.map(({ topic }) => topic).filter(({ id }) => index.topics.has(id) || id === view.topic);
  const hasRecords = index.records.length > 0;
  const stateOptions = STATES.filter(([value]) => value !== FINAL || states.has(FINAL) || view.state === FINAL);
  const countOf = (state: string) =>
    states.has('pending') && (state === 'warnings' || state === 'complete') ? '…' : (states.get(state) ?? 0);
  const problems = [...PROBLEM_LABELS].filter(([kind]) => kinds.has(kind) || kind === view.finding);
  return (
    <>
      <div className="page-head">
        <h1>记录</h1>
        <Radio.Group
          aria-label="状态"
          optionType="button"
          value={view.state}
          onChange={({ target }) => onChange({ state: textOf(target.value) })}
          options={stateOptions.map(([value, label]) => ({ value, label: `${label} ${countOf(value)}` }))}
        />
        <SearchBox
          label="搜索记录"
          placeholder="名称、地区、代码或校验码，可用拼音"
          value={view.q}
          onChange={(q) => onChange({ q })}
        />
        <ButtonLink variant="primary" to={routes.home}>
          新建记录
        </ButtonLink>
      </div>
      <div className="filters">
        <PlaceFilter places={index.places} filters={view} onChange={onChange} />
        {view.part && (
          <FilterSelect
            label="源类别"
            all="全部源类别"
            options={ALL_PARTS.map(({ id, title }) => ({ value: id, label: title }))}
            value={view.part}
            onChange={(part) => onChange({ part })}
          />
        )}
        {(topics.length > 1 || view.topic) && (
          <FilterSelect
            label="核算对象"
            all="全部核算对象"
            options={topics.map((topic) => ({ value: topic.id, label: listedTitle(topic) }))}
            value={view.topic}
            onChange={(topic) => onChange({ topic })}
          />
        )}
        {problems.length > 0 && (
          <FilterSelect
            label="问题"
            all="不限问题"
            options={problems.map(([value, label]) => ({ value, label: `${label} ${kinds.get(value) ?? 0}` }))}
            value={view.finding}
            onChange={(finding) => onChange({ finding })}
          />
        )}
        {hasRecords && <ComparisonSelect comparison={comparison} onChange={(compare) => onChange({ compare })} />}
        {isFiltered(view) && (
          <Button variant="link" onClick={() => onChange(NO_FILTERS)}>
            清除筛选
          </Button>
        )}
        <span className="filters-end">
          {hasRecords && (
            <Checkbox checked={view.edit !== ''} onChange={() => onChange({ edit: view.edit ? '' : '1' })}>
              在表中修改
            </Checkbox>
          )}
          <Link to={{ pathname: routes.roster, search: view.compare && `compare=${encodeURIComponent(view.compare)}` }}>
            上报情况和退回
          </Link>
          {hasRecords && <Link to={routes.declared}>填报值审核</Link>}
          {hasRecords && <Link to={routes.export}>导出全部</Link>}
          <Link to={routes.verify()}>核验</Link>
          <Link to={routes.bin}>回收站{index.deleted > 0 && ` ${index.deleted}`}</Link>
        </span>
      </div>
    </>
  );
}
