import { Link } from 'react-router';
import { sizesOf } from '../../engine/aggregate/measures';
import { figureText, resultNamed, roughly, sizeText } from '../../engine/aggregate/review/figure-text';
import { listedName, type Summary, topicTitle } from '../../engine/aggregate/summary';
import type { Method } from '../../engine/methods/definition/method';
import { STATE_LABELS } from '../../engine/records/assess';
import { regionName } from '../../engine/reference/regions';
import type { Column } from '../../ui/controls/use-data-table';
import { routes } from '../../ui/routes';
import { timeText } from '../../ui/time-text';
import { Room } from '../../ui/working/figure';
import { RecordActions } from './record-actions';
import type { Locator } from './rows';
import { StateCell } from './state-cell';

export interface RecordColumn extends Column<Summary> {
  /** The address names it, to sort by. */
  readonly id: string;
  /** The least that it needs, in pixels. Without a `width`, it takes what is left over. */
  readonly minWidth: number;
}

export const fixed = (width: number) => ({ width, minWidth: width });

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

export const NAME: RecordColumn = {
  id: 'name',
  title: '名称',
  width: '15%',
  minWidth: 150,
  className: 'column-name',
  value: listedName,
  cell: (record) => (
    <Link to={routes.record(record.id)} title={listedName(record)}>
      {record.isFork && <span className="tag tag-warnings">冲突副本</span>} {listedName(record)}
    </Link>
  ),
};

export const TOPIC: RecordColumn = {
  id: 'topic',
  title: '核算对象',
  ...fixed(104),
  value: topicTitle,
  cell: (record) => <span title={topicTitle(record)}>{topicTitle(record)}</span>,
};

export const placeColumn = (locate: Locator): RecordColumn => ({
  id: 'region',
  title: '所在地区',
  ...fixed(124),
  value(record) {
    const { region, township } = locate(record);
    return region && `${region.code}${township?.name ?? ''}`;
  },
  cell(record) {
    const { region, township } = locate(record);
    const name = township && township.name !== `乡镇 ${township.code}` ? township.name : '';
    return <span title={regionName(record.region) + name}>{`${region?.name ?? record.region} ${name}`}</span>;
  },
});

const STATES = Object.keys(STATE_LABELS);

export const STATE: RecordColumn = {
  id: 'state',
  title: '状态和问题',
  minWidth: 200,
  className: 'column-state',
  value: ({ state, fingerprint }) => (fingerprint ? STATES.length : STATES.indexOf(state)),
  cell: (record) => <StateCell record={record} />,
};

const UPDATED: RecordColumn = {
  id: 'updated',
  title: '修改时间',
  ...fixed(102),
  className: 'column-spare',
  value: ({ updatedAt }) => updatedAt,
  cell: ({ updatedAt }) => <span title={timeText(updatedAt)}>{timeText(updatedAt).replace(/(\d) .*/, '$1')}</span>,
};

const ACTIONS: RecordColumn = {
  id: 'actions',
  title: '操作',
  ...fixed(138),
  cell: (record) => <RecordActions record={record} />,
};

/** Only the rows in sight are drawn, so a column cannot be measured. Figures of 0.1 and more have no more than these. */
const USUAL_DECIMALS = '.0000';

export function resultColumn(key: string): RecordColumn {
  const { label, unit } = resultNamed(key);
  const shown = <T,>({ figures }: Summary, form: (figure: bigint) => T) => {
    const figure = figures.results[key];
    return figure === undefined ? undefined : form(figure);
  };
  return {
    id: key,
    title: label,
    unit,
    ...fixed(Math.max(96, 30 + 13 * label.length)),
    className: 'number',
    value: (record) => shown(record, roughly),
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

function sizeColumns({ id }: Method): RecordColumn[] {
  return sizesOf(id).map(({ key, label, unit }) => ({
    id: key,
    title: label,
    unit,
    ...fixed(30 + 13 * label.length + (unit ? 0 : 20)),
    className: 'number',
    value: ({ measures }) => measures.sizes[key],
    cell: ({ measures }) => {
      const size = measures.sizes[key];
      return size === undefined ? '—' : `${sizeText(size)} ${measures.unit ?? ''}`;
    },
  }));
}

/** Records of several kinds have no result in common, so each shows its own first. */
export const MAIN_RESULT: RecordColumn = {
  id: 'result',
  title: '主要结果',
  ...fixed(210),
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
export function readingColumns(
  method: Method | undefined,
  results: readonly string[],
  locate: Locator,
): RecordColumn[] {
  const place = placeColumn(locate);
  if (!method) return [NAME, TOPIC, place, STATE, MAIN_RESULT, UPDATED, ACTIONS];
  const figures = results
    .map(resultColumn)
    .map((each, at) => (at > 0 ? { ...each, className: 'number column-spare' } : each));
  return [NAME, place, STATE, ...sizeColumns(method), ...figures, UPDATED, ACTIONS];
}
