import Papa from 'papaparse';
import { findSubstance, SUBSTANCES } from '../engine/core/substances';
import { fold, quote, Refusal } from '../engine/core/text';
import { shiftBetween } from '../engine/flat/units';

/** The cells of a block copied from Excel or WPS, or nothing if the text is only one cell's. */
export function readBlock(text: string): string[][] | undefined {
  const body = text.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  if (!/[\t\n]/.test(body)) return undefined;
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: '\t', newline: '\n' });
  // A cell that only starts with a quotation mark is not quoted, and must not swallow those after it.
  const rows = errors.length > 0 ? body.split('\n').map((line) => line.split('\t')) : data;
  return rows.map((row) => row.map((cell) => cell.trim()));
}

export interface Heading {
  readonly label: string;
  readonly unit: string;
}

export interface Placement {
  /** The block without its heading row. */
  readonly rows: readonly (readonly string[])[];
  /** For each of the block's columns, the column that it goes to. */
  readonly targets: readonly (number | undefined)[];
}

/** A heading's name, and the unit in brackets after it. */
function partsOf(cell: string): { readonly name: string; readonly unit?: string } {
  const text = fold(cell);
  const [, name = text, unit] = /^([^(]*)\((.*)\)$/.exec(text) ?? [];
  return { name, unit };
}

/** Whether a name is a column's label, but for another name of its substance: COD去除量 is 化学需氧量去除量. */
function isNameOf(name: string, label: string): boolean {
  if (name === fold(label)) return true;
  return SUBSTANCES.some((substance) => {
    const [before = '', after] = fold(label).split(substance.label);
    if (after === undefined || !name.startsWith(before) || !name.endsWith(after)) return false;
    return findSubstance(name.slice(before.length, name.length - after.length)) === substance;
  });
}

/** The index of the column that a cell heads, or -1. */
function columnHeadedBy(cell: string, columns: readonly Heading[]): number {
  const whole = columns.findIndex(({ label }) => fold(label) === fold(cell));
  return whole >= 0 ? whole : columns.findIndex(({ label }) => isNameOf(partsOf(cell).name, label));
}

function isInUnitOf(cell: string, { label, unit }: Heading): boolean {
  const stated = fold(cell) === fold(label) ? undefined : partsOf(cell).unit;
  return stated === undefined || shiftBetween(stated, unit) === 0 || isNameOf(stated, label);
}

function byHeadings(first: readonly string[], rows: string[][], columns: readonly Heading[]): Placement | Refusal {
  const targets: (number | undefined)[] = [];
  for (const [at, cell] of first.entries()) {
    const index = columnHeadedBy(cell, columns);
    const column = columns[index];
    if (!column && (partsOf(cell).name === '序号' || rows.every((row) => !row[at]))) {
      targets.push(undefined);
      continue;
    }
    if (!column || targets.includes(index)) {
      return new Refusal(
        `表头${quote(cell)}${column ? '出现了两次' : '对不上这里的任何一列'}，没有粘贴。请去掉这一列再复制。`,
      );
    }
    if (!isInUnitOf(cell, column)) {
      return new Refusal(`表头${quote(cell)}的单位与这里的“${column.unit}”不同，没有粘贴。请换算后只复制数据。`);
    }
    targets.push(index);
  }
  return { rows, targets };
}

/** Fits a block to columns: by its heading row if it has one, or else in order from column `start`. No cell is dropped. */
export function placeBlock(block: string[][], columns: readonly Heading[], start: number): Placement | Refusal {
  const [first = [], ...rest] = block;
  const hasHeadings = first.some((cell) => columnHeadedBy(cell, columns) >= 0);
  if (hasHeadings) return byHeadings(first, rest, columns);

  const width = block.reduce((most, row) => Math.max(most, row.map(Boolean).lastIndexOf(true) + 1), 0);
  const room = columns.length - start;
  if (width > room) {
    return new Refusal(`复制的内容有 ${width} 列，从这一格起只有 ${room} 列，没有粘贴。请核对起始位置，或少复制几列。`);
  }
  const copied = Math.min(room, Math.max(width, first.length));
  return { rows: block, targets: Array.from({ length: copied }, (_, at) => start + at) };
}
