import { getOrCreate, memoizeWeakly } from '../../../../engine/calc/memoize';
import { quote } from '../../../../engine/calc/text';
import { NATIONWIDE, regionalCellsOf } from '../../../../engine/records/regional-pack';
import { findBasis } from '../basis';
import { isBlankCell } from '../cell-text';
import type { PrintedTable } from '../printed/table';
import { type Claim, settleClaims, type Verdict } from '../regional-claims';
import { parseCoverage } from './coverage';
import { citiesOf, codeOf, provinces, type Zone } from './places';
import type { Figure, TableReading } from './read-table';
import { CELL_LABELS } from './source-cells';
import { candidatesOf, type ZoneAnswer, zoneProblem } from './zones';

/** A figure, and what has become of it in its pack. */
export interface SettledFigure {
  readonly figure: Figure;
  readonly reading: TableReading;
  readonly verdict?: Verdict;
}

/** Whether a printed figure is lost. A dash is a gap too, but as the manual means it. */
export const isDoubtful = ({ figure, verdict }: SettledFigure): boolean =>
  verdict !== undefined && verdict.kind !== 'repeat' && !figure.isBlank;

export interface RegionalRows {
  readonly rows: string[][];
  readonly figures: readonly SettledFigure[];
}

export interface ZonedTable {
  readonly reading: TableReading;
  readonly answerOf: (zone: Zone) => ZoneAnswer;
}

type FigureClaim = Claim & Omit<SettledFigure, 'verdict'>;

const codesOf = ({ figures }: TableReading): string[] =>
  figures.flatMap(({ located }) => ('code' in located && located.code !== NATIONWIDE ? located.code : []));

const listsCities = (reading: TableReading): boolean => codesOf(reading).some((code) => !code.endsWith('0000'));

/** Whether a picture or another table adjoins it, and may have the rows of more regions. */
export const mayLackRows = (reading: TableReading): boolean =>
  Object.values(reading.table.neighbours ?? {}).some(Boolean) && codesOf(reading).length > 0;

/** Rows that were lost may be those of any region that has none, which must then not take a wider region's figure. */
function lostClaims(reading: TableReading): FigureClaim[] {
  if (!mayLackRows(reading)) return [];
  const codes = [...provinces(), ...(listsCities(reading) ? provinces().flatMap(citiesOf) : [])].map(codeOf);
  const items = new Map(reading.figures.map((figure) => [`${figure.item} ${figure.pollutant}`, figure]));
  return [...items.values()].map((figure) => ({
    ...claimFor(figure, reading),
    codes,
    problem: '未读入',
    isPlaced: false,
  }));
}

/** What a livestock figure's own cells, its table's title and the notes say of 存栏 or 出栏. */
function basisOf({ item, cells }: Figure, { table, mapping }: TableReading): string | undefined {
  if (!mapping.form.hasBasis) return undefined;
  const textsOf = (isNote: boolean) => cells.flatMap(({ role, text }) => ((role === 'note') === isNote ? text : []));
  const notes = [...textsOf(true), ...cells.flatMap(({ cell }) => cell.footnotes), ...table.notes];
  return findBasis(item, [...textsOf(false), mapping.title], notes);
}

function claimFor(figure: Figure, reading: TableReading) {
  const { row, column, item, pollutant, unit, value } = figure;
  const place = `${quote(reading.mapping.title || '表')}第 ${row + 1} 行第 ${column + 1} 列`;
  return { figure, reading, row: { place }, labels: [item, pollutant, unit], value, basis: basisOf(figure, reading) };
}

function claimsOf({ reading, answerOf }: ZonedTable): FigureClaim[] {
  const hasCities = listsCities(reading);
  const zones = new Map<string, { codes: readonly string[]; problem?: string }>();
  const settle = (zone: Zone) =>
    getOrCreate(zones, zone.name, () => {
      const [coverage, problem] = [parseCoverage(answerOf(zone).list), zoneProblem(zone, answerOf(zone))];
      return { codes: problem ? candidatesOf(zone, coverage, hasCities) : coverage.codes, problem };
    });
  return reading.figures.flatMap((figure) => {
    const { located } = figure;
    if ('zone' in located && answerOf(located.zone).state === 'ignored') return [];
    const { codes, problem } = 'code' in located ? { codes: [located.code], problem: undefined } : settle(located.zone);
    return { ...claimFor(figure, reading), codes, problem: problem ?? figure.problem, isPlaced: !problem };
  });
}

/** What the user has changed in the cells that a figure rests on. */
export const describeCorrections = ({ cells }: Figure): string =>
  cells
    .filter(({ isCorrected }) => isCorrected)
    .map(({ role, cell }) => `${CELL_LABELS[role]}原读作${quote(cell.text)}`)
    .join('；');

/** Its conversion, its footnotes and its remarks. */
export function describeNotes(
  { cells, shift, printedUnit, value }: Figure,
  tableNotes: readonly string[] = [],
): string {
  const converted = value && shift !== 0 ? [`原表的单位是${quote(printedUnit)}，已换算`] : [];
  const notes = cells.flatMap(({ role, cell, text }) => [
    ...cell.footnotes,
    ...(role === 'note' && !isBlankCell(text) ? [text] : []),
  ]);
  return [...converted, ...new Set([...notes, ...tableNotes])].map((note) => note.replace(/[。；]$/, '')).join('；');
}

/** The notes that bear on every figure. One that gives the unit, or lists a zone's regions, has had its effect. */
const generalNotes = memoizeWeakly(({ notes }: PrintedTable) =>
  notes.filter((note) => !/^[(（]?单位/.test(note) && parseCoverage(note).codes.length < 3),
);

/** One pack's rows, from all the tables of its kind. `manual` is the title that they cite. */
export function buildRows(tables: readonly ZonedTable[], manual: string): RegionalRows {
  const claims = tables.flatMap(claimsOf);
  const { cells, verdicts } = settleClaims([...claims, ...tables.flatMap(({ reading }) => lostClaims(reading))]);
  const rows = cells.map(({ row, claim: { figure, reading } }) => {
    if (!row[4]) return row;
    const { located } = figure;
    const page = String(figure.cells[0].cell.places[0]?.page || '');
    const origin = {
      manual,
      table: reading.mapping.title,
      page,
      removalPage: '',
      correction: describeCorrections(figure),
    };
    return [
      ...row,
      ...regionalCellsOf(
        origin,
        'zone' in located ? located.zone.name : '',
        describeNotes(figure, generalNotes(reading.table)),
      ),
    ];
  });
  return {
    rows,
    figures: claims.map((claim) => ({ figure: claim.figure, reading: claim.reading, verdict: verdicts.get(claim) })),
  };
}
