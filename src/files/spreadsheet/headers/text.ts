import { memoize } from '../../../engine/calc/memoize';
import { fold } from '../../../engine/calc/text';
import { isUnit } from '../../../engine/calc/written-units';
import { isKnownName, usualName } from '../../../engine/reference/substances';

/** A parsed header cell. */
export interface HeaderText<Column> {
  /** The importer's columns that have this name. */
  readonly columns: readonly Column[];
  readonly item?: number;
  /** The text in brackets: a unit, or something unrecognised. */
  readonly unit?: string;
}

/** Finds the columns for a name that has been normalised by `fold`. */
type ColumnLookup<Column> = (name: string) => readonly Column[];

/** Normalises a header for comparison. */
export const normalizeHeader = (text: string): string =>
  fold(text)
    .replace(/[()[\]【】〔〕:,、._/*·\\—–“”"'-]/g, '')
    .replace(/其它/g, '其他')
    .replace(/常驻/g, '常住');

/** An item number that stands alone: `01`, `(1)`, `第 1 项`. */
export function parseItemNumber(text: string): number | undefined {
  const digits = /^(?:第|s102[-_]?)?[([]?(\d{1,2})[)\]]?[项栏.]?$/.exec(fold(text))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

const LEADING_ITEM = /^第?[([]?(\d{1,2})(?!\d)[)\]]?项?[.、:_-]?/;
const BRACKETS = /^(.*?)[([【〔]((?:[^()]|\([^()]*\))*)[)\]】〕]$/;
const REMARK = /^(必填|选填|可选|\d+位|盖章|公章)$/;
const MAX_HEADER_LENGTH = 80;

/** Splits off a text's suffix: what is in brackets, or a unit or an item number after the name. */
function splitSuffix(text: string): readonly [string, string] | undefined {
  const bracketed = BRACKETS.exec(text);
  if (bracketed) return [bracketed[1] ?? '', (bracketed[2] ?? '').replace(/^(计量)?单位:?/, '')];
  const stated = /^(.*?)(?:,?(?:计量)?单位:|[/,_])(.+)$/.exec(text) ?? /^(.*\D)(\d\d)$/.exec(text);
  const [, name = '', end = ''] = stated ?? [];
  if (isUnit(end) || parseItemNumber(end) !== undefined) return [name, end];
  // `fold` has removed any line break before the unit.
  for (let at = 2; at < text.length; at += 1) if (isUnit(text.slice(at))) return [text.slice(0, at), text.slice(at)];
  return undefined;
}

const MAX_SUBSTANCE_LENGTH = 12;

/** Rewrites the substance in a name to its usual label, longest match first: COD去除量 gives 化学需氧量去除量. */
function* respellings(text: string): Generator<string> {
  const isInWord = (at: number) => /^[a-z\d]{2}$/.test(text.slice(at - 1, at + 1));
  for (let length = Math.min(MAX_SUBSTANCE_LENGTH, text.length); length > 0; length -= 1) {
    for (let at = 0; at + length <= text.length; at += 1) {
      const part = text.slice(at, at + length);
      if (isInWord(at) || isInWord(at + length) || !isKnownName(part)) continue;
      yield text.slice(0, at) + fold(usualName(part)) + text.slice(at + length);
    }
  }
}

function findColumns<Column>(lookUp: ColumnLookup<Column>, text: string): readonly Column[] {
  const direct = lookUp(text);
  if (direct.length > 0) return direct;
  for (const name of respellings(text)) {
    const columns = lookUp(name);
    if (columns.length > 0) return columns;
  }
  return [];
}

function parseHeaderText<Column>(lookUp: ColumnLookup<Column>, typed: string): HeaderText<Column> {
  let text = fold(typed.replace(/[①-⑳]$/, '')).replace(/^\*|\*\d?$/g, '');
  let item = parseItemNumber(typed) ?? parseItemNumber(text);
  if (item !== undefined) return { columns: [], item };
  let unit: string | undefined;
  for (let round = 0; round < 4; round += 1) {
    const leading = LEADING_ITEM.exec(text);
    const columns = findColumns(lookUp, text);
    if (columns.length > 0) return { columns, item, unit };
    if (leading && item === undefined) {
      item = Number(leading[1]);
      text = text.slice(leading[0].length);
      continue;
    }
    const [rest, end] = splitSuffix(text) ?? [];
    if (rest === undefined || end === undefined) break;
    // Without a separator, the ending of an unknown name is not a unit.
    if (text === rest + end && findColumns(lookUp, rest).length === 0) break;
    if (parseItemNumber(end) !== undefined) item ??= parseItemNumber(end);
    else if (!REMARK.test(end) && (unit === undefined || !isUnit(end) || isUnit(unit))) unit = end;
    text = rest;
  }
  return { columns: [], item, unit };
}

/** Creates a parser of header cells that handles item numbers, units, footnote marks and substance aliases. */
export function headerTextReader<Column>(lookUp: ColumnLookup<Column>): (text: string) => HeaderText<Column> {
  const parse = memoize((text) => parseHeaderText(lookUp, text));
  const nothing = { columns: [] };
  return (text) => (text === '' || text.length > MAX_HEADER_LENGTH ? nothing : parse(text));
}

/** The units in `单位：户、万人`, `（万人）` or a bare `万人`. */
export function parseUnitList(text: string): string[] {
  const folded = fold(text);
  const listed = /单位:([^)]+)/.exec(folded)?.[1] ?? BRACKETS.exec(folded)?.[2] ?? folded;
  return listed.split(/[、,;]/).filter(isUnit);
}

/** Whether a cell is what a printed form puts above an item number or in its place, such as 甲 or 栏次. */
export const isFiller = (text: string): boolean =>
  /^\(?([甲乙丙丁戊己]|[a-e]|栏次|栏号|指标代码|计量单位|[-—–/]*)\)?$/.test(fold(text));
