import type { MonitoredMedium } from '../../engine/methods';
import { analyseSheet } from './analyse-sheet';
import type { HourlyChoices } from './choices';
import { type HourlyDestination, interpretHourly, type Interpretation } from './interpret';
import type { RowNote } from './read-rows';

export const HEAD = '时间,标干流量(m3/h),SO2(mg/m3)';

export const tableOf = (lines: readonly string[], name = '表') => ({
  name,
  file: name,
  rows: lines.map((line) => line.split(',')),
});

/** Reads files, each given by its name and its lines. */
export function readFiles(
  files: Readonly<Record<string, readonly string[]>>,
  choices?: HourlyChoices,
  medium: MonitoredMedium = '废气',
  destination?: HourlyDestination,
): Interpretation {
  const surveys = Object.entries(files).map(([name, lines]) =>
    analyseSheet(tableOf(lines, name), medium, destination?.side),
  );
  return interpretHourly(surveys, medium, choices, destination);
}

export const read = (
  lines: readonly string[],
  choices?: HourlyChoices,
  medium?: MonitoredMedium,
  destination?: HourlyDestination,
) => readFiles({ 表: lines }, choices, medium, destination);

/** Rows for the hours of 1 January 2023. */
export const hourly = (...rows: string[]): string[] => rows.map((row, at) => `2023-01-01 ${at}:00,${row}`);

export const timesOf = ({ readings }: Interpretation): string[] => readings.map(({ time }) => time);
export const rowsOf = (remarks: readonly RowNote[]): string[] => remarks.map(({ row, cause }) => `${row} ${cause}`);

/** The sum of concentration times flow over the hours that have both. */
export const loadOf = ({ readings }: Interpretation, of: string): number =>
  readings.reduce((sum, { flow, concentrations }) => sum + Number(flow ?? 0) * Number(concentrations?.[of] ?? 0), 0);
