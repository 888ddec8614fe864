import type { TradeHit } from '../trade-search';
import './trade.css';

/** A trade that a search found, with where its coefficients come from. */
export function TradeOption({ hit }: { readonly hit: TradeHit }) {
  return (
    <span className="trade-option">
      <span className="trade-name">
        {hit.code} {hit.name} {hit.word && <small>{hit.word}</small>}
      </span>{' '}
      <span className={hit.coefficients === '自填' ? 'tag' : 'tag tag-complete'}>{hit.coefficients}</span>{' '}
      <small className="trade-note">{hit.note}</small>
    </span>
  );
}
