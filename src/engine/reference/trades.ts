import csv from '../../../coefficients/industry-index/trades.csv?raw';
import { parseIndustryCodes } from './industry-codes';
import { parseTableFile } from './table-file';

/** An industrial division (2 digits), group (3) or class (4) of GB/T 4754-2017. */
export interface Trade {
  readonly code: string;
  readonly name: string;
}

let trades: ReadonlyMap<string, Trade> | undefined;

/** Divisions 06 to 46 by code, in the standard's order. Parsed on first use. */
export function allTrades(): ReadonlyMap<string, Trade> {
  trades ??= new Map(
    parseTableFile(csv).rows.map((row) => {
      const [code = '', name = ''] = row.map(({ text }) => text);
      return [code, { code, name }];
    }),
  );
  return trades;
}

export const findTrade = (code: string): Trade | undefined => allTrades().get(code);

/** The classes under codes as a manual or a pack lists them: `2929`, `292`, `33-37, 431-434`. */
export function classesUnder(codes: string): Trade[] {
  const spans = parseIndustryCodes(codes) ?? [];
  const isListed = (code: string) => spans.some(([from, to]) => code >= from && code.slice(0, to.length) <= to);
  return [...allTrades().values()].filter(({ code }) => code.length === 4 && isListed(code));
}
