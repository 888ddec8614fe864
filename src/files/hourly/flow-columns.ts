import { toNumber } from '../../engine/calc/exact';
import { FLOW_CHANNEL, type MonitoredMedium } from '../../engine/methods';
import type { NumberedRow } from '../spreadsheet/headers/rows';
import type { HourlyColumn } from './columns';
import { checkMasses } from './mass-check';
import { type FileUnit, findFileUnit, HOURLY_UNITS } from './units';

// Infers from a flow column's values what its heading does not say.

const CUMULATIVE = /累[计积]|总(?!排)|表[底码]|读数|total/i;

export const isFlow = ({ role }: HourlyColumn): boolean => role.kind === 'value' && role.of === FLOW_CHANNEL;

/** A cumulative meter's values move in one direction, apart from a daily reset. Constant values may be either kind. */
function trendOf(lines: readonly NumberedRow[], at: number, isCumulative: boolean): 'meter' | 'constant' | 'hourly' {
  const figures = lines
    .map(({ cells }) => Number.parseFloat(cells[at]?.replace(/,/g, '') ?? ''))
    .filter((each) => each > 0);
  const steps = figures.slice(1).map((figure, index) => Math.sign(figure - (figures[index] ?? 0)));
  const [rises = 0, falls = 0] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  if (rises + falls === 0) return 'constant';
  if (!isCumulative && rises + falls < 3) return 'hourly';
  // Some platforms list the latest hour first.
  return Math.max(rises, falls) >= (isCumulative ? 0.7 : 0.9) * (rises + falls) ? 'meter' : 'hourly';
}

const withUnit = (column: HourlyColumn, unit?: string): HourlyColumn => ({
  ...column,
  role: { kind: 'value', of: FLOW_CHANNEL, unit },
});
const askForUnit = (column: HourlyColumn, remark: string): HourlyColumn => ({ ...withUnit(column), remark });
const unused = (column: HourlyColumn, remark?: string): HourlyColumn => ({
  ...column,
  role: { kind: 'unused' },
  remark,
});

/** The units that are consistent with the column's heading. */
const possibleUnits = ({ writtenUnit }: HourlyColumn, medium: MonitoredMedium): readonly FileUnit[] =>
  HOURLY_UNITS[medium].flow.filter((unit) => !writtenUnit || unit === findFileUnit(writtenUnit, medium, 'flow'));

/** Sets a flow's unit if the file's masses confirm it. Clears the unit if the column may be a cumulative meter. */
function inferFlowUnit(
  column: HourlyColumn,
  columns: readonly HourlyColumn[],
  lines: readonly NumberedRow[],
  medium: MonitoredMedium,
): HourlyColumn {
  const { role, writtenUnit, heading } = column;
  const confirmed = possibleUnits(column, medium).find(({ label }) => {
    const tried = columns.map((each) => (each === column ? withUnit(each, label) : isFlow(each) ? unused(each) : each));
    const checks = checkMasses(tried, lines, medium);
    return checks.length > 0 && checks.every(({ agrees }) => agrees);
  });
  const isSet = role.kind === 'value' && role.unit !== undefined;
  if (confirmed)
    return isSet ? column : { ...withUnit(column, confirmed.label), remark: undefined, note: '与文件中的排放量相符' };

  const isCumulative = CUMULATIVE.test(heading);
  const mayBeMeter = isCumulative || findFileUnit(writtenUnit, medium, 'flow')?.isVolume;
  const trend = mayBeMeter ? trendOf(lines, columns.indexOf(column), isCumulative) : 'hourly';
  if (trend === 'meter' || /[日月年]累/.test(heading)) {
    return { ...askForUnit(column, '逐时累加，疑似流量计的累计读数；是的，单位选“累计读数”'), isMeter: true };
  }
  return trend === 'constant' && isCumulative && isSet
    ? askForUnit(column, '无法判断是每小时的量，还是流量计的累计读数')
    : column;
}

/** Drops a cumulative meter if there is another flow, and a rate that only duplicates the hourly volumes. */
function dropRedundantFlows(
  columns: readonly HourlyColumn[],
  lines: readonly NumberedRow[],
  medium: MonitoredMedium,
): HourlyColumn[] {
  const flows = columns.filter((column) => isFlow(column) && !column.isMeter);
  const volume = flows.find(({ role }) => role.kind === 'value' && findFileUnit(role.unit, medium, 'flow')?.isVolume);
  /** A column's sum in m³, in each unit that it may have. */
  function sumsOf(column: HourlyColumn): number[] {
    const at = columns.indexOf(column);
    const sum = lines.reduce((all, { cells }) => all + (Number(cells[at]) || 0), 0);
    return possibleUnits(column, medium).map(({ factor }) => sum * toNumber(factor));
  }
  return columns.map((column) => {
    if (column.isMeter && flows.length > 0) return unused(column, '是流量计的累计读数');
    const isRate = column !== volume && flows.includes(column) && /瞬时|均值?|avg|rtd|^流量/i.test(column.heading);
    const [whole] = isRate && volume ? sumsOf(volume) : [];
    const isRepeat = whole && sumsOf(column).some((sum) => Math.abs(sum / whole - 1) < 0.05);
    return isRepeat ? unused(column, '与每小时的量相符，取后者') : column;
  });
}

export function resolveFlows(
  columns: readonly HourlyColumn[],
  lines: readonly NumberedRow[],
  medium: MonitoredMedium,
): HourlyColumn[] {
  const inferred = columns.map((column) => (isFlow(column) ? inferFlowUnit(column, columns, lines, medium) : column));
  return dropRedundantFlows(inferred, lines, medium);
}
