import { fold, type Pack } from '../engine/calc';
import { BUILT_IN_TRADES, FACTORY_TOPIC, findTopic, isFactory } from '../engine/methods';
import { type IndexedManual, manualsFor } from '../engine/reference';
import { routes } from './routes';
import { matchDistance, matcher } from './search';
import { type IndexedTrade, indexTrades } from './trade-index';

export interface TradeHit {
  readonly code: string;
  readonly name: string;
  /** The product or the everyday word that matched, if the name did not. */
  readonly word?: string;
  readonly coefficients: '内置' | '系数包' | '自填';
  readonly manual?: IndexedManual;
  /** The manual to consult, or what to do without one. */
  readonly note: string;
  /** Where a record of it starts. */
  readonly address: string;
}

/** A sewage plant counts among the central facilities, not as industry, and no industry manual covers it. */
const SEWAGE = { code: '4620', topic: 'sewage-plant' };

/** Where a trade's record starts: its own topic, or the factory's form with the trade answered. */
export function tradeAddress(trade?: string): string {
  const own = [...BUILT_IN_TRADES, SEWAGE].find(({ code }) => code === trade)?.topic ?? FACTORY_TOPIC.id;
  return isFactory(own) ? routes.start(FACTORY_TOPIC.id, { trade }) : routes.start(own);
}

function toHit({ code, name, table }: IndexedTrade, word?: string): TradeHit {
  const [manual] = manualsFor(code);
  const without = code === SEWAGE.code ? `按“${findTopic(SEWAGE.topic)?.topic.title}”核算` : '手册目录中没有该行业';
  const note = manual ? `《${manual.title}》` : without;
  return { code, name, word, coefficients: table ?? '自填', manual, note, address: tradeAddress(code) };
}

/** `matchDistance` of a text that does not match. */
const NO_MATCH = 3;

/**
 * Finds trades by text. First come those of which it is a whole name or word, then those that have it in one, then
 * those that have it in a heading. Within each, those with a table lead, then names before words.
 */
function searchByText(trades: readonly IndexedTrade[], query: string) {
  const [distanceOf, matches] = [matchDistance(query), matcher(query)];
  const found = trades.flatMap((trade) => {
    const ofName = distanceOf(trade.name);
    const ofWords = trade.words.map(distanceOf);
    const best = Math.min(ofName, ...ofWords);
    if (best === NO_MATCH && !matches([trade.name, ...trade.words, ...trade.headings])) return [];
    const tier = best === 0 ? 0 : best < NO_MATCH ? 1 : 2;
    const word = ofName === NO_MATCH && best < NO_MATCH ? trade.words[ofWords.indexOf(best)] : undefined;
    // A word that fits several classes of a group is likeliest of its residual class, which ends in 9.
    const isResidual = tier === 0 && trade.code.endsWith('9');
    return { trade, word, order: [tier, Number(!trade.table), Number(!isResidual), ofName, best].join('') };
  });
  return found.sort((a, b) => Number(a.order) - Number(b.order));
}

const MAX_HITS = 60;

/** The classes of GB/T 4754 that match a code, a name, a product or an everyday word, or its pinyin, the best first. */
export function searchTrades(typed: string, packs: readonly Pack[]): TradeHit[] {
  const query = typed.replace(/'/g, '').trim();
  if (!fold(query)) return [];
  const trades = indexTrades(packs);
  // A licence or a permit gives the section's letter too: C2929, or C2929 with its name.
  const code = /^[bcd]?(\d{2,4})(?!\d)/.exec(fold(query))?.[1];
  if (code) {
    const under = trades.filter((trade) => trade.code.startsWith(code));
    return under.sort((a, b) => Number(!a.table) - Number(!b.table)).map((trade) => toHit(trade));
  }
  // 塑料厂 is found as 塑料, unless it is a word itself.
  const stem = query.replace(/(?<=\S{2})(厂|公司|企业|行业)$|(?<=[a-z]{4})chang$/, '');
  const whole = searchByText(trades, query);
  const found = whole.length > 0 || stem === query ? whole : searchByText(trades, stem);
  return found.slice(0, MAX_HITS).map(({ trade, word }) => toHit(trade, word));
}
