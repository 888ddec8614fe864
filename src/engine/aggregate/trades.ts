import { memoizeWeakly } from '../calc/memoize';
import { PARTS } from '../methods/definition/parts';
import { findTrade } from '../reference/trades';
import type { LedgerEntry } from './entry';
import { type Slice, sliceOf, splitSlice } from './total';

// The key units' totals by GB/T 4754. A unit counts wholly under its main trade.

export const KEY_UNITS_TOTAL = '重点调查单位合计';

/** The id of the row of units whose division is not known. */
export const NO_TRADE = 'none';

/** The manual of industrial boilers has this code, and serves factories of every trade. */
const BOILERS = '4430';

interface UnitTrade {
  /** A class, or a division if no more is certain. */
  readonly code?: string;
  /** The codes that its stages name. */
  readonly candidates: readonly string[];
  /** Set if the user has stated it. */
  readonly isStated: boolean;
}

/** The trade that the user has stated, or else as much as the unit's stages agree on. Never from a name. */
const tradeOf = memoizeWeakly(({ record, site }: LedgerEntry): UnitTrade => {
  const records = site?.map((each) => each.record) ?? [record];
  const candidates = [...new Set(records.flatMap(({ figures }) => figures.trades ?? []))].sort();
  if (record.trade && findTrade(record.trade)) return { code: record.trade, candidates, isStated: true };
  const codes = candidates.filter((code) => code !== BOILERS);
  const [first = ''] = codes;
  const division = first.slice(0, 2);
  const agreed = codes.length === 1 && first.length === 4 ? first : division;
  const isKnown = codes.length > 0 && codes.every((code) => findTrade(code) && code.startsWith(division));
  return { code: isKnown ? agreed : undefined, candidates, isStated: false };
});

export const tradeTitle = (code: string): string => `${code} ${findTrade(code)?.name ?? ''}`.trim();

export interface TradeRow {
  /** Used in URLs. */
  readonly id: string;
  readonly title: string;
  readonly slice: Slice;
  /** Set if the user must still state its units' trade. */
  readonly isOpen: boolean;
}

export const keyUnitsIn = (slice: Slice): Slice =>
  sliceOf(slice, { place: slice.place, sourceClass: PARTS.key.sourceClass, part: PARTS.key });

/** In the standard's order, with the open row last. */
function rowsBy(whole: Slice, idOf: (code: string) => string, openTitle: string): TradeRow[] {
  return [...splitSlice(whole, (entry) => idOf(tradeOf(entry).code ?? ''))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([id, slice]) => {
      const isOpen = id.endsWith(NO_TRADE);
      return { id, title: isOpen ? openTitle : tradeTitle(id), slice, isOpen };
    });
}

/** The rows of `keyUnitsIn`, which add up to it. */
export const divisionsIn = (keyUnits: Slice): TradeRow[] =>
  rowsBy(keyUnits, (code) => code.slice(0, 2) || NO_TRADE, '未填行业');

/** A division's rows, which add up to it. */
export const classesIn = ({ id, slice, isOpen }: TradeRow): TradeRow[] =>
  isOpen ? [] : rowsBy(slice, (code) => (code.length === 4 ? code : `${id}-${NO_TRADE}`), '未定小类');

export interface TradeUnit extends UnitTrade {
  /** One of its records. */
  readonly entry: LedgerEntry;
  readonly slice: Slice;
}

/** The units of a row, with those that only may lie in its area. */
export function unitsOfTrade({ slice: whole }: TradeRow): TradeUnit[] {
  return [...splitSlice(whole, ({ record }) => record.subjectId).values()].flatMap((slice) => {
    const entry = (slice.subtotals[0] ?? slice.uncertain[0])?.entries[0];
    return entry ? { ...tradeOf(entry), entry, slice } : [];
  });
}
