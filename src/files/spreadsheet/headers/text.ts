import { fold } from '../../../engine/calc/text';
import { isUnit } from '../../../engine/calc/written-units';
import { isKnownName, usualName } from '../../../engine/reference/substances';

/** What one cell of a header says. */
export interface HeaderText<Column> {
  /** The reader's columns that go by its name. */
  readonly columns: readonly Column[];
  readonly item?: number;
  /** What it has in brackets: a unit, or something that we do not know. */
  readonly unit?: string;
}

/** Gives the columns that a folded name means. */
export type Lookup<Column> = (name: string) => readonly Column[];

/** The form in which headers are compared. */
export const plainName = (text: string): string =>
  fold(text)
    .replace(/[()[\]【】〔〕:,、._/*·\\—–“”"'-]/g, '')
    .replace(/其它/g, '其他')
    .replace(/常驻/g, '常住');

/** An item number that stands alone: `01`, `(1)`, `第 1 项`. */
export function itemIn(text: string): number | undefined {
  const digits = /^(?:第|s102[-_]?)?[([]?(\d{1,2})[)\]]?[项栏.]?$/.exec(fold(text))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

const LEADING_ITEM = /^第?[([]?(\d{1,2})(?!\d)[)\]]?项?[.、:_-]?/;
const BRACKETS = /^(.*?)[([【〔]((?:[^()]|\([^()]*\))*)[)\]】〕]$/;
const REMARK = /^(必填|选填|可选|\d+位|盖章|公章)$/;
const LONGEST_HEADER = 80;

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

const LONGEST_SUBSTANCE = 12;

/** A name with its substance under the usual label: COD去除量 is 化学需氧量去除量. The longest reading comes first. */
function* respellings(text: string): Generator<string> {
  const isInWord = (at: number) => /^[a-z\d]{2}$/.test(text.slice(at - 1, at + 1));
  for (let length = Math.min(LONGEST_SUBSTANCE, text.length); length > 0; length -= 1) {
    for (let at = 0; at + length <= text.length; at += 1) {
      const part = text.slice(at, at + length);
      if (isInWord(at) || isInWord(at + length) || !isKnownName(part)) continue;
      yield text.slice(0, at) + fold(usualName(part)) + text.slice(at + length);
    }
  }
}

function named<Column>(lookUp: Lookup<Column>, text: string): readonly Column[] {
  const own = lookUp(text);
  if (own.length > 0) return own;
  for (const name of respellings(text)) {
    const columns = lookUp(name);
    if (columns.length > 0) return columns;
  }
  return [];
}

function parse<Column>(lookUp: Lookup<Column>, typed: string): HeaderText<Column> {
  let text = fold(typed.replace(/[①-⑳]$/, '')).replace(/^\*|\*\d?$/g, '');
  let item = itemIn(typed) ?? itemIn(text);
  if (item !== undefined) return { columns: [], item };
  let unit: string | undefined;
  for (let round = 0; round < 4; round += 1) {
    const leading = LEADING_ITEM.exec(text);
    const columns = named(lookUp, text);
    if (columns.length > 0) return { columns, item, unit };
    if (leading && item === undefined) {
      item = Number(leading[1]);
      text = text.slice(leading[0].length);
      continue;
    }
    const [rest, end] = splitEnd(text) ?? [];
    if (rest === undefined || end === undefined) break;
    // Without a mark between them, the end of a name that we do not know is no unit.
    if (text === rest + end && named(lookUp, rest).length === 0) break;
    if (itemIn(end) !== undefined) item ??= itemIn(end);
    else if (!REMARK.test(end) && (unit === undefined || !isUnit(end) || isUnit(unit))) unit = end;
    text = rest;
  }
  return { columns: [], item, unit };
}

const MOST_CACHED = 5000;

/** Makes a reader of header cells, which sees through item numbers, units, footnote marks and a substance's other names. */
export function headerTextReader<Column>(lookUp: Lookup<Column>): (text: string) => HeaderText<Column> {
  const cache = new Map<string, HeaderText<Column>>();
  const nothing = { columns: [] };
  return (text) => {
    if (text === '' || text.length > LONGEST_HEADER) return nothing;
    if (cache.size > MOST_CACHED) cache.clear();
    const read = cache.get(text) ?? parse(lookUp, text);
    cache.set(text, read);
    return read;
  };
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
