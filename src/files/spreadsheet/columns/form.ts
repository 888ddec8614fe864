import { isItemNumber } from '../../../engine/calc/describe';
import { findMethod, METHODS } from '../../../engine/methods';
import type { Method } from '../../../engine/methods/definition/method';
import { EACH, type TableColumn, type TableForm } from './column';
import { headingColumns } from './heading-columns';
import { filedColumns, inputColumns, type Tailoring } from './input-columns';

const AS_IN_PACK = '用系数包核算的，照系数包里的写法填。';

const STAGES: Tailoring = {
  without: ['stages.*.codes', 'stages.*.hasOwnRates'],
  columns: {
    'stages.*.industry': { kind: 'code' },
    'stages.*.pack': { help: '本机有几个系数包都适用于这个行业时，填要用的那一个的名称。' },
    ...Object.fromEntries(['section', 'product', 'scale'].map((key) => [`stages.*.${key}`, { help: AS_IN_PACK }])),
    'stages.*.material': { help: `内置的行业从所列的内容中选。${AS_IN_PACK}` },
    'stages.*.process': { help: `内置的行业从所列的内容中选。${AS_IN_PACK}` },
    'stages.*.treatment': { help: `内置的行业从所列的内容中选。${AS_IN_PACK}有几种的，用顿号隔开。` },
  },
  samples: { stages: { lines: [{ coefficient: '1S' }, { coefficient: '1A' }] } },
  aliases: {
    'stages.*.industry': ['行业类别代码'],
    'stages.*.section': ['工段名称'],
    'stages.*.product': ['产品名称'],
    'stages.*.scale': ['规模'],
    'stages.*.treatment': ['末端治理技术名称', '治理技术'],
    'stages.*.k': ['k', 'k 值', '实际运行率'],
    'stages.*.material': ['原料名称'],
    'stages.*.process': ['工艺名称', '生产工艺'],
    'stages.*.output': ['产品产量', '产量', '年产量'],
    'stages.*.materialUsed': ['原料用量'],
  },
};

const TAILORING: Readonly<Record<string, Tailoring>> = {
  'industry.coefficient': STAGES,
  'central.waste-plant': STAGES,
  // In the app each village is a record of its own.
  'census.county': { without: ['villages'] },
  'census.village': { aliases: { population: ['常住人口数', '常住人数'] } },
};

/** Monitoring data are series, whose columns and units differ from outlet to outlet. They have importers of their own. */
const isFlat = ({ standing }: Method): boolean => standing !== 'automatic' && standing !== 'manual';

/** Puts before each label that several columns share as many of its groups as tell it apart. */
function withTitles(columns: readonly TableColumn[], taken: readonly TableColumn[]): TableColumn[] {
  const titleAt = ({ groups, label }: TableColumn, depth: number) =>
    [...groups.slice(Math.max(0, groups.length - depth)), label].join('：');
  return columns.map((each) => {
    // A stage keeps the plain title, and its lines take the longer.
    const isRival = (other: TableColumn) => other !== each && !(each.list && other.list?.startsWith(`${each.list}.`));
    const isShared = (depth: number) =>
      [...columns, ...taken].some((other) => isRival(other) && titleAt(other, depth) === titleAt(each, depth));
    // Neither a substance's name nor 名称 says what is asked.
    const isVague = each.path[each.path.length - 2] === EACH ? /^(名称|种类)$/.test(each.label) : !each.item;
    let depth = isVague && each.groups.length > 0 ? 1 : 0;
    while (depth < each.groups.length && isShared(depth)) depth += 1;
    return { ...each, title: titleAt(each, depth) };
  });
}

function subjectOf({ id, standing }: Method): TableForm['subject'] {
  if (id === 'census.village') return 'village';
  return standing ? 'site' : 'area';
}

function titleOf({ id, topics }: Method): string {
  return id === 'industry.coefficient' ? '工业企业（系数法）' : topics.map(({ title }) => title).join('、');
}

function derive(method: Method): TableForm {
  const subject = subjectOf(method);
  const outletLabel = method.standing === 'coefficients' ? '排放口' : '设施或分项名称';
  const { written, read } = headingColumns(subject, method.topics[0].nameLabel ?? '单位名称', outletLabel);
  const { columns: inputs, lists } = inputColumns(method, TAILORING[method.id] ?? {});
  const own = withTitles([...inputs, ...filedColumns(method)], [...written, ...read]);
  const isNumbered = own.every(({ kind, item }) => kind !== 'number' || isItemNumber(item));
  // A census form's table opens as the form does. What few units need comes last.
  const isRare = (each: TableColumn) => isNumbered && !isItemNumber(each.item) && !written.slice(0, 3).includes(each);
  const all = [...written, ...own];
  const columns = [...all.filter((each) => !isRare(each)), ...all.filter(isRare)];
  const readable = [...columns, ...read];
  return { id: method.id, title: titleOf(method), method, subject, columns, readable, lists, isNumbered };
}

const forms = new Map<Method, TableForm>();

/** The table of a method, unless its inputs are not flat. */
export function tableFormOf(method: Method): TableForm | undefined {
  if (!isFlat(method)) return undefined;
  const form = forms.get(method) ?? derive(method);
  forms.set(method, form);
  return form;
}

/** Every method's table, the villages' first. */
export function tableForms(): TableForm[] {
  const all = METHODS.flatMap((method) => tableFormOf(method) ?? []);
  return [...all.filter(({ isNumbered }) => isNumbered), ...all.filter(({ isNumbered }) => !isNumbered)];
}

const roster = headingColumns('any', '单位名称');

/** A list of the units that should report. */
export const ROSTER_FORM: TableForm = {
  id: 'roster',
  title: '单位名录',
  subject: 'any',
  columns: roster.written,
  readable: [...roster.written, ...roster.read],
  lists: [],
  isNumbered: false,
};

export function findTableForm(id: string): TableForm | undefined {
  const method = findMethod(id);
  return id === ROSTER_FORM.id ? ROSTER_FORM : method && tableFormOf(method);
}
