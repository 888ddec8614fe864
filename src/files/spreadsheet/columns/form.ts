import { isItemNumber } from '../../../engine/calc/describe';
import { memoizeWeakly } from '../../../engine/calc/memoize';
import { censusCounty, findMethod, isAreaMethod, listedTitle, METHODS } from '../../../engine/methods';
import type { Method } from '../../../engine/methods/definition/method';
import { ANY_INDEX, type TableColumn, type TableForm } from './column';
import { CENSUS_CODE, headingColumns, SUBJECT_NAME } from './heading-columns';
import { filedColumns, inputColumns } from './input-columns';
import { LINE } from './stage-cells';

/** Monitoring data are series, whose columns and units differ by outlet, so they have their own importers. */
const isFlat = ({ precedence }: Method): boolean => precedence !== 'automatic' && precedence !== 'manual';

/** Gives each column a unique title, by prefixing a shared label with as many of its groups as needed. */
function withTitles(columns: readonly TableColumn[], taken: readonly TableColumn[]): TableColumn[] {
  const titleAt = ({ groups, label }: TableColumn, depth: number) =>
    [...groups.slice(Math.max(0, groups.length - depth)), label].join('：');
  return columns.map((each) => {
    // A stage keeps the plain title, and its lines take the longer.
    const isRival = (other: TableColumn) => other !== each && !(each.list && other.list?.startsWith(`${each.list}.`));
    const isShared = (depth: number) =>
      [...columns, ...taken].some((other) => isRival(other) && titleAt(other, depth) === titleAt(each, depth));
    // Neither a substance's name nor 名称 says what is asked.
    const isVague = each.path[each.path.length - 2] === ANY_INDEX ? /^(名称|种类)$/.test(each.label) : !each.item;
    let depth = isVague && each.groups.length > 0 ? 1 : 0;
    while (depth < each.groups.length && isShared(depth)) depth += 1;
    return { ...each, title: titleAt(each, depth) };
  });
}

function subjectOf(method: Method): TableForm['subject'] {
  if (method.isVillage) return 'village';
  return isAreaMethod(method) ? 'area' : 'site';
}

/** For an area, the header that the released templates have. */
function nameLabelOf(method: Method): string {
  if (!isAreaMethod(method)) return method.topics[0].nameLabel ?? '单位名称';
  if (method === censusCounty) return '区县名称';
  return method.manualLevel === 'province' ? '省份名称' : '城市名称';
}

function buildForm(method: Method): TableForm {
  const subject = subjectOf(method);
  const { columns: inputs, lists } = inputColumns(method);
  const isByOutlet = method.precedence === 'coefficients' && !inputs.some(({ key }) => key === `${LINE}.outlet`);
  const outletLabel = isByOutlet ? '排放口' : subject === 'area' ? '分项名称' : '设施或分项名称';
  const { written, read } = headingColumns(subject, nameLabelOf(method), outletLabel);
  const own = withTitles([...inputs, ...filedColumns(method)], [...written, ...read]);
  const named = written.map((each): TableColumn => ({
    ...each,
    aliases: [...each.aliases, ...(method.template?.aliases?.[each.key] ?? [])],
  }));
  const isNumbered = own.every(({ kind, item }) => kind !== 'number' || isItemNumber(item));
  // A census form's table starts as the paper form does. Columns that few subjects need come last.
  const isRare = (each: TableColumn) => isNumbered && !isItemNumber(each.item) && !named.slice(0, 3).includes(each);
  const all = [...named, ...own];
  const columns = [...all.filter((each) => !isRare(each)), ...all.filter(isRare)];
  const readable = [...columns, ...read];
  const title = method.template?.title ?? method.topics.map(listedTitle).join('、');
  return { id: method.id, title, method, subject, columns, readable, lists, isNumbered };
}

const cachedForm = memoizeWeakly(buildForm);

/** The table of a method, unless its inputs are not flat. */
export const tableFormOf = (method: Method): TableForm | undefined => (isFlat(method) ? cachedForm(method) : undefined);

/** A table with columns for its areas' own names and codes, to export records that have them. */
export const withNameColumns = memoizeWeakly((form: TableForm): TableForm => {
  const added = form.readable.filter(
    (each) => [SUBJECT_NAME, CENSUS_CODE].includes(each.key) && !form.columns.includes(each),
  );
  return { ...form, columns: [...added, ...form.columns] };
});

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
