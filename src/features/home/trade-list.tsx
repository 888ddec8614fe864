import { useState } from 'react';
import { Link } from 'react-router';
import { Button } from '../../ui/controls/button';
import { TradeOption } from '../../ui/controls/trade-option';
import type { TradeHit } from '../../ui/trade-search';

/** Enough for a group's classes, and few enough to leave the cards in sight. */
const FIRST_SHOWN = 9;

/** The trades that the search finds, each a link that starts a record. */
export function TradeList({ trades }: { readonly trades: readonly TradeHit[] }) {
  const [isWhole, setWhole] = useState(false);
  return (
    <section className="found-trades" aria-label="找到的行业">
      <h2>
        行业<small>按回车选第一个。“自填”的行业本机没有系数表，须按手册填入系数。</small>
      </h2>
      <ol className="trade-list">
        {(isWhole ? trades : trades.slice(0, FIRST_SHOWN)).map((hit) => (
          <li key={hit.code}>
            <Link to={hit.address}>
              <TradeOption hit={hit} />
            </Link>
          </li>
        ))}
      </ol>
      {!isWhole && trades.length > FIRST_SHOWN && (
        <Button variant="link" onClick={() => setWhole(true)}>
          显示更多行业
        </Button>
      )}
    </section>
  );
}
