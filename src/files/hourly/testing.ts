import type { MonitoredMedium } from '../../engine/methods';
import type { Choices } from './choices';
import type { Remark } from './entries';
import { type HourlyDestination, interpret, type Interpretation } from './interpret';
import { survey } from './survey';

export const HEAD = '时间,标干流量(m3/h),SO2(mg/m3)';

export const tableOf = (lines: readonly string[], name = '表') => ({
  name,
  file: name,
  rows: lines.map((line) => line.split(',')),
});

/** Reads files, each given by its name and its lines. */
export function readFiles(
  files: Readonly<Record<string, readonly string[]>>,
  choices?: Choices,
  medium: MonitoredMedium = '废气',
  destination?: HourlyDestination,
): Interpretation {
  const surveys = Object.entries(files).map(([name, lines]) => survey(tableOf(lines, name), medium, destination?.side));
  return interpret(surveys, medium, choices, destination);
}

export const read = (
  lines: readonly string[],
  choices?: Choices,
  medium?: MonitoredMedium,
  destination?: HourlyDestination,
) => readFiles({ 表: lines }, choices, medium, destination);

/** Rows for the hours of 1 January 2023. */
export const hourly = (...rows: string[]): string[] => rows.map((row, at) => `2023-01-01 ${at}:00,${row}`);

export const timesOf = ({ readings }: Interpretation): string[] => readings.map(({ time }) => time);
export const rowsOf = (remarks: readonly Remark[]): string[] => remarks.map(({ row, cause }) => `${row} ${cause}`);

/** The sum of concentration times flow over the hours that have both. */
export const loadOf = ({ readings }: Interpretation, of: string): number =>
  readings.reduce((sum, { flow, concentrations }) => sum + Number(flow ?? 0) * Number(concentrations?.[of] ?? 0), 0);
