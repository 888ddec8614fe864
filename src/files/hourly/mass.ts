import { toNumber } from '../../engine/calc/exact';
import { FLOW, type MonitoredMedium } from '../../engine/methods';
import type { Line } from '../spreadsheet/headers/rows';
import type { Column } from './columns';
import { unitNamed, UNITS } from './units';

// A platform's own hourly masses never count, but they show whether the flow and the units were read rightly.

const MILLIGRAMS: Readonly<Record<string, number>> = { 克: 1e3, 千克: 1e6, 吨: 1e9 };
const TOLERANCE = 0.1;

export interface MassCheck {
  readonly heading: string;
  readonly agrees: boolean;
  /** Our mass over the file's, in a typical hour. */
  readonly ratio: number;
}

/** Compares each column of masses with its concentration times the flow, where all three have their units. */
export function checkMasses(columns: readonly Column[], lines: readonly Line[], medium: MonitoredMedium): MassCheck[] {
  function find(of: string) {
    const at = columns.findIndex(({ role }) => role.kind === 'value' && role.of === of);
    const role = columns[at]?.role;
    const unit = role?.kind === 'value' && unitNamed(role.unit, UNITS[medium][of === FLOW ? 'flow' : 'concentration']);
    return unit && !unit.isMeter ? { at, factor: toNumber(unit.factor) } : undefined;
  }
  const flow = find(FLOW);
  return columns.flatMap(({ role, massOf, written = '', heading }, at): MassCheck | [] => {
    const concentration = massOf && role.kind === 'unused' ? find(massOf) : undefined;
    const milligrams = MILLIGRAMS[written.replace('/小时', '')];
    if (!flow || !concentration || !milligrams) return [];
    const scale = (flow.factor * concentration.factor * (medium === '废水' ? 1000 : 1)) / milligrams;
    const hours = lines.flatMap(({ cells }) => {
      const stated = Number(cells[at]);
      const ours = Number(cells[flow.at]) * Number(cells[concentration.at]) * scale;
      const rounding = 0.5 / 10 ** (cells[at]?.split('.')[1]?.length ?? 0);
      const agrees = Math.abs(ours - stated) <= Math.max(stated * TOLERANCE, rounding);
      return stated > 0 && ours > 0 ? { agrees, ratio: ours / stated } : [];
    });
    const typical = hours.sort((a, b) => a.ratio - b.ratio)[hours.length >> 1];
    if (!typical) return [];
    return { heading, ratio: typical.ratio, agrees: hours.filter(({ agrees }) => agrees).length * 2 > hours.length };
  });
}
