import { read } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { columnName } from '../../src/engine/calc/column-name';
import { groupBy } from '../../src/engine/calc/group-by';
import { isRaw, type Raw } from '../../src/engine/calc/raw';
import { findMethod } from '../../src/engine/methods';
import { CASES as ALL_CASES } from '../../src/engine/methods/testing';
import { hasOwnAreaName } from '../../src/engine/records/area-subject';
import { assess, type Assessment } from '../../src/engine/records/assess';
import { WorkbookBuilder } from '../../src/files/export/workbook-builder';
import type { SheetAddress } from '../../src/files/spreadsheet/write/model';
import { xlsxBytes } from '../../src/files/spreadsheet/write/write-xlsx';
import { convertWithOffice } from './office';

// What the unit tests of the exported workbook share.

export interface Sample {
  method: string;
  input: Raw;
  overrides?: Raw;
}

/** The records of every `*.cases.json` that could be stored. */
export const CASES: { name: string; record: Sample }[] = ALL_CASES.filter(
  ({ record }) => findMethod(record.method) && isRaw(record.input),
);

export const PROJECT = { name: '测试项目', year: '2023', region: '', overrides: {} };

export function assessed(name: string, sample: Sample, candidates: Assessment[] = [], subject = {}): Assessment {
  const { region = '110101', year = PROJECT.year, ...input } = sample.input;
  const context = {
    project: { ...PROJECT, year: String(year) },
    subject: { name, region: String(region), censusCode: '', creditCode: '', ...subject },
    record: {
      projectId: '',
      subjectId: name,
      outlet: '',
      method: sample.method,
      input,
      overrides: sample.overrides ?? {},
    },
  };
  return assess(name, context, candidates);
}

/** `claimed` stands in for the number of records, to get a layout that so few would not. */
export async function exported(records: Assessment[], claimed?: number) {
  const byMethod = [...groupBy(records, ({ method }) => method.id)];
  const counts = new Map(byMethod.map(([id, { length }]) => [id, claimed ?? length]));
  const named = records.map(({ context, method }) => ({ ...context.subject, method: method.id }));
  const withNames = new Set(named.filter(hasOwnAreaName).map(({ method }) => method));
  const book = new WorkbookBuilder({
    project: PROJECT,
    time: '2024-03-01 09:00',
    edition: 'census',
    counts,
    withNames,
  });
  const placed = records.map((record) => book.add(record));
  const sheets = book.finish();
  return { placed, sheets, bytes: await xlsxBytes(sheets) };
}

export type Edit = readonly [SheetAddress, number | string | undefined];

const placeOf = ({ row, column }: SheetAddress) => `${columnName(column)}${row}`;

/** The file as it would be if these had been typed into it, with every cached value left as it was. */
export function edited({ bytes, sheets }: Awaited<ReturnType<typeof exported>>, edits: readonly Edit[]): Uint8Array {
  const files = unzipSync(bytes);
  for (const [name, own] of groupBy(edits, ([{ sheet }]) => sheet)) {
    const path = `xl/worksheets/sheet${sheets.findIndex((sheet) => sheet.name === name) + 1}.xml`;
    const left = new Map(own.map(([address, value]) => [placeOf(address), value]));
    const xml = strFromU8(files[path]).replace(
      /<c r="(\w+)"( s="\d+")[^>]*?(?:\/>|>.*?<\/c>)/gs,
      (cell, place, style) => {
        const value = left.get(place);
        if (!left.delete(place)) return cell;
        if (typeof value === 'string') return `<c r="${place}"${style} t="inlineStr"><is><t>${value}</t></is></c>`;
        return `<c r="${place}"${style}>${value === undefined ? '' : `<v>${value}</v>`}</c>`;
      },
    );
    if (left.size > 0) throw new Error(`No cells ${[...left.keys()].join()} in ${name}`);
    files[path] = strToU8(xml);
  }
  return zipSync(files, { level: 1 });
}

/** Reads the values that a file holds. An error reads as `#`. */
export function valuesIn(bytes: Uint8Array) {
  const { Sheets } = read(bytes, { dense: true, cellFormula: false, cellText: false, cellHTML: false });
  return ({ sheet, row, column }: SheetAddress) => {
    const cell = Sheets[sheet]['!data'][row - 1]?.[column];
    return cell?.t === 'e' ? '#' : cell?.v;
  };
}

/** The files as LibreOffice saves them after working out every formula anew, all in one start. */
export async function recalculated(files: readonly Uint8Array[]): Promise<Uint8Array[]> {
  const folder = mkdtempSync(join(tmpdir(), 'workbooks-'));
  try {
    const paths = files.map((_, at) => join(folder, `${at}.xlsx`));
    for (const [at, path] of paths.entries()) writeFileSync(path, files[at]);
    const saved = await convertWithOffice(paths, { to: 'xlsx', folder: join(folder, 'saved') });
    return saved.map((path) => new Uint8Array(readFileSync(path)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
