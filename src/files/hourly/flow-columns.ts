import { toNumber } from '../../engine/core/exact';
import type { Line } from '../../engine/headers/rows';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import { FLOW } from '../../engine/methods/monitoring/suspects';
import type { Column } from './columns';
import { checkMasses } from './mass';
import { unitNamed, UNITS } from './units';

// What a flow's figures say that its heading does not.

const CUMULATIVE = /累[计积]|总(?!排)|表[底码]|读数|total/i;

export const isFlow = ({ role }: Column): boolean => role.kind === 'value' && role.of === FLOW;

/** Whether figures go one way, as a meter's total does, but for a daily reset. Those that never change may be either. */
function trendOf(lines: readonly Line[], at: number, isCumulative: boolean): 'meter' | 'still' | 'hourly' {
  const figures = lines
    .map(({ cells }) => Number.parseFloat(cells[at]?.replace(/,/g, '') ?? ''))
    .filter((each) => each > 0);
  const steps = figures.slice(1).map((figure, index) => Math.sign(figure - (figures[index] ?? 0)));
  const [rises = 0, falls = 0] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  if (rises + falls === 0) return 'still';
  if (!isCumulative && rises + falls < 3) return 'hourly';
  // Some platforms list the latest hour first.
  return Math.max(rises, falls) >= (isCumulative ? 0.7 : 0.9) * (rises + falls) ? 'meter' : 'hourly';
}

const asking = (column: Column, remark: string): Column => ({ ...column, role: { kind: 'value', of: FLOW }, remark });

/** Sets a flow's unit where the file's masses bear out exactly one reading, and unsets it for what may be a meter's total. */
export function withFlows(columns: readonly Column[], lines: readonly Line[], medium: MonitoredMedium): Column[] {
  const units = UNITS[medium].flow;
  const judged = columns.map((column, at): Column => {
    if (!isFlow(column)) return column;
    const { role, written, heading } = column;
    const stated = unitNamed(written, units);
    const inUnit = (unit: string): Column => ({ ...column, role: { kind: 'value', of: FLOW, unit } });
    const borneOut = (stated ? [stated] : written ? [] : units).find(({ label }) => {
      const tried = columns.map((other): Column => (isFlow(other) ? { ...other, role: { kind: 'unused' } } : other));
      tried[at] = inUnit(label);
      const checks = checkMasses(tried, lines, medium);
      return checks.length > 0 && checks.every(({ agrees }) => agrees);
    });
    const isSet = role.kind === 'value' && role.unit !== undefined;
    if (borneOut)
      return isSet ? column : { ...inUnit(borneOut.label), remark: undefined, note: '与文件中的排放量相符' };

    const isCumulative = CUMULATIVE.test(heading);
    const trend = isCumulative || stated?.isVolume ? trendOf(lines, at, isCumulative) : 'hourly';
    if (trend === 'meter' || /[日月年]累/.test(heading)) {
      return { ...asking(column, '逐时累加，像是流量计的累计读数；是的，单位选“累计读数”'), isMeter: true };
    }
    if (trend === 'still' && isCumulative && isSet) return asking(column, '分不清是每小时的量，还是流量计的累计读数');
    return column;
  });
  const flows = judged.filter((column) => isFlow(column) && !column.isMeter);
  const volume = flows.find(({ role }) => role.kind === 'value' && unitNamed(role.unit, units)?.isVolume);
  const sumOf = (column: Column) =>
    lines.reduce((sum, { cells }) => sum + (Number(cells[judged.indexOf(column)]) || 0), 0);
  const factorsOf = ({ written }: Column) =>
    units.filter((each) => !written || each === unitNamed(written, units)).map(({ factor }) => toNumber(factor));
  const agrees = (rate: Column, whole: Column) =>
    factorsOf(rate).some(
      (factor) => Math.abs((sumOf(rate) * factor) / (sumOf(whole) * (factorsOf(whole)[0] ?? 1)) - 1) < 0.05,
    );
  return judged.map((each): Column => {
    if (each.isMeter && flows.length > 0) return { ...each, role: { kind: 'unused' }, remark: '是流量计的累计读数' };
    const isRepeat =
      volume &&
      each !== volume &&
      flows.includes(each) &&
      /瞬时|均值?|avg|rtd|^流量/i.test(each.heading) &&
      agrees(each, volume);
    return isRepeat ? { ...each, role: { kind: 'unused' }, remark: '与每小时的量相符，取后者' } : each;
  });
}
