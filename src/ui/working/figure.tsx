import { useContext } from 'react';
import { formatQuantity, labelOf, type LeafEntry, memoizeWeakly, type Quantity, unitLabelOf } from '../../engine/calc';
import { TraceContext } from '../contexts';
import { Button } from '../controls/button';

interface Props {
  readonly quantity: Quantity;
  readonly withUnit?: boolean;
  /** The longest fraction in its column, which it leaves room for, so that decimal points align. */
  readonly alignTo?: string;
}

/** A table formats each figure twice, and a coefficient is formatted at every keystroke. */
const formatCached = memoizeWeakly(formatQuantity);

/** The decimal point and the digits after it. */
const decimalPart = (figure: string): string => /\.\d+/.exec(figure)?.[0] ?? '';

/** Blank space after a figure, for the decimals that the longest in its column has beyond its own. */
export function DecimalPadding({ after, alignTo }: { readonly after: string; readonly alignTo: string }) {
  const padding = alignTo.slice(decimalPart(after).length);
  return padding && <span className="figure-room" data-room={padding} />;
}

/** What the figures of a column align to. */
export const longestFraction = (column: readonly Quantity[]): string =>
  column.map((each) => decimalPart(formatCached(each))).reduce((a, b) => (b.length > a.length ? b : a), '');

/** A figure. Where there is a trace, a click on it shows where it came from. */
export function Figure({ quantity, withUnit, alignTo = '' }: Props) {
  const trace = useContext(TraceContext);
  const text = formatCached(quantity);
  const className = quantity.value ? 'figure' : 'figure figure-unknown';
  const label = labelOf(quantity);
  const unit = withUnit && quantity.value && unitLabelOf(quantity);
  return (
    <>
      {trace && label ? (
        <Button
          variant="plain"
          disabled={false}
          className={className}
          title={label}
          data-line={quantity.name?.id}
          onClick={() => trace(quantity)}
        >
          {text}
        </Button>
      ) : (
        <span className={className}>{text}</span>
      )}
      {quantity.value && alignTo && <DecimalPadding after={text} alignTo={alignTo} />}
      {unit && <span className="unit"> {unit}</span>}
    </>
  );
}

/** A symbol as the manual prints it: `Q_V` has V as its subscript. */
export function MathSymbol({ symbol }: { readonly symbol: string }) {
  const [letter, ...subscript] = symbol.split('_');
  return (
    <var>
      {letter}
      {subscript.length > 0 && <sub>{subscript.join('')}</sub>}
    </var>
  );
}

/** A field's symbol, unless its label has it already. */
export function FieldSymbol({ entry: { field, label } }: { readonly entry: LeafEntry }) {
  return (
    field.kind === 'number' && field.symbol && !label.endsWith(field.symbol) && <MathSymbol symbol={field.symbol} />
  );
}
