import { memoizeWeakly, type Pack } from '../engine/calc';
import { BUILT_IN_TRADES, industryCodesInPack, rowsOfIndustry } from '../engine/methods';
import { allTrades, classesUnder, everydayTradeWords, findTrade, INDUSTRY_MANUALS } from '../engine/reference';

/** A class of GB/T 4754, with all that it can be found by. */
export interface IndexedTrade {
  readonly code: string;
  readonly name: string;
  /** Its everyday names, and the products of its tables. */
  readonly words: string[];
  /** The names of its group, its division and its manuals. */
  readonly headings: string[];
  /** Where its coefficients are, if on this computer. */
  table?: '内置' | '系数包';
}

export const indexTrades = memoizeWeakly((packs: readonly Pack[]): IndexedTrade[] => {
  const index = new Map<string, IndexedTrade>();
  for (const { code, name } of allTrades().values()) {
    const headings = [3, 2].flatMap((digits) => findTrade(code.slice(0, digits))?.name ?? []);
    if (code.length === 4) index.set(code, { code, name, words: [], headings });
  }
  const under = (codes: string) => classesUnder(codes).flatMap(({ code }) => index.get(code) ?? []);
  function add(codes: string, words: readonly string[], table?: IndexedTrade['table']): void {
    for (const trade of under(codes)) {
      trade.words.push(...new Set(words));
      trade.table ??= table;
    }
  }

  for (const { codes, title } of INDUSTRY_MANUALS) {
    for (const trade of under(codes)) trade.headings.push(title.replace(/(行业)?系数手册$/, ''));
  }
  for (const { code, words } of everydayTradeWords()) add(code, words);
  for (const { code, products } of BUILT_IN_TRADES) add(code, products, '内置');
  for (const pack of packs) {
    for (const codes of industryCodesInPack(pack)) {
      add(
        codes,
        rowsOfIndustry(pack, codes).map(({ product }) => product),
        '系数包',
      );
    }
  }
  return [...index.values()];
});
