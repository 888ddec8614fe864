import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { sizesOf } from '../../engine/aggregate/measures';
import { figureText, resultNamed, roughly, sizeText } from '../../engine/aggregate/review/figure-text';
import { listedName, type Summary, topicTitle } from '../../engine/aggregate/summary';
import type { Method } from '../../engine/methods/definition/method';
import { STATE_LABELS } from '../../engine/records/assess';
import { regionName } from '../../engine/reference/regions';
import { routes } from '../../ui/routes';
import { timeText } from '../../ui/time-text';
import { Room } from '../../ui/working/figure';
import { useList } from './list-context';
import { RecordActions } from './record-actions';
import type { SortKey } from './sift';
import { StateCell } from './state-cell';

export interface Column {
  /** The address names it, to sort by. */
  readonly id: string;
  readonly title: string;
  readonly unit?: string;
  /** The least, in pixels. The name's and the state's columns share what is left over. */
  readonly width: number;
  readonly className?: string;
  readonly sortKey?: SortKey;
  readonly cell: (record: Summary) => ReactNode;
}

const LEADING = ['cod', 'nh3n', 'so2', 'nox', 'pm', 'vocs', 'sludge'].flatMap((key) => [
  `discharged.${key}`,
  `generated.${key}`,
]);

/** Of these results, those that a reviewer looks at first: one for each substance, the discharge where there is one. */
export function keyResults(keys: Iterable<string>, most: number): string[] {
  const all = [...keys].filter((key) => !key.startsWith('removed.')).sort();
  const ordered = [...LEADING.filter((key) => all.includes(key)), ...all];
  const substances = ordered.map((key) => key.slice(key.indexOf('.')));
  return ordered.filter((_, at) => substances.indexOf(substances[at] ?? '') === at).slice(0, most);
}

function Place({ record }: { readonly record: Summary }) {
  const { region, township } = useList().locate(record);
  const name = township && township.name !== `乡镇 ${township.code}` ? township.name : '';
  return <span title={regionName(record.region) + name}>{`${region?.name ?? record.region} ${name}`}</span>;
}

export const NAME: Column = {
  id: 'name',
  title: '名称',
  width: 150,
  className: 'column-name',
  sortKey: listedName,
  cell: (record) => (
    <Link to={routes.record(record.id)} title={listedName(record)}>
      {record.isFork && <span className="tag tag-warnings">冲突副本</span>} {listedName(record)}
    </Link>
  ),
};

export const TOPIC: Column = {
  id: 'topic',
  title: '核算对象',
  width: 104,
  sortKey: topicTitle,
  cell: (record) => <span title={topicTitle(record)}>{topicTitle(record)}</span>,
};

export const PLACE: Column = {
  id: 'region',
  title: '所在地区',
  width: 124,
  sortKey: (record, locate) => {
    const { region, township } = locate(record);
    return region && `${region.code}${township?.name ?? ''}`;
  },
  cell: (record) => <Place record={record} />,
};

const STATES = Object.keys(STATE_LABELS);

export const STATE: Column = {
  id: 'state',
  title: '状态和问题',
  width: 200,
  className: 'column-state',
  sortKey: ({ state, fingerprint }) => (fingerprint ? STATES.length : STATES.indexOf(state)),
  cell: (record) => <StateCell record={record} />,
};

const UPDATED: Column = {
  id: 'updated',
  title: '修改时间',
  width: 102,
  className: 'column-spare',
  sortKey: ({ updatedAt }) => updatedAt,
  cell: ({ updatedAt }) => <span title={timeText(updatedAt)}>{timeText(updatedAt).replace(/(\d) .*/, '$1')}</span>,
};

const ACTIONS: Column = {
  id: 'actions',
  title: '操作',
  width: 138,
  cell: (record) => <RecordActions record={record} />,
};

/** Only the rows in sight are drawn, so a column cannot be measured. Figures of 0.1 and more have no more than these. */
const USUAL_DECIMALS = '.0000';

export function resultColumn(key: string): Column {
  const { label, unit } = resultNamed(key);
  const shown = <T,>({ figures }: Summary, form: (figure: bigint) => T) => {
    const figure = figures.results[key];
    return figure === undefined ? undefined : form(figure);
  };
  return {
    id: key,
    title: label,
    unit,
    width: Math.max(96, 30 + 13 * label.length),
    className: 'number',
    sortKey: (record) => shown(record, roughly),
    cell: (record) => {
      const text = shown(record, figureText) ?? '—';
      return (
        <>
          {text}
          <Room after={text} alignTo={USUAL_DECIMALS} />
        </>
      );
    },
  };
}

function sizeColumns({ id }: Method): Column[] {
  return sizesOf(id).map(({ key, label, unit }) => ({
    id: key,
    title: label,
    unit,
    width: 30 + 13 * label.length + (unit ? 0 : 20),
    className: 'number',
    sortKey: ({ measures }) => measures.sizes[key],
    cell: ({ measures }) => {
      const size = measures.sizes[key];
      return size === undefined ? '—' : `${sizeText(size)} ${measures.unit ?? ''}`;
    },
  }));
}

/** Records of several kinds have no result in common, so each shows its own first. */
export const MAIN_RESULT: Column = {
  id: 'result',
  title: '主要结果',
  width: 210,
  cell: ({ figures: { results } }) => {
    const [key = ''] = keyResults(Object.keys(results), 1);
    const figure = results[key];
    if (figure === undefined) return '—';
    const { label, unit } = resultNamed(key);
    return (
      <span title={`${label} ${figureText(figure)} ${unit}`}>
        <span className="muted">{label}</span> {figureText(figure)} {unit}
      </span>
    );
  },
};

/** `method` and `results` are given where all the records shown are of one kind. */
export function readingColumns(method: Method | undefined, results: readonly string[]): Column[] {
  if (!method) return [NAME, TOPIC, PLACE, STATE, MAIN_RESULT, UPDATED, ACTIONS];
  const figures = results
    .map(resultColumn)
    .map((each, at) => (at > 0 ? { ...each, className: 'number column-spare' } : each));
  return [NAME, PLACE, STATE, ...sizeColumns(method), ...figures, UPDATED, ACTIONS];
}
