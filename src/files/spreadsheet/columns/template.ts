import { isItemNumber } from '../../../engine/calc/describe';
import type { TableColumn, TableForm } from './column';

interface Template {
  readonly title: string;
  /** The rows above the data, with a cell for each of the form's columns. */
  readonly header: string[][];
  /** Instructions for a separate sheet: general notes, a blank row, then a table with a row for each column. */
  readonly notes: string[][];
}

export const GUIDE_HEADER = ['列', '是否必填', '可填的内容', '说明'];

/** A column's header in the template: `02 常住人口（人）`. */
export function columnHeaderOf(form: TableForm, { item, title, unit }: TableColumn): string {
  return `${form.isNumbered && isItemNumber(item) ? `${item} ` : ''}${title}${unit && `（${unit}）`}`;
}

function describeBlank({ field, isRequired, isConditional }: TableColumn): string {
  const fallback = field && 'default' in field ? field.default : undefined;
  if (typeof fallback === 'function') return '可留空，按所填的其他各项判断';
  if (typeof fallback === 'boolean') return `留空即“${fallback ? '是' : '否'}”`;
  if (fallback !== undefined) return typeof fallback === 'number' ? `留空即 ${fallback}` : `留空即“${fallback}”`;
  if (isRequired) return '必填';
  return isConditional ? '用到时填' : '选填';
}

function helpOf({ help = '', kind, hasVaryingUnit, unit }: TableColumn): string {
  const several = kind === 'choices' ? '可填几项，用顿号隔开。' : '';
  return `${help}${several}${hasVaryingUnit ? `不以${unit}计的，把单位写在数字后面。` : ''}`;
}

function describeRows({ lists, subject }: TableForm): string {
  const what = { village: '行政村', area: '地区', site: '单位', any: '单位' }[subject];
  if (lists.length === 0) return `每个${what}填一行。`;
  const items = lists.map(({ rowLabel }) => `“${rowLabel}”`).join('、');
  return `${items}有几项就填几行。同一${what}的各行填同样的${subject === 'area' ? '行政区划代码和分项名称' : '名称'}，其余共同的内容只填在头一行。`;
}

export function buildTemplate(form: TableForm): Template {
  const general = [
    describeRows(form),
    ...(form.method?.template?.notes ?? []),
    '表头的文字和单位请不要改动。各列的次序可以调整，也可以另加备注等列。',
    '表头上方可以加标题，下方可以加合计和签名，导入时会略过。',
  ];
  return {
    title: form.title,
    header: [form.columns.map((each) => columnHeaderOf(form, each))],
    notes: [
      ...general.map((line) => [line]),
      [],
      GUIDE_HEADER,
      ...form.columns.map((each) => [
        columnHeaderOf(form, each),
        describeBlank(each),
        each.options.join('、'),
        helpOf(each),
      ]),
    ],
  };
}
