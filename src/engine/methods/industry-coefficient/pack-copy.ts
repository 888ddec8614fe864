import { z } from 'zod';
import { hashOf } from '../../calc/hash';
import { MEDIA, type Medium, type Substance } from '../../calc/substance';
import { ValidationError } from '../../calc/text';
import { type CoefficientUnit, parseCoefficientUnit } from '../../reference/coefficient-unit';
import {
  COMBINATION_KEYS,
  INDUSTRY_COLUMNS,
  industryCellsOf,
  industryHeaderOf,
  type IndustryRow,
  industryRowOf,
  industryUnitProblem,
  NOT_APPLICABLE,
  type PackRow,
  packRowOf,
  parseCoefficient,
  printedSubstanceOf,
} from '../../reference/industry-row';
import { type PackName, packTitle } from '../../reference/pack';
import { Table } from '../../reference/table';

/** One pollutant of a combination, with a row for each treatment. */
export interface PackEntry {
  /** Its label in the form, which is unique within the combination. */
  readonly title: string;
  readonly substance: Substance;
  readonly medium: Medium;
  /** Undefined if the pack's could not be read. */
  readonly unit: CoefficientUnit | undefined;
  readonly first: PackRow;
  readonly rows: readonly PackRow[];
}

/** The rows of one product, material, process and scale, from a pack or from the built-in 292 manual. */
export interface Combination {
  readonly entries: readonly PackEntry[];
  /** Pollutants that the pack lists only under wider keys, which may be meant for this combination too. */
  readonly nearby: readonly string[];
  readonly table: Table;
}

/** A pack's rows, copied into a stage so that no change to the pack can change its results. */
export interface PackCopy extends Combination {
  readonly pack: PackName;
}

const storedCopySchema = z.object({
  name: z.string(),
  version: z.string(),
  source: z.string(),
  rows: z.array(z.array(z.string())).min(1),
  nearby: z.array(z.string()).default([]),
});

const ENTRY_KEYS = [...COMBINATION_KEYS, 'medium', 'pollutant'] as const;
const isSameEntry = (a: IndustryRow, b: IndustryRow): boolean => ENTRY_KEYS.every((key) => a[key] === b[key]);

function createTable(pack: PackName, rows: readonly IndustryRow[]): Table {
  const lines = rows.map((row, index) => {
    const isFirst = rows.findIndex((other) => isSameEntry(other, row)) === index;
    // A row's note is shown with the figure that is used, and not in every row.
    const cells = industryCellsOf({ ...row, coefficient: isFirst ? row.coefficient : '' }).slice(0, -1);
    return cells.map((text) => ({ text, marks: [] }));
  });
  return new Table({
    // By its content, so that an override never meets another version's cell, which may be in another unit.
    id: `pack ${hashOf([packTitle(pack), rows]).slice(0, 12)}`,
    manual: pack,
    csv: {
      heading: new Map([['表名', '系数表']]),
      headers: INDUSTRY_COLUMNS.slice(0, -1).map(({ header }) => header),
      rows: lines,
    },
    keys: Object.fromEntries([...ENTRY_KEYS, 'treatment' as const].map((key) => [key, industryHeaderOf(key)])),
    columns: {
      coefficient: { header: industryHeaderOf('coefficient'), keys: ENTRY_KEYS },
      efficiency: { header: industryHeaderOf('efficiency') },
      discharge: { header: industryHeaderOf('discharge') },
    },
  });
}

function isValidRow(row: IndustryRow, all: readonly IndustryRow[]): boolean {
  const figures = [
    parseCoefficient(row.coefficient || '0'),
    parseCoefficient(row.efficiency || '0', '%'),
    parseCoefficient(row.discharge || '0'),
  ];
  return (
    [...ENTRY_KEYS, 'treatment' as const].every((key) => row[key] !== '') &&
    MEDIA.some((each) => each === row.medium) &&
    !figures.some((figure) => figure instanceof ValidationError) &&
    (row.unit ? !industryUnitProblem(row) : !row.coefficient) &&
    COMBINATION_KEYS.every((key) => row[key] === all[0]?.[key]) &&
    all.filter((other) => isSameEntry(other, row) && other.treatment === row.treatment).length === 1
  );
}

/** One combination's rows, by pollutant. A row without a valid medium is left out. */
export function entriesOf(rows: readonly PackRow[]): PackEntry[] {
  const firsts = rows.filter((row, index) => rows.findIndex((other) => isSameEntry(other, row)) === index);
  return firsts.flatMap((first): PackEntry | [] => {
    const medium = MEDIA.find((each) => each === first.medium);
    if (!medium) return [];
    const unit = parseCoefficientUnit(first.unit);
    const isInTwoMedia = firsts.some((other) => other !== first && other.pollutant === first.pollutant);
    return {
      title: isInTwoMedia ? `${first.pollutant}（${medium}）` : first.pollutant,
      substance: printedSubstanceOf(first.pollutant),
      medium,
      unit: unit instanceof ValidationError ? undefined : unit,
      first,
      rows: rows.filter((row) => isSameEntry(row, first)),
    };
  });
}

export function parsePackCopy(raw: unknown): PackCopy | ValidationError {
  const damaged = new ValidationError('记录中保存的系数包内容已损坏。请重新选择系数包和各项组合。');
  const { data } = storedCopySchema.safeParse(raw);
  if (!data) return damaged;
  const { rows: cells, nearby, ...pack } = data;
  const rows = cells.map(packRowOf);
  if (!rows.every((row) => isValidRow(row, rows))) return damaged;
  // The table has no origins, so that they have no part in its id.
  return { pack, entries: entriesOf(rows), nearby, table: createTable(pack, cells.map(industryRowOf)) };
}

export const treatmentsOf = ({ rows }: PackEntry): string[] =>
  rows.flatMap(({ treatment }) => (treatment === NOT_APPLICABLE ? [] : treatment));
