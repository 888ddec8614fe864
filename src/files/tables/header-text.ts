import { findSubstance } from '../../engine/core/substances';
import { fold } from '../../engine/core/text';
import type { TableColumn, TableForm } from '../../engine/flat';
import { isUnit } from '../../engine/flat/units';

/** What one cell of a header says. */
export interface HeaderText {
  /** Our columns that go by its name. */
  readonly columns: readonly TableColumn[];
  readonly item?: number;
  /** What it has in brackets: a unit, or something that we do not know. */
  readonly unit?: string;
}

/** The form in which headers are compared. */
export const plainName = (text: string): string =>
  fold(text)
    .replace(/[()[\]【】〔〕:,、._/*·\\—–“”"'-]/g, '')
    .replace(/其它/g, '其他')
    .replace(/常驻/g, '常住');

const names = new WeakMap<TableForm, Map<string, TableColumn[]>>();

function namesOf(form: TableForm): ReadonlyMap<string, TableColumn[]> {
  let index = names.get(form);
  if (index) return index;
  index = new Map();
  for (const column of form.readable) {
    const { title, label, aliases, groups } = column;
    const prefixes = ['', ...groups, ...groups.map((_, at) => groups.slice(at).join(''))];
    const spellings = [title, ...[label, ...aliases].flatMap((name) => prefixes.map((prefix) => prefix + name))];
    for (const name of new Set(spellings.map(plainName))) index.set(name, [...(index.get(name) ?? []), column]);
  }
  names.set(form, index);
  return index;
}

function named(form: TableForm, text: string): readonly TableColumn[] {
  const index = namesOf(form);
  const spelt = text.replace(/[a-z][a-z\d.-]*/g, (symbol) => findSubstance(symbol)?.label ?? symbol);
  return index.get(plainName(text)) ?? index.get(plainName(spelt)) ?? [];
}

/** An item number that stands alone: `01`, `(1)`, `第 1 项`. */
export function itemIn(text: string): number | undefined {
  const digits = /^(?:第|s102[-_]?)?[([]?(\d{1,2})[)\]]?[项栏.]?$/.exec(fold(text))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

const LEADING_ITEM = /^第?[([]?(\d{1,2})(?!\d)[)\]]?项?[.、:_-]?/;
const BRACKETS = /^(.*?)[([【〔]((?:[^()]|\([^()]*\))*)[)\]】〕]$/;
const REMARK = /^(必填|选填|可选|\d+位|盖章|公章)$/;

/** A text without its last part, and that part: what is in brackets, or a unit or a number after the name. */
function splitEnd(text: string): readonly [string, string] | undefined {
  const bracketed = BRACKETS.exec(text);
  if (bracketed) return [bracketed[1] ?? '', (bracketed[2] ?? '').replace(/^(计量)?单位:?/, '')];
  const stated = /^(.*?)(?:,?(?:计量)?单位:|[/,_])(.+)$/.exec(text) ?? /^(.*\D)(\d\d)$/.exec(text);
  const [, name = '', end = ''] = stated ?? [];
  if (isUnit(end) || itemIn(end) !== undefined) return [name, end];
  // A line break before the unit has been folded away.
  for (let at = 2; at < text.length; at += 1) if (isUnit(text.slice(at))) return [text.slice(0, at), text.slice(at)];
  return undefined;
}

function parse(form: TableForm, typed: string): HeaderText {
  let text = fold(typed).replace(/^\*|\*$/g, '');
  let item = itemIn(text);
  if (item !== undefined) return { columns: [], item };
  let unit: string | undefined;
  for (let round = 0; round < 4; round += 1) {
    const leading = LEADING_ITEM.exec(text);
    const columns = named(form, text);
    if (columns.length > 0) return { columns, item, unit };
    if (leading && item === undefined) {
      item = Number(leading[1]);
      text = text.slice(leading[0].length);
      continue;
    }
    const [rest, end] = splitEnd(text) ?? [];
    if (rest === undefined || end === undefined) break;
    // Without a mark between them, the end of a name that we do not know is no unit.
    if (text === rest + end && named(form, rest).length === 0) break;
    if (itemIn(end) !== undefined) item ??= itemIn(end);
    else if (!REMARK.test(end) && (unit === undefined || !isUnit(end) || isUnit(unit))) unit = end;
    text = rest;
  }
  return { columns: [], item, unit };
}

const parsed = new WeakMap<TableForm, Map<string, HeaderText>>();
const NOTHING: HeaderText = { columns: [] };
const LONGEST_HEADER = 80;

export function readHeaderText(form: TableForm, text: string): HeaderText {
  if (text === '' || text.length > LONGEST_HEADER) return NOTHING;
  const known = parsed.get(form) ?? new Map<string, HeaderText>();
  parsed.set(form, known);
  if (known.size > 5000) known.clear();
  const read = known.get(text) ?? parse(form, text);
  known.set(text, read);
  return read;
}

/** The units in `单位：户、万人`, `（万人）` or a bare `万人`. */
export function unitsIn(text: string): string[] {
  const folded = fold(text);
  const listed = /单位:([^)]+)/.exec(folded)?.[1] ?? BRACKETS.exec(folded)?.[2] ?? folded;
  return listed.split(/[、,;]/).filter(isUnit);
}

/** What a printed form has above and in place of an item number. */
export const isFiller = (text: string): boolean =>
  /^\(?([甲乙丙丁戊己]|[a-e]|栏次|栏号|指标代码|计量单位|[-—–/]*)\)?$/.test(fold(text));
