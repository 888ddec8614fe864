import { areOtherOutlets, isOtherSide, type Side } from './place-words';

// Whether files are of the record's own stack or outfall.

/** The record that files are imported into. */
export interface Target {
  readonly side: Side;
  readonly outlet?: string;
  /** What the files that it already holds were titled. */
  readonly point?: string;
}

/** Why the user must say which of the points that files name is the record's, if she must. */
export function doubtAbout(points: readonly string[], { side, outlet = '', point: held }: Target): string | undefined {
  const [first] = points;
  if (first === undefined) return undefined;
  if (points.length > 1) return '这些数据标明的监测点不止一个。';
  if (held?.split('、').includes(first)) return undefined;
  if (held) return `已导入的数据是“${held}”的。`;
  if (isOtherSide(first, side)) return `这条记录的监测位置是${side}。`;
  return areOtherOutlets(outlet, first) ? `这条记录的排放口是“${outlet}”。` : undefined;
}
