import { fold } from '../../engine/core/text';
import { OUTLET_CODE } from './titles';

// Whether files are of the record's own stack or outfall.

/** Where a record's monitor stands. */
export type Side = '排口' | '进口';

const MARKS = {
  进口: /[进入][水气]?口|进水|原烟气|(处理|治理|脱硫|脱硝|除尘)前|inlet/i,
  排口: /[出排][水气放]?口|出水|净烟气|总排|outlet/i,
};

export const isOtherSide = (text: string, side: Side): boolean =>
  MARKS[side === '排口' ? '进口' : '排口'].test(text) && !MARKS[side].test(text);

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
  const [ours, theirs] = [outlet, first].map((text) => OUTLET_CODE.exec(fold(text))?.[0]);
  return ours && theirs && ours !== theirs ? `这条记录的排放口是“${outlet}”。` : undefined;
}
