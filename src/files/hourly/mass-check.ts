import { toNumber } from '../../engine/calc/exact';
import { FLOW_CHANNEL, type MonitoredMedium } from '../../engine/methods';
import type { NumberedRow } from '../spreadsheet/headers/rows';
import type { HourlyColumn } from './columns';
import { measureOf } from './headings';
import { findFileUnit } from './units';

// A platform's hourly masses never enter a result, but they show whether the flow and the units were read correctly.

const MILLIGRAMS: Readonly<Record<string, number>> = { 克: 1e3, 千克: 1e6, 吨: 1e9 };
const TOLERANCE = 0.1;

interface MassCheck {
  readonly heading: string;
  readonly agrees: boolean;
  /** The median ratio of the computed mass to the file's mass. */
  readonly ratio: number;
}

/** Compares each column of masses with its concentration times the flow, where all three have their units. */
export function checkMasses(
  columns: readonly HourlyColumn[],
  lines: readonly NumberedRow[],
  medium: MonitoredMedium,
): MassCheck[] {
  function find(of: string) {
    const at = columns.findIndex(({ role }) => role.kind === 'value' && role.of === of);
    const role = columns[at]?.role;
    const unit = role?.kind === 'value' && findFileUnit(role.unit, medium, measureOf(of));
    return unit && !unit.isMeter ? { at, factor: toNumber(unit.factor) } : undefined;
  }
  const flow = find(FLOW_CHANNEL);
  return columns.flatMap(({ role, massOf, writtenUnit = '', heading }, at): MassCheck | [] => {
    const concentration = massOf && role.kind === 'unused' ? find(massOf) : undefined;
    const milligrams = MILLIGRAMS[writtenUnit.replace('/小时', '')];
    if (!flow || !concentration || !milligrams) return [];
    const scale = (flow.factor * concentration.factor * (medium === '废水' ? 1000 : 1)) / milligrams;
    const hours = lines.flatMap(({ cells }) => {
      const stated = Number(cells[at]);
      const computed = Number(cells[flow.at]) * Number(cells[concentration.at]) * scale;
      const rounding = 0.5 / 10 ** (cells[at]?.split('.')[1]?.length ?? 0);
      const agrees = Math.abs(computed - stated) <= Math.max(stated * TOLERANCE, rounding);
      return stated > 0 && computed > 0 ? { agrees, ratio: computed / stated } : [];
    });
    const typical = hours.sort((a, b) => a.ratio - b.ratio)[hours.length >> 1];
    if (!typical) return [];
    return { heading, ratio: typical.ratio, agrees: hours.filter(({ agrees }) => agrees).length * 2 > hours.length };
  });
}
