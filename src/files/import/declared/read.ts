import { columnName } from '../../../engine/calc/column-name';
import { toHalfWidth } from '../../../engine/calc/number-text';
import { fold, quote } from '../../../engine/calc/text';
import type { Subject } from '../../../engine/records/entities';
import { sheetName } from '../../../engine/records/source';
import { YEAR } from '../../spreadsheet/columns/heading-columns';
import { readIdentity } from '../../spreadsheet/columns/identity';
import { formatAddress } from '../../spreadsheet/columns/parsed-subject';
import { type HeaderSection, type NumberedRow, splitAtHeaders } from '../../spreadsheet/headers/rows';
import { isDash, isDitto, splitUnit } from '../../spreadsheet/read/cells';
import { createSeparatorCheck } from '../../spreadsheet/read/separators';
import type { Merge, Sheet } from '../../spreadsheet/read/sheet';
import { findYears, Preamble } from '../tables/preamble';
import { looksLikeTotal } from '../tables/row-kinds';
import {
  createHeaderReader,
  type DeclaredHeader,
  type FigureLabel,
  FIRM_FORM,
  flowIn,
  type IsOwnName,
  mediumIn,
  parseLabel,
} from './columns';

// Reads a table with a row for each firm, or for each firm and pollutant, into its filled cells.

export interface DeclaredCell extends FigureLabel {
  readonly address: string;
  readonly text: string;
  /** Its column and, if the rows name them, its pollutant. The user answers for all such cells at once. */
  readonly series: string;
  readonly year?: string;
  readonly problem?: string;
}

export interface DeclaredRow {
  readonly sheet: string;
  readonly number: number;
  readonly subject: Subject;
  /** Why its name or its codes cannot be trusted. */
  readonly problem?: string;
  readonly cells: readonly DeclaredCell[];
}

export interface DeclaredReading {
  readonly rows: readonly DeclaredRow[];
  readonly notes: readonly string[];
}

const isEmpty = (text: string): boolean => text === '' || isDash(text) || /^(无|未填报?|不涉及)$/.test(text);
const hasFirms = ({ identity, figures }: DeclaredHeader): boolean => identity.size > 0 && figures.length > 0;

/** The headers of a sheet's tables of declared figures. */
export function findDeclaredHeaders(rows: Sheet['rows']): DeclaredHeader[] {
  const { vocabulary, read } = createHeaderReader(() => false);
  return splitAtHeaders(vocabulary, rows)
    .map(({ header }) => read(header.map(({ cells }) => cells)))
    .filter(hasFirms);
}

interface Table {
  readonly sheet: Sheet;
  readonly title: string;
  readonly header: DeclaredHeader;
  /** The merged figures in its figures' columns. */
  readonly merges: readonly Merge[];
  readonly year?: string;
  /** The unit that a line above the header gives, if it gives only one. */
  readonly unit?: string;
  readonly isOwnName: IsOwnName;
}

/** Whether a figure is merged over several columns, firms or pollutants, and so belongs to none. */
function isShared({ sheet: { rows }, header, merges }: Table, row: number, column: number): boolean {
  const merge = merges.find(
    ({ top, bottom, left, right }) => row >= top && row <= bottom && column >= left && column <= right,
  );
  if (!merge) return false;
  const differs = (at = -1) =>
    rows.slice(merge.top, merge.bottom + 1).some((each) => each[at] && each[at] !== rows[merge.top]?.[at]);
  const isNamed = header.figures.some(({ index, name }) => index === column && name);
  const keys = [...header.identity.values(), ...(isNamed ? [] : [header.pollutantAt, header.flowAt])];
  return (
    header.figures.some(({ index }) => index !== column && index >= merge.left && index <= merge.right) ||
    keys.some((at) => differs(at))
  );
}

function readCells(table: Table, { number, cells }: NumberedRow): DeclaredCell[] {
  const { figures, pollutantAt, flowAt, mediumAt, identity } = table.header;
  const textAt = (at = -1) => cells[at] ?? '';
  const pollutant = textAt(pollutantAt);
  return figures.flatMap((column): DeclaredCell | [] => {
    const text = textAt(column.index);
    if (isEmpty(text)) return [];
    const own = column.name ? undefined : parseLabel(pollutant, table.isOwnName);
    const name = column.name ?? own?.name;
    const problems = [
      !name && (pollutant ? `无法识别污染物${quote(pollutant)}。请改用规范名称。` : '未填写污染物名称。'),
      !column.flow && !flowIn(textAt(flowAt)) && /量|浓度/.test(textAt(flowAt)) && '只导入产生量和排放量。',
      isShared(table, number - 1, column.index) && '该数值与其他单元格合并，无法确定归属。请分开填写。',
      table.sheet.isOpenEnded &&
        number === table.sheet.rows.length &&
        cells.length < (table.sheet.rows[number - 2]?.length ?? 0) &&
        '文件在该行中断，可能不完整。请重新导出。',
    ];
    return {
      address: formatAddress(column.index, number),
      text,
      series: `${table.title} ${columnName(column.index)} 列${quote(column.header)}${column.name ? '' : `：${pollutant}`}`,
      name,
      flow: column.flow ?? own?.flow ?? flowIn(textAt(flowAt)),
      medium: own?.medium ?? mediumIn(textAt(mediumAt)) ?? column.medium,
      unit: column.unit ?? (textAt(column.unitAt) || table.unit),
      year: column.year ?? findYears(textAt(identity.get(YEAR)), FIRM_FORM) ?? table.year,
      problem: problems.find(Boolean) || undefined,
    };
  });
}

function readRows(table: Table, lines: HeaderSection['lines']): DeclaredRow[] {
  const { identity, pollutantAt } = table.header;
  const layout = { form: FIRM_FORM, bindings: [], unplaced: [] };
  const firmAt = [...identity].flatMap(([key, at]) => (/name|Code$/.test(key) && key.startsWith('@subject') ? at : []));
  let firmCells: readonly string[] = [];
  return lines.flatMap((line): DeclaredRow | [] => {
    // A firm with a row for each pollutant may be named only in the first.
    const continues = pollutantAt !== undefined && firmAt.every((at) => !line.cells[at] || isDitto(line.cells[at]));
    if (!continues) firmCells = line.cells;
    const isTotal = (cells: readonly string[]) =>
      cells.slice(0, Math.max(...firmAt, pollutantAt ?? 0) + 1).some(looksLikeTotal);
    const cells = isTotal(firmCells) || isTotal(line.cells) ? [] : readCells(table, line);
    // A note or a signature may stand in a figure's column.
    const isNote = ({ text }: DeclaredCell) =>
      !/^[\d０-９]/.test(text) &&
      firmAt.every((at) => [text, ''].includes(line.cells[at] ?? '') || /[:：]/.test(line.cells[at] ?? '')) &&
      /[:：。]/.test(text);
    if (cells.every(isNote)) return [];
    const problems: string[] = [];
    const textOf = (key: string) => [firmCells[identity.get(key) ?? -1] ?? ''].find((text) => !isEmpty(text)) ?? '';
    const { subject } = readIdentity(layout, textOf, (path, message) => {
      if (!path.endsWith('name')) problems.push(message);
    });
    if (!subject.name && !subject.censusCode && !subject.creditCode) problems.push('未填写单位名称或代码。');
    return { sheet: table.title, number: line.number, subject, problem: problems[0], cells };
  });
}

function withSeparatorsChecked(rows: readonly DeclaredRow[]): DeclaredRow[] {
  const figureOf = ({ text }: DeclaredCell) => toHalfWidth(splitUnit(text)[0]);
  const check = createSeparatorCheck(rows.flatMap(({ cells }) => cells.map(figureOf)));
  const checked = (cell: DeclaredCell) => ({ ...cell, problem: cell.problem ?? check(figureOf(cell))?.message });
  return rows.map((row) => ({ ...row, cells: row.cells.map(checked) }));
}

function readSheet(file: string, sheet: Sheet, isOwnName: IsOwnName): DeclaredReading {
  const title = sheetName({ file, sheet: sheet.name });
  const { vocabulary, read } = createHeaderReader(isOwnName);
  const preamble = new Preamble(FIRM_FORM, sheet.name, undefined);
  const notes = new Set<string>();
  const sections = splitAtHeaders(vocabulary, sheet.rows);
  let hasTable = false;
  const rows = sections.flatMap((section, index) => {
    if (section.header.length === 0) return [];
    // A later table's title is among the last lines of the one before.
    const before = sections[index - 1]?.lines ?? [];
    preamble.read(
      index === 1 ? before : before.slice(-3).filter(({ cells }) => new Set(cells.filter(Boolean)).size < 3),
    );
    const header = read(section.header.map(({ cells }) => cells));
    if (!hasFirms(header)) return [];
    hasTable = true;
    const unread = header.unread.filter(({ texts }) => fold(texts.join()) !== '序号');
    const listed = unread.map(({ index: at, texts }) => `${columnName(at)} 列${quote(texts.join(' / '))}`);
    if (listed.length > 0) notes.add(`${title} 未读取的列：${listed.join('、')}。`);
    const year = preamble.year ?? findYears(sheet.name, FIRM_FORM) ?? findYears(file, FIRM_FORM);
    const unit = new Set(preamble.units).size === 1 ? preamble.units[0] : undefined;
    const merges = (sheet.mergedFigures ?? []).filter(({ left, right }) =>
      header.figures.some((each) => each.index >= left && each.index <= right),
    );
    return readRows({ sheet, title, header, merges, year, unit, isOwnName }, section.lines);
  });
  if (!hasTable)
    return { rows: [], notes: [`${title} 未读取：表头应有单位名称，以及“化学需氧量排放量（吨）”这样的列。`] };
  if (sheet.isHidden) return { rows: [], notes: [`${title} 是隐藏的工作表，未读取。如需导入，请先取消隐藏。`] };
  if (rows.length === 0) notes.add(`${title} 的表头下没有数据。`);
  if (sheet.hiddenRows) notes.add(`${title} 有 ${sheet.hiddenRows.length} 行是隐藏或被筛选掉的，已一并读取。`);
  return { rows: withSeparatorsChecked(rows), notes: [...notes] };
}

export interface DeclaredFile {
  readonly name: string;
  readonly sheets: readonly Sheet[];
}

export function readDeclared(files: readonly DeclaredFile[], isOwnName: IsOwnName): DeclaredReading {
  const read = files.flatMap(({ name, sheets }) => sheets.map((sheet) => readSheet(name, sheet, isOwnName)));
  return { rows: read.flatMap(({ rows }) => rows), notes: read.flatMap(({ notes }) => notes) };
}
