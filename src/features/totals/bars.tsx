import { scaleLinear } from '@visx/scale';
import { Bar, Line } from '@visx/shape';
import { useId } from 'react';
import type { Total } from '../../engine/aggregate';
import { toNumber } from '../../engine/calc';

const sizeOf = ({ value }: Total): number => (value ? toNumber(value) : 0);

/** Maps a figure to a percentage of the column's width. Figures may be negative: a fish farm can absorb pollutants. */
export function createAxis(totals: readonly Total[]): (size: number) => number {
  const sizes = totals.map(sizeOf);
  const [low, high] = [Math.min(0, ...sizes), Math.max(0, ...sizes)];
  return scaleLinear({ domain: [low, high > low ? high : 1], range: [0, 100] });
}

interface Props {
  readonly axis: (size: number) => number;
  readonly total: Total;
  /** The other year's total, drawn as a thin bar below. */
  readonly before?: Total;
}

/** One row of a bar chart, whose figures are in the next cells. A partial total is hatched. */
export function BarCell({ axis, total, before }: Props) {
  const hatch = useId();
  const bar = (each: Total, y: number, height: number, fill: string) => {
    const [from, to] = [axis(0), axis(sizeOf(each))];
    const bounds = { x: `${Math.min(from, to)}%`, width: `${Math.abs(to - from)}%`, y, height };
    return (
      <>
        <Bar {...bounds} fill={fill} />
        {each.isPartial && <Bar {...bounds} fill={`url("#${hatch}")`} />}
      </>
    );
  };
  return (
    <td>
      <svg className="totals-bars" aria-hidden>
        <pattern id={hatch} width={5} height={5} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect width={1.5} height={5} fill="#fff" />
        </pattern>
        {bar(total, before ? 1 : 3, before ? 10 : 14, 'var(--accent)')}
        {before && bar(before, 13, 5, '#8a959d')}
        <Line x1={`${axis(0)}%`} x2={`${axis(0)}%`} y1={0} y2={20} stroke="var(--muted)" />
      </svg>
    </td>
  );
}
