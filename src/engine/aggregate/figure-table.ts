import { FLOW_LABELS } from '../calc/describe';
import { type Exact, shiftDecimal } from '../calc/exact';
import { groupBy } from '../calc/group-by';
import { FLOWS } from '../calc/node';
import type { Quantity } from '../calc/quantity';
import { getOwn } from '../calc/raw';
import type { Substance } from '../calc/substance';
import { resultUnit } from '../calc/working';
import { PARTS } from '../methods/definition/parts';
import type { Assessment } from '../records/assess';
import { isVolume } from '../reference/substances';
import { PARTIAL } from './remarks';
import { formatFixed, NO_FIGURE, resultScale, type Scale, scales } from './scale';
import type { SubjectTotal } from './subject-total';
import type { Total } from './total';

// Tables of exact figures, to be copied in the units and the precision that the user chooses.

/** By the unit that results are kept in, which is the first choice. */
export const UNIT_CHOICES: Readonly<Record<string, readonly Scale[]>> = {
  吨: scales({ 吨: 0, 万吨: -4, 千克: 3, 克: 6, 毫克: 9 }),
  立方米: scales({ 立方米: 0, 万立方米: -4, 亿立方米: -8 }),
  标立方米: scales({ 标立方米: 0, 万标立方米: -4, 亿标立方米: -8 }),
};

export const MAX_PLACES = 8;

export interface FigureFormat {
  /** The chosen unit, by the key of its choices. */
  readonly units: Readonly<Record<string, string>>;
  readonly places: number;
}

const DEFAULT_FORMAT: FigureFormat = { units: {}, places: 3 };

/** From what was stored. Whatever is not a choice takes its default. */
export function parseFigureFormat(json: string): FigureFormat {
  let stored: unknown;
  try {
    stored = JSON.parse(json);
  } catch {
    return DEFAULT_FORMAT;
  }
  const units = Object.entries(UNIT_CHOICES).flatMap(([base, choices]) =>
    choices.flatMap(({ label }) => (label === getOwn(getOwn(stored, 'units'), base) ? [[base, label] as const] : [])),
  );
  const places = getOwn(stored, 'places');
  const isValid = typeof places === 'number' && Number.isInteger(places) && places >= 0 && places <= MAX_PLACES;
  return { units: Object.fromEntries(units), places: isValid ? places : DEFAULT_FORMAT.places };
}

interface Figure {
  /** A key of `UNIT_CHOICES`, which `value` is in. */
  readonly unit: string;
  readonly value: Exact;
  /** Why it is not a whole figure. These go wherever it is copied. */
  readonly marks: readonly string[];
}

/** The chosen unit's name, alone or after a title. */
interface UnitName {
  readonly unit: string;
  readonly title: string;
}

export type FigureCell = string | Figure | UnitName;

export interface FigureTable {
  readonly title: string;
  readonly header: readonly FigureCell[];
  readonly rows: readonly (readonly FigureCell[])[];
}

export const isFigure = (cell: FigureCell): cell is Figure => typeof cell === 'object' && 'value' in cell;

export const unitCell = (substance: Substance, title = ''): UnitName => ({ unit: resultScale(substance).label, title });

const REFERENCE = '仅供校核参考';

export function totalCell(total: Partial<Total>, substance: Substance): FigureCell {
  const { value, isPartial, isForReference, isWithheld } = total;
  if (!value) return isWithheld ? '不全' : NO_FIGURE;
  const marks = [...(isPartial ? [PARTIAL] : []), ...(isForReference ? [REFERENCE] : [])];
  return { unit: resultScale(substance).label, value, marks };
}

/** A cell as it is both shown and copied. A figure is rounded once, half to even, and has no separators. */
export function formatCell(cell: FigureCell, { units, places }: FigureFormat): string {
  if (typeof cell === 'string') return cell;
  const scale = UNIT_CHOICES[cell.unit]?.find(({ label }) => label === units[cell.unit]);
  const { label = cell.unit, power = 0 } = scale ?? {};
  if (!isFigure(cell)) return cell.title ? `${cell.title}（${label}）` : label;
  const digits = formatFixed(shiftDecimal(cell.value, power), places).replace(/,/g, '');
  return cell.marks.length > 0 ? `${digits}（${cell.marks.join('，')}）` : digits;
}

/** Keeps a text in its own cell of a spreadsheet, and from being read as a formula. */
const escapeText = (text: string): string => text.replace(/[\t\r\n]+/g, ' ').replace(/^(?= *[=+\-@"])/, "'");

export function toTabSeparated({ header, rows }: FigureTable, format: FigureFormat): string {
  const textOf = (cell: FigureCell) => (isFigure(cell) ? String : escapeText)(formatCell(cell, format));
  return [header, ...rows].map((row) => `${row.map(textOf).join('\t')}\r\n`).join('');
}

/** A row for each name, and a column for each flow that any of them has. */
function flowTable(title: string, results: readonly Quantity[], marksOf: (substance: Substance) => string[]) {
  const flows = FLOWS.filter((flow) => results.some(({ name }) => name?.flow === flow));
  const lines = groupBy(results, ({ name }) => `${name?.substance?.key} ${name?.part ?? ''}`);
  const rows = [...lines.values()].flatMap((own): FigureCell[][] => {
    const [first] = own;
    const { substance, part } = first?.name ?? {};
    if (!first || !substance) return [];
    const unit = resultUnit(first);
    const figures = flows.map((flow) => {
      const value = own.find(({ name }) => name?.flow === flow)?.to(unit).value;
      return value ? { unit: unit.label, value, marks: marksOf(substance) } : NO_FIGURE;
    });
    return [[substance.label + (part ? `（其中：${part}）` : ''), { unit: unit.label, title: '' }, ...figures]];
  });
  return { title, header: ['指标', '单位', ...flows.map((flow) => FLOW_LABELS[flow])], rows };
}

/** A record's results, and under them their breakdowns. */
export function resultsTable({ work, findings, state, method }: Assessment): FigureTable {
  const isEstimate = method.part === PARTS.key && method.precedence === 'coefficients';
  const marks = [
    ...(findings.some(({ code }) => code === 'partial-total') ? [PARTIAL] : []),
    ...(state === 'incomplete' ? ['记录未完成'] : []),
  ];
  const results = [...work.results.values()].sort((a, b) => Number(!!a.name?.part) - Number(!!b.name?.part));
  return flowTable('核算结果', results, (each) => (isEstimate && isVolume(each) ? [...marks, REFERENCE] : marks));
}

export function subjectTotalTable({ lines }: SubjectTotal): FigureTable {
  const flows = FLOWS.filter((flow) => lines.some((line) => line.flows[flow]));
  const rows = lines.map(({ substance, flows: figures, isForReference }) => {
    const values = flows.map((flow) => figures[flow]).map((each) => each?.to(resultUnit(each)).value);
    return [
      substance.label,
      unitCell(substance),
      ...values.map((value) => totalCell({ value, isForReference }, substance)),
    ];
  });
  return { title: '单位合计', header: ['指标', '单位', ...flows.map((flow) => FLOW_LABELS[flow])], rows };
}
