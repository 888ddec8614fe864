import { isOtherSide, outletIdsDiffer, type MonitorSide } from './location-words';

// Checks that files belong to the record's own stack or outfall.

/** The record that files are imported into. */
export interface TargetPoint {
  readonly side: MonitorSide;
  readonly outlet?: string;
  /** The monitoring point of the files that the record has already imported. */
  readonly point?: string;
}

/** Why the user must choose the record's point among those that the files name. Undefined if no choice is needed. */
export function checkPoints(points: readonly string[], { side, outlet = '', point: existing }: TargetPoint) {
  const [first] = points;
  if (first === undefined) return undefined;
  if (points.length > 1) return '这些数据标明的监测点不止一个。';
  if (existing?.split('、').includes(first)) return undefined;
  if (existing) return `已导入的数据是“${existing}”的。`;
  if (isOtherSide(first, side)) return `该记录的监测位置是${side}。`;
  return outletIdsDiffer(outlet, first) ? `该记录的排放口是“${outlet}”。` : undefined;
}
