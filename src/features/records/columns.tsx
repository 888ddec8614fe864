import { Link } from 'react-router';
import {
  describeResult,
  figureToNumber,
  formatFigure,
  formatSize,
  listedName,
  sizesOf,
  type Summary,
  topicTitle,
} from '../../engine/aggregate';
import { isItemNumber } from '../../engine/calc';
import type { Method } from '../../engine/methods';
import type { SubjectField } from '../../engine/records';
import { regionName } from '../../engine/reference';
import { type TableColumn, tableFormOf } from '../../files/spreadsheet/columns';
import type { Column } from '../../ui/controls/use-data-table';
import { formatTime } from '../../ui/format-time';
import { routes } from '../../ui/routes';
import { DecimalPadding } from '../../ui/working/figure';
import { InputCell, SubjectCell } from './edit-cells';
import { RecordActions } from './record-actions';
import type { Locator } from './rows';
import { StateCell } from './state-cell';

export interface RecordColumn extends Column<Summary> {
  /** Identifies the sort column in the URL. */
  readonly id: string;
  /** In pixels. A column without a `width` takes the space that is left over. */
  readonly minWidth: number;
}

const fixedWidth = (width: number) => ({ width, minWidth: width });

const MAIN_RESULT_ORDER = ['cod', 'nh3n', 'so2', 'nox', 'pm', 'vocs', 'sludge'].flatMap((key) => [
  `discharged.${key}`,
  `generated.${key}`,
]);

/** The results that a reviewer looks at first: one for each substance, the discharge if there is one. */
export function mainResultKeys(keys: Iterable<string>, maxCount: number): string[] {
  const all = [...keys].filter((key) => !key.startsWith('removed.')).sort();
  const ordered = [...MAIN_RESULT_ORDER.filter((key) => all.includes(key)), ...all];
  const substances = ordered.map((key) => key.slice(key.indexOf('.')));
  return ordered.filter((_, index) => substances.indexOf(substances[index] ?? '') === index).slice(0, maxCount);
}

const NAME: RecordColumn = {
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

const TOPIC: RecordColumn = {
  id: 'topic',
  title: '核算对象',
  ...fixedWidth(104),
  value: topicTitle,
  cell: (record) => <span title={topicTitle(record)}>{topicTitle(record)}</span>,
};

const placeColumn = (locate: Locator): RecordColumn => ({
  id: 'region',
  title: '所在地区',
  ...fixedWidth(124),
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

const STATE: RecordColumn = {
  id: 'state',
  title: '状态和问题',
  minWidth: 200,
  className: 'column-state',
  // It only makes the column sortable: the list sorts by `stateRank`, which knows the doubts.
  value: ({ state }) => state,
  cell: (record) => <StateCell record={record} />,
};

const UPDATED: RecordColumn = {
  id: 'updated',
  title: '修改时间',
  ...fixedWidth(102),
  className: 'column-spare',
  value: ({ updatedAt }) => updatedAt,
  cell: ({ updatedAt }) => <span title={formatTime(updatedAt)}>{formatTime(updatedAt).replace(/(\d) .*/, '$1')}</span>,
};

const ACTIONS: RecordColumn = {
  id: 'actions',
  title: '操作',
  ...fixedWidth(138),
  cell: (record) => <RecordActions record={record} />,
};

/** Only visible rows are rendered, so a column cannot be measured. Figures from 0.1 up have at most four decimals. */
const USUAL_DECIMALS = '.0000';

function resultColumn(key: string): RecordColumn {
  const { label, unit } = describeResult(key);
  const mapFigure = <T,>({ figures }: Summary, convert: (figure: bigint) => T) => {
    const figure = figures.results[key];
    return figure === undefined ? undefined : convert(figure);
  };
  return {
    id: key,
    title: label,
    unit,
    ...fixedWidth(Math.max(96, 30 + 13 * label.length)),
    className: 'number',
    value: (record) => mapFigure(record, figureToNumber),
    cell: (record) => {
      const text = mapFigure(record, formatFigure) ?? '—';
      return (
        <>
          {text}
          <DecimalPadding after={text} alignTo={USUAL_DECIMALS} />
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
    ...fixedWidth(30 + 13 * label.length + (unit ? 0 : 20)),
    className: 'number',
    value: ({ measures }) => measures.sizes[key],
    cell: ({ measures }) => {
      const size = measures.sizes[key];
      return size === undefined ? '—' : `${formatSize(size)} ${measures.unit ?? ''}`;
    },
  }));
}

/** Records of different topics have no result in common, so each shows its own main one. */
const MAIN_RESULT: RecordColumn = {
  id: 'result',
  title: '主要结果',
  ...fixedWidth(210),
  cell: ({ figures: { results } }) => {
    const [key = ''] = mainResultKeys(Object.keys(results), 1);
    const figure = results[key];
    if (figure === undefined) return '—';
    const { label, unit } = describeResult(key);
    return (
      <span title={`${label} ${formatFigure(figure)} ${unit}`}>
        <span className="muted">{label}</span> {formatFigure(figure)} {unit}
      </span>
    );
  },
};

/** `method` and `results` are given if all the records shown have one topic. */
export function readingColumns(method: Method | undefined, results: readonly string[], locate: Locator) {
  const place = placeColumn(locate);
  if (!method) return [NAME, TOPIC, place, STATE, MAIN_RESULT, UPDATED, ACTIONS];
  const [first, ...others] = results.map(resultColumn);
  const figures = first ? [first, ...others.map((column) => ({ ...column, className: 'number column-spare' }))] : [];
  return [NAME, place, STATE, ...sizeColumns(method), ...figures, UPDATED, ACTIONS];
}

function subjectColumn(key: SubjectField, title: string, width: number, readOnly?: RecordColumn): RecordColumn {
  return {
    id: key,
    title,
    ...fixedWidth(width),
    value: readOnly?.value ?? ((record) => record[key] || undefined),
    className: `column-edited ${readOnly?.className ?? ''}`,
    cell: (record) => <SubjectCell record={record} name={key} title={title} />,
  };
}

const EDITED_NAME = subjectColumn('name', '名称', 180, NAME);

const STICKY_STATE = { ...STATE, ...fixedWidth(270) };

const subjectColumns = (locate: Locator) => [
  subjectColumn('region', '所在地区', 230, placeColumn(locate)),
  subjectColumn('township', '所在乡镇', 100),
  subjectColumn('censusCode', '普查代码', 124),
  subjectColumn('creditCode', '统一社会信用代码', 180),
];

/** Most plants have one stage, so its inputs are treated as flat. */
const isFlat = ({ role, list, kind }: TableColumn): boolean =>
  role === 'input' && kind !== 'choices' && (list === undefined || list === 'stages');

function inputColumn(column: TableColumn, readOnly: readonly RecordColumn[]): RecordColumn {
  const { key, title, item, unit, kind, hasVaryingUnit } = column;
  const heading = `${isItemNumber(item) ? `${item} ` : ''}${title}`;
  return {
    id: key,
    title: heading,
    unit: hasVaryingUnit ? undefined : unit,
    ...fixedWidth(Math.max(kind === 'number' && !hasVaryingUnit ? 96 : 160, 24 + 7 * heading.length)),
    className: kind === 'number' ? 'column-edited number' : 'column-edited',
    value: readOnly.find(({ id }) => id === key)?.value,
    cell: (record) => <InputCell record={record} name={key.replace('*', '0')} title={title} hasUnit={hasVaryingUnit} />,
  };
}

export function editingColumns(method: Method | undefined, results: readonly string[], locate: Locator) {
  if (!method) return [EDITED_NAME, ...subjectColumns(locate), TOPIC, MAIN_RESULT, STICKY_STATE];
  const readOnly = readingColumns(method, [], locate);
  const inputs = (tableFormOf(method)?.columns ?? []).filter(isFlat).map((each) => inputColumn(each, readOnly));
  return [EDITED_NAME, ...inputs, ...results.map(resultColumn), ...subjectColumns(locate), STICKY_STATE];
}
