import { isTotalName } from '../../../../engine/calc/text';
import type { PackForm } from '../../../../engine/methods/definition/method';
import { BASIS_COLUMN } from '../../../../engine/records/regional-pack';
import { parseBasis } from '../basis';
import { cleanName } from '../cell-text';
import { PACK_KINDS } from '../kinds';
import type { PrintedTable } from '../printed/table';
import { columnsOf, headingOf, headingText, isBand, isNumeric, NUMBERING, textsOf } from './grid';
import { joinMeanings, type Meaning, readLabel, readTitle, REGION, UNIT } from './labels';
import { isPlaceName, placeInTitle } from './places';
import { splitUnit } from './units';

// What the user says a table is, and our first offer of it.

export const ROLES = {
  region: '地区或分区',
  key: '项目、污染物',
  unit: '单位',
  basis: '存栏或出栏',
  value: '系数',
  note: '备注',
  ignored: '不读',
} as const;
export type Role = keyof typeof ROLES;

export interface ColumnMapping {
  /** Undefined until the user has chosen. */
  readonly role?: Role;
  /** What all the figures of a `value` column have in common. */
  readonly meaning: Meaning;
}

/** What a printed key means, or that its rows are left out. */
export type KeyAnswer = Meaning | 'ignored';

export interface TableMapping {
  readonly form: PackForm;
  readonly title: string;
  /** What all its figures have in common. */
  readonly whole: Meaning;
  readonly columns: readonly ColumnMapping[];
  /** By the key's text, where the user has answered. */
  readonly keys: ReadonlyMap<string, KeyAnswer>;
}

export const REGIONAL_FORMS: readonly PackForm[] = PACK_KINDS.flatMap(({ form }) => form ?? []);

/** Undefined if the title fits no kind, or several. */
export function guessForm({ title }: PrintedTable): PackForm | undefined {
  const [form, another] = REGIONAL_FORMS.filter(({ printedTitle }) => printedTitle.test(cleanName(title)));
  return another ? undefined : form;
}

/** Undefined while only the user can say. An open item's keys mean what they say. */
export function answerFor({ form, keys }: Pick<TableMapping, 'form' | 'keys'>, text: string): KeyAnswer | undefined {
  const { meaning, isUnclear, isForeign } = readLabel(form, text);
  if (keys.has(text)) return keys.get(text);
  if (isForeign || isTotalName(text)) return 'ignored';
  return isUnclear && !form.openItem ? undefined : meaning;
}

function guessValueColumn(form: PackForm, heading: readonly string[]): ColumnMapping {
  const labels = heading.filter((text) => !isPlaceName(text)).map((text) => readLabel(form, text));
  const places = heading.filter(isPlaceName).map((text) => ({ [REGION]: text }));
  const { meaning, clash } = joinMeanings(form, [...places, ...labels.map((label) => label.meaning)]);
  if (labels.some(({ isForeign }) => isForeign)) return { role: 'ignored', meaning };
  const isUnclear = heading.length === 0 || clash !== undefined || labels.some((label) => label.isUnclear);
  return { role: isUnclear ? undefined : 'value', meaning };
}

function guessColumn(form: PackForm, table: PrintedTable, column: number): ColumnMapping {
  const heading = headingText(table, column);
  const texts = [...new Set(textsOf(table, column))];
  const as = (role: Role) => ({ role, meaning: {} });
  if (/^(备注|说明)$/.test(heading)) return as('note');
  if (form.hasBasis && (BASIS_COLUMN.pattern.test(heading) || (texts.length > 0 && texts.every(parseBasis))))
    return as('basis');
  if (/分区$|(区划|地区)代码$/.test(heading)) return as('region');
  if (NUMBERING.test(heading) || (!heading && texts.length === 0)) return as('ignored');
  if (isNumeric(table, column) || texts.length === 0) {
    return guessValueColumn(
      form,
      headingOf(table, column).map(({ text }) => cleanName(text)),
    );
  }
  if (heading.endsWith('单位') && !heading.includes('行政')) return as('unit');
  if (texts.every((text) => splitUnit(text).rest === '')) return as('unit');
  const isRegion =
    /^(地[区域市]|区域|省|城?市|行政区)/.test(heading) || texts.filter(isPlaceName).length * 2 > texts.length;
  return as(isRegion ? 'region' : 'key');
}

/** The subheadings and the keys that are not places, each once. */
function keysOf(table: PrintedTable, columns: readonly ColumnMapping[]): string[] {
  const bands = table.rows.filter(isBand).map(([cell]) => cleanName(cell?.text ?? ''));
  const keys = columns.flatMap(({ role }, column) => (role === 'key' ? textsOf(table, column) : []));
  return [...new Set([...bands.filter((text) => !isPlaceName(text)), ...keys])];
}

/** What the title says that no heading or key does. */
function guessWhole(form: PackForm, table: PrintedTable, columns: readonly ColumnMapping[]): Meaning {
  const headings = columns.flatMap(({ role }, at) => (role === 'value' || !role ? headingOf(table, at) : []));
  const printed = [...keysOf(table, columns), ...headings.map(({ text }) => cleanName(text))];
  const stated = new Set(printed.flatMap((text) => Object.keys(readLabel(form, text).meaning)));
  const told = Object.entries(readTitle(form, table.title)).filter(([key]) => !stated.has(key));
  return { ...Object.fromEntries(told), [REGION]: placeInTitle(table.title) };
}

export function guessMapping(table: PrintedTable, form: PackForm): TableMapping {
  const columns = columnsOf(table).map((column) => guessColumn(form, table, column));
  return { form, title: table.title, whole: guessWhole(form, table, columns), columns, keys: new Map() };
}

/** For a table with the same header. What its title says is read afresh: the next table is often 排污 after 产污. */
export function reuseMapping(table: PrintedTable, { form, columns, keys, whole }: TableMapping): TableMapping {
  return {
    form,
    title: table.title,
    whole: { ...guessWhole(form, table, columns), [UNIT]: whole[UNIT] },
    columns,
    keys,
  };
}

/**
 * The columns of keys that apply to a column of figures. A table printed as two halves side by side repeats them, and
 * a half shares those before the first that it repeats.
 */
export function keyColumnsFor(table: PrintedTable, columns: readonly ColumnMapping[], value: number): number[] {
  const having = (...roles: Role[]) => [...columns.keys()].filter((at) => roles.some((is) => columns[at]?.role === is));
  const values = having('value');
  const isAlike = (a: number, b: number) => headingText(table, a) === headingText(table, b);
  let keys: number[] = [];
  let start = 0;
  for (const at of having('region', 'key')) {
    const { role } = columns[at] ?? {};
    const isAfterFigures = values.some((each) => each > start && each < at);
    const twin = keys.findIndex((each) => columns[each]?.role === role && isAlike(each, at));
    const opensHalf =
      isAfterFigures && (twin >= 0 || (role === 'region' && keys.some((each) => columns[each]?.role === role)));
    if (opensHalf && at > value) break;
    if (opensHalf) [keys, start] = [keys.slice(0, Math.max(0, twin)), at];
    keys.push(at);
  }
  const nearest = (all: number[]) =>
    (all[0] ?? 0) > (values[0] ?? 0)
      ? all.filter((at) => at > value).slice(0, 1)
      : all.filter((at) => at < value).slice(-1);
  return [...keys, ...nearest(having('unit')), ...nearest(having('basis')), ...nearest(having('note'))];
}
