import type { TableForm } from '../../engine/flat';
import { isFiller, itemIn, plainName, readHeaderText, unitsIn } from './header-text';

// Which rows belong to a header.

type Cells = readonly string[];

const isFigure = (text: string): boolean => /^[\d０-９][\d０-９,.，．]*$/.test(text);

const namesIn = (form: TableForm, cells: Cells): number =>
  new Set(cells.filter((text) => readHeaderText(form, text).columns.length > 0)).size;

/** Whether a row holds item numbers, and beside them only fillers, column names or what stands above. */
function isNumbering(form: TableForm, cells: Cells, above: Cells = []): boolean {
  const items = cells.flatMap((text) => itemIn(text) ?? []);
  const fits = (text: string, at: number) =>
    itemIn(text) !== undefined || isFiller(text) || text === above[at] || readHeaderText(form, text).columns.length > 0;
  return items.length > 1 && new Set(items).size === items.length && !items.includes(0) && cells.every(fits);
}

export function opensHeader(form: TableForm, cells: Cells): boolean {
  const names = namesIn(form, cells);
  const figures = cells.filter(isFigure).length;
  const filled = cells.filter(Boolean);
  // `单位名称：` above a table asks for an answer beside it.
  if (filled.some((text) => /[:：]$/.test(text))) return false;
  if (names > 1 && figures < names) return true;
  if (form.isNumbered && figures + names > 5 && cells.filter((text) => (itemIn(text) ?? 99) <= 16).length > 5) {
    return names > 0 ? cells.every((text) => !/^\d{3}/.test(text)) : isNumbering(form, cells);
  }
  return false;
}

/** A roster may be nothing but names. Further down, 企业 or 行政村 in a row would only be a unit's kind. */
export const headsNames = (form: TableForm, cells: Cells): boolean =>
  !form.method &&
  !cells.some((text) => isFigure(text) || /[:：]$/.test(text)) &&
  cells.some((text) => readHeaderText(form, text).columns.some(({ isRequired }) => isRequired));

export function continuesHeader(form: TableForm, cells: Cells, above: Cells): boolean {
  if (isNumbering(form, cells, above)) return true;
  const fresh = cells.filter((text, at) => text !== '' && text !== above[at]);
  if (fresh.some((text) => isFigure(text) && itemIn(text) === undefined)) return false;
  if (namesIn(form, fresh) > 1 || (namesIn(form, fresh) > 0 && !fresh.some(isFigure) && form.isNumbered)) return true;
  const isPart = (text: string) =>
    unitsIn(text).length > 0 || /^(单位|[合小]计|男|女)$/.test(text) || namesIn(form, [text]) > 0;
  const parts = new Set(fresh.filter(isPart)).size;
  return fresh.every((text) => isPart(text) || isFiller(text)) || (parts > 1 && !fresh.some(isFigure));
}

/** Whether the row above a header is its top: it names a group or a column. */
export function topsHeader(form: TableForm, cells: Cells): boolean {
  const filled = cells.filter(Boolean);
  if (filled.some((text) => /[:：]/.test(text) && !/[(（]单位/.test(text))) return false;
  const groups = new Set(form.columns.flatMap((column) => column.groups.map(plainName)));
  const isGroup = (text: string) => groups.has(plainName(text.replace(/[(（][^(（]*[)）]$/, '')));
  if (filled.some(isGroup) || namesIn(form, filled) > 0 || isNumbering(form, cells)) return true;
  // A title starts at the left edge.
  return (
    filled.length > 0 &&
    (new Set(filled).size > 2 || cells[0] === '') &&
    !filled.some((text) => isFigure(text) || text.endsWith('表'))
  );
}
