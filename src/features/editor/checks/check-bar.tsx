import type { Check } from '../../../engine/calc/checking';
import { toNumber } from '../../../engine/calc/exact';
import type { Quantity } from '../../../engine/calc/quantity';
import { Figure } from '../../../ui/working/figure';

/** The share of the bar on either side of the range, in per cent. */
const MARGIN = 14;

/** Where a figure stands on the bar, in per cent. Outside the range the scale is squeezed, so that any figure fits. */
function positionOf(figure: Quantity | undefined, { low, high }: Check): number | undefined {
  const [value, from, to] = [figure, low, high].map((each) => {
    const exact = each?.to(low.unit).value;
    return exact && toNumber(exact);
  });
  if (value === undefined || from === undefined || to === undefined) return undefined;
  const width = to - from || to || 1;
  const squeezed = (beyond: number) => 3 + ((MARGIN - 5) * beyond) / (beyond + width);
  if (value < from) return MARGIN - squeezed(from - value);
  if (value > to) return 100 - MARGIN + squeezed(value - to);
  return to === from ? 50 : MARGIN + ((100 - 2 * MARGIN) * (value - from)) / width;
}

/** The filed figure on a bar, between the lower and the upper check value, with the estimate. */
export function CheckBar({ check }: { readonly check: Check }) {
  const estimate = positionOf(check.estimate, check);
  const reported = positionOf(check.reported, check);
  return (
    <div className="check-bar">
      <div className="check-track" aria-hidden>
        <span className="check-range" style={{ left: `${MARGIN}%`, right: `${MARGIN}%` }} />
        {estimate !== undefined && <span className="check-estimate" style={{ left: `${estimate}%` }} />}
        {reported !== undefined && (
          <span className={`check-mark check-${check.verdict}`} style={{ left: `${reported}%` }} />
        )}
      </div>
      <div className="check-ends">
        <Figure quantity={check.low} />
        <span>
          <span className="muted">核算值 </span>
          <Figure quantity={check.estimate} withUnit />
        </span>
        <Figure quantity={check.high} />
      </div>
    </div>
  );
}
