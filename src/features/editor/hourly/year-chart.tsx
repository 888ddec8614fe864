import { AxisLeft, type TickRendererProps } from '@visx/axis';
import { scaleLinear } from '@visx/scale';
import { Area, Line } from '@visx/shape';
import { type MouseEvent, useId, useState } from 'react';
import {
  datePartsOf,
  dayLabel,
  formatWithUnit,
  type HourlySeries,
  type MeasuredPeriod,
  type Quantity,
  toNumber,
  unitLabelOf,
} from '../../../engine/calc';

const WIDTH = 760;
const HEIGHT = 216;
const [LEFT, RIGHT, TOP, BOTTOM] = [64, 756, 8, 150];
/** The rows of marks under the plot, each of which has its name beside it. */
const STRIPS = [
  { title: '缺失', kind: 'invalid', top: 176 },
  { title: '停运', kind: 'stopped', top: 196 },
] as const;
const STRIP_HEIGHT = 14;

const plotValue = (quantity: Quantity | undefined): number => (quantity?.value ? toNumber(quantity.value) : 0);
const totalValue = ({ measured, filled }: MeasuredPeriod): number => plotValue(measured) + plotValue(filled);

function describeDay({ day, measured, filled, valid, invalid, stopped }: MeasuredPeriod): string {
  const parts = [
    measured && formatWithUnit(measured),
    filled && `补充 ${formatWithUnit(filled)}`,
    `有效 ${valid} 小时`,
    invalid > 0 && `缺失 ${invalid} 小时`,
    stopped > 0 && `停运 ${stopped} 小时`,
  ];
  return `${dayLabel(day)}：${parts.filter(Boolean).join('，')}`;
}

const TickLabel = ({ x, y, formattedValue }: TickRendererProps) => (
  <text x={x} y={y} dy="0.35em" textAnchor="end">
    {formattedValue}
  </text>
);

/** A year by the day. What stands in for a gap is hatched, and gaps and stops are marked in named rows beneath. */
export function YearChart({ series }: { readonly series: HourlySeries }) {
  const { label, measure, days, months } = series;
  const hatch = useId();
  const [hovered, setHovered] = useState<number>();
  const first = days[0]?.day ?? 0;
  const x = scaleLinear({ domain: [first, first + days.length], range: [LEFT, RIGHT] });
  const y = scaleLinear({ domain: [0, Math.max(...days.map(totalValue)) || 1], range: [BOTTOM, TOP], nice: 4 });
  // Each day twice, at its start and its end, which makes the areas steps.
  const steps = days.flatMap((each) => [each.day, each.day + 1].map((edge) => ({ ...each, edge })));
  const area = { data: steps, x: ({ edge }: { readonly edge: number }) => x(edge) };
  const measuredY = ({ measured }: MeasuredPeriod) => y(plotValue(measured));
  const totalY = (day: MeasuredPeriod) => y(totalValue(day));
  const marks = (kind: 'invalid' | 'stopped', top: number) =>
    days
      .filter((day) => day[kind] > 0)
      .map(({ day }) => `M${x(day)} ${top}H${x(day + 1)}v${STRIP_HEIGHT}H${x(day)}z`)
      .join('');
  const sample = days.find(({ measured }) => measured)?.measured;
  const title = `${label}：每日${measure}${sample ? `（${unitLabelOf(sample)}）` : ''}`;
  const day = days[hovered ?? -1];
  const onMouseMove = ({ clientX, currentTarget }: MouseEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    setHovered(Math.floor(x.invert(((clientX - left) * WIDTH) / width)) - first);
  };

  return (
    <figure className="year-chart">
      <figcaption>
        <strong>{title}</strong>
        {day ? (
          <span>{describeDay(day)}</span>
        ) : (
          <span>
            <i className="year-key" /> 实测
            {days.some(({ filled }) => filled) && (
              <>
                <i className="year-key year-key-filled" /> 补充
              </>
            )}
          </span>
        )}
      </figcaption>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- the tables hold what pointing reads out */}
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        // oxlint-disable-next-line jsx-a11y/prefer-tag-over-role -- it is drawn in place
        role="img"
        aria-label={`${title}。缺失时段列在下面的表中。`}
        onMouseMove={onMouseMove}
        onMouseLeave={() => setHovered(undefined)}
      >
        <pattern id={hatch} width={4} height={4} patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <rect width={4} height={4} fill="#fbe3b4" />
          <rect width={4} height={2} fill="var(--warning)" />
        </pattern>
        {y.ticks(4).map((tick) => (
          <Line key={tick} className="year-rule" from={{ x: LEFT, y: y(tick) }} to={{ x: RIGHT, y: y(tick) }} />
        ))}
        <Area {...area} className="year-measured" y0={() => y(0)} y1={measuredY} />
        <Area {...area} className="year-filled" y0={measuredY} y1={totalY} fill={`url("#${hatch}")`} />
        <AxisLeft scale={y} left={LEFT} numTicks={4} hideAxisLine hideTicks tickComponent={TickLabel} />
        {months.map(({ day: start }) => (
          <g key={start}>
            <Line className="year-tick" from={{ x: x(start), y: BOTTOM }} to={{ x: x(start), y: BOTTOM + 5 }} />
            <text x={x(start + 15)} y={BOTTOM + 16} textAnchor="middle">
              {datePartsOf(start).month}月
            </text>
          </g>
        ))}
        {STRIPS.map(({ title: name, kind, top }) => (
          <g key={kind}>
            <text x={LEFT - 8} y={top + 11} textAnchor="end">
              {name}
            </text>
            <rect className="year-strip" x={LEFT} y={top} width={RIGHT - LEFT} height={STRIP_HEIGHT} />
            <path className={`year-${kind}`} d={marks(kind, top)} />
          </g>
        ))}
        {day && (
          <Line className="year-tick" from={{ x: x(day.day + 0.5), y: TOP }} to={{ x: x(day.day + 0.5), y: HEIGHT }} />
        )}
      </svg>
    </figure>
  );
}
