import { getOrCreate } from '../../../../engine/calc/memoize';
import {
  industryHeaderOf,
  industryRowOf,
  parseMedium,
  printedSubstanceOf,
} from '../../../../engine/reference/industry-row';
import type { Place } from '../../../pdf/page';
import { isBlankCell } from '../cell-text';
import { stageInTitle } from '../printed/captions';
import { distinct } from '../printed/part';
import type { PrintedCell, PrintedTable } from '../printed/table';
import type { CellList, Cells } from './cell-list';
import { type ColumnLayout, INDUSTRY_KEYS } from './columns';
import { checkMeasures, resolveUnit, moveCondition } from './figures';
import type { IndustryKey, ManualLine } from './manual';

// Writes out a table of coefficients, line by line.

const NAMES: readonly IndustryKey[] = ['codes', 'section', 'product', 'material', 'process', 'scale'];
const FIGURES: readonly IndustryKey[] = ['unit', 'coefficient', 'efficiency', 'discharge'];
const DITTO = /^(同上|同前|〃|″)$/;

/** Word sets a little space between Chinese and other characters, which is no part of the text. */
const tidy = (text: string): string => text.replace(/\s+(?![!-~])|(?<![!-~])\s+/g, '');
const isStated = (cell: PrintedCell | undefined): cell is PrintedCell => cell !== undefined && !isBlankCell(cell.text);

/** A value that is printed in several columns: 颗粒物 | 有组织. */
function combine(key: IndustryKey, all: readonly PrintedCell[], list: CellList): PrintedCell | undefined {
  const cells = distinct(all).filter(isStated);
  // The substance comes first, though 窑尾 | 颗粒物 prints it last.
  const rank = (text: string) => (key === 'pollutant' && printedSubstanceOf(text).medium ? 0 : 1);
  const [first, ...rest] = distinct(cells.map(({ text }) => text)).sort((a, b) => rank(a) - rank(b));
  if (rest.length === 0) return cells[0] ?? all[0];
  if (!FIGURES.includes(key)) return list.derive(cells, `${first}（${rest.join('，')}）`);
  return list.derive(
    cells,
    [first, ...rest].join('；'),
    `“${industryHeaderOf(key)}”下有几列，内容不同。请对照原文，只保留一个。`,
  );
}

/** Why a cell cannot be its column's value. Two names may share a cell, as may the medium and the pollutant. */
function findMisfit(key: IndustryKey, cells: Cells, heading: string | undefined): string | undefined {
  const cell = cells[key];
  if (!isStated(cell)) return undefined;
  if (cell.text === heading) return '该单元格与表头相同，疑似表头被当成了数据。请对照原文核对。';
  const sharing = INDUSTRY_KEYS.filter((other) => cells[other] === cell);
  const isAcross = sharing.length > 2 || (sharing.length > 1 && FIGURES.includes(key) && /\d/.test(cell.text));
  return isAcross ? '该单元格横跨几列，无法判断属于哪一列。请对照原文核对。' : undefined;
}

function cellsOf(
  row: readonly PrintedCell[],
  { header }: PrintedTable,
  { columns, others }: ColumnLayout,
  list: CellList,
): Cells {
  const cells: Cells = {};
  const extra = others.flatMap(({ at, isKey }) => (isKey ? (row[at] ?? []) : []));
  for (const key of INDUSTRY_KEYS) {
    const own = (columns.get(key) ?? []).flatMap((at) => row[at] ?? []);
    if (key !== 'note') cells[key] = combine(key, key === 'process' ? [...own, ...extra] : own, list);
  }
  const misfits = INDUSTRY_KEYS.map((key) => findMisfit(key, cells, header[0]?.[columns.get(key)?.[0] ?? -1]?.text));
  for (const [at, key] of INDUSTRY_KEYS.entries()) {
    const [cell, doubt] = [cells[key], misfits[at]];
    if (cell && doubt) cells[key] = list.derive([cell], cell.text, doubt, key);
  }
  // Solid waste is printed across both columns, or as a medium with “/” for its pollutant.
  const { medium, pollutant } = cells;
  if (medium && parseMedium(medium.text) === '固废' && pollutant?.text && !isStated(pollutant))
    cells.pollutant = medium;
  else if (medium === pollutant && !parseMedium(medium?.text ?? '')) cells.medium = undefined;
  return cells;
}

/** A table may leave a ruled cell empty for "as above". That holds only while nothing to its left has changed. */
function fillBlanks(cells: Cells, above: Cells | undefined, list: CellList): void {
  let isSame = above !== undefined;
  for (const key of INDUSTRY_KEYS) {
    const [cell, last] = [cells[key], above?.[key]];
    if (!cell) continue;
    const isName = NAMES.includes(key);
    const isOpen =
      !cell.text && !cell.doubt && (isName || ['medium', 'pollutant', 'unit', 'coefficient'].includes(key));
    const usual = key === 'medium' ? printedSubstanceOf(cells.pollutant?.text ?? '').medium : undefined;
    const fits =
      key !== 'medium' ||
      (usual ?? parseMedium(cells.pollutant?.text ?? '') ?? parseMedium(last?.text ?? '')) ===
        parseMedium(last?.text ?? '');
    if (last && (DITTO.test(cell.text) || (isOpen && isSame && fits))) cells[key] = last;
    else if (isOpen && isName && isStated(last)) {
      cells[key] = list.derive(
        [cell],
        '',
        `“${industryHeaderOf(key)}”为空，无法判断是否沿用上一行。请填写；没有的填“/”。`,
      );
    }
    isSame &&= cells[key]?.text === last?.text;
  }
}

const asSentence = (text: string): string => `${text.replace(/[。；;.]$/, '')}。`;

/** The notes under a table that hold for a pollutant: those without a mark, unless they name only other pollutants. */
function generalNotes({ notes }: PrintedTable, pollutants: readonly string[]): (pollutant: string) => string[] {
  const stem = (name: string) => printedSubstanceOf(name).label;
  const general = notes.filter((note) => note.startsWith('注：'));
  const named = general.map((note) =>
    pollutants.filter((name) => [name, stem(name)].some((each) => each.length > 2 && note.includes(each))),
  );
  return (pollutant) => general.filter((_, at) => named[at]?.length === 0 || named[at]?.includes(pollutant));
}

function noteOf(
  row: readonly PrintedCell[],
  cells: Cells,
  { columns, others }: ColumnLayout,
  general: readonly string[],
  ofManual: readonly string[],
): string {
  const remarks = distinct((columns.get('note') ?? []).map((at) => row[at])).filter(isStated);
  const unknown = others.flatMap(({ at, heading, isKey }) =>
    !isKey && isStated(row[at]) ? `${heading}：${row[at].text}` : [],
  );
  // A heading's footnote on the formula for k says nothing of a row that has none.
  const cited = row.filter((cell, at) => isStated(cell) || !columns.get('note')?.includes(at));
  const footnotes = distinct([...Object.values(cells), ...cited].flatMap((cell) => cell?.footnotes ?? []));
  const printed = [...footnotes, ...general].map((text) => `原表注${text.replace(/^注/, '')}`);
  const completed = distinct(Object.values(cells).flatMap((cell) => cell?.remark ?? []));
  const texts = [
    ...remarks.map(({ text, doubt }) => tidy(text) + (doubt ? '（可能读得不全，请查原表）' : '')),
    ...unknown,
    ...completed,
    ...printed,
    ...ofManual.map((text) => `原表注：${text}`),
  ];
  return printed.length + ofManual.length > 0 || texts.length > 1 ? texts.map(asSentence).join('') : texts.join('');
}

/** What the rest of the manual says of a table. */
interface Context {
  readonly codesOf: (title: string) => string;
  /** They hold for every line. */
  readonly remarks: readonly string[];
}

/** The lines of a table, and the places of its rows that are one cell wide and so give none. */
export function linesOf(table: PrintedTable, layout: ColumnLayout, { codesOf, remarks }: Context, list: CellList) {
  const pollutantsAt = layout.columns.get('pollutant') ?? [];
  const general = generalNotes(
    table,
    distinct(table.rows.flatMap((row) => pollutantsAt.map((at) => row[at]?.text ?? ''))),
  );
  const top: readonly Place[] = table.fragments?.slice(0, 1) ?? [];
  const titleCells = new Map<string, PrintedCell>();
  const titleCell = (text: string) => getOrCreate(titleCells, text, () => ({ text, footnotes: [], places: top }));
  const unitCell =
    layout.unit &&
    list.derive(table.header[0]?.filter((_, at) => layout.columns.get('coefficient')?.includes(at)) ?? [], layout.unit);
  const lines: ManualLine[] = [];
  const labels: PrintedCell[] = [];
  let above: Cells | undefined;
  for (const [index, row] of table.rows.entries()) {
    const isNew = (cell: PrintedCell, at: number) => cell !== table.rows[index - 1]?.[at];
    if (!row.some((cell, at) => isNew(cell, at) && (cell.text || cell.doubt))) continue;
    if (row[0] && row.every((cell) => cell === row[0])) {
      labels.push(row[0]);
      continue;
    }
    const title = table.rowTitles?.[index] ?? table.title;
    let cells = cellsOf(row, table, layout, list);
    cells.codes ??= titleCell(codesOf(title));
    if (!cells.section && stageInTitle(title)) cells.section = titleCell(stageInTitle(title));
    if (unitCell) cells.unit ??= unitCell;
    const isBlank = (key: IndustryKey) => cells[key]?.text === '';
    const lacksNames = table.neighbours?.before ? NAMES.slice(1).some(isBlank) : NAMES.slice(2, 5).every(isBlank);
    if (!above && lacksNames) {
      const doubt = '该行的组合名称不全，上面又没有可以沿用的行。请对照原文填写；没有的填“/”。';
      for (const key of NAMES.slice(1))
        if (cells[key]) cells[key] = list.derive([cells[key]], cells[key].text, doubt, key);
    }
    fillBlanks(cells, above, list);
    above = cells;
    cells = resolveUnit(moveCondition(checkMeasures(cells, row, layout, list), list), list);
    const texts = INDUSTRY_KEYS.map((key) =>
      NAMES.includes(key) ? list.spell(tidy(cells[key]?.text ?? '')) : tidy(cells[key]?.text ?? ''),
    );
    const numbers = INDUSTRY_KEYS.flatMap((key) => (cells[key] ? [[key, list.numberOf(cells[key])] as const] : []));
    const note = noteOf(row, cells, layout, general(row[pollutantsAt[0] ?? 0]?.text ?? ''), remarks);
    const noteCell = row[layout.columns.get('note')?.[0] ?? -1] ?? cells.coefficient;
    const all = { ...Object.fromEntries(numbers), note: list.numberOfNote(noteCell ? [noteCell] : [], note) };
    lines.push({ table: title, row: { ...industryRowOf(texts), note }, cells: all });
  }
  return { lines, labels };
}
