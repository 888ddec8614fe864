import { isItemNumber } from '../../engine/calc/describe';
import type { Method } from '../../engine/methods/definition/method';
import type { SubjectField } from '../../engine/records/entities';
import { type TableColumn, tableFormOf } from '../../files/spreadsheet/columns';
import {
  type RecordColumn,
  MAIN_RESULT,
  NAME,
  fixed,
  placeColumn,
  readingColumns,
  resultColumn,
  STATE,
  TOPIC,
} from './columns';
import { InputCell, UnitCell } from './edit-cells';
import type { Locator } from './rows';

function unitColumn(key: SubjectField, title: string, width: number, like?: RecordColumn): RecordColumn {
  return {
    id: key,
    title,
    ...fixed(width),
    value: like?.value ?? ((record) => record[key] || undefined),
    className: `column-edited ${like?.className ?? ''}`,
    cell: (record) => <UnitCell record={record} name={key} title={title} />,
  };
}

const EDITED_NAME = unitColumn('name', '名称', 180, NAME);

const STUCK_STATE = { ...STATE, ...fixed(270) };

const particulars = (locate: Locator) => [
  unitColumn('region', '所在地区', 230, placeColumn(locate)),
  unitColumn('township', '所在乡镇', 100),
  unitColumn('censusCode', '普查代码', 124),
  unitColumn('creditCode', '统一社会信用代码', 180),
];

/** Most plants have one stage, whose inputs are as good as flat. */
const isFlat = ({ role, list, kind }: TableColumn): boolean =>
  role === 'input' && kind !== 'choices' && (list === undefined || list === 'stages');

function inputColumn(
  { key, title, item, unit, kind, hasVaryingUnit }: TableColumn,
  like: readonly RecordColumn[],
): RecordColumn {
  const heading = `${isItemNumber(item) ? `${item} ` : ''}${title}`;
  return {
    id: key,
    title: heading,
    unit: hasVaryingUnit ? undefined : unit,
    ...fixed(Math.max(kind === 'number' && !hasVaryingUnit ? 96 : 160, 24 + 7 * heading.length)),
    className: kind === 'number' ? 'column-edited number' : 'column-edited',
    value: like.find(({ id }) => id === key)?.value,
    cell: (record) => <InputCell record={record} name={key.replace('*', '0')} title={title} hasUnit={hasVaryingUnit} />,
  };
}

export function editingColumns(
  method: Method | undefined,
  results: readonly string[],
  locate: Locator,
): RecordColumn[] {
  if (!method) return [EDITED_NAME, ...particulars(locate), TOPIC, MAIN_RESULT, STUCK_STATE];
  const like = readingColumns(method, [], locate);
  const inputs = (tableFormOf(method)?.columns ?? []).filter(isFlat).map((each) => inputColumn(each, like));
  return [EDITED_NAME, ...inputs, ...results.map(resultColumn), ...particulars(locate), STUCK_STATE];
}
