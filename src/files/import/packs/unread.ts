import { groupBy } from '../../../engine/calc/group-by';
import { getOrCreate } from '../../../engine/calc/memoize';
import { parseCodes } from '../../../engine/reference/industry-codes';
import { COMBINATION, type IndustryRow, NONE, rowOf, UNREAD } from '../../../engine/reference/industry-row';

/** A row that could not be placed under a combination and a pollutant. */
export interface Unplaced {
  readonly place: string;
  /** Its keys, as far as they can be told. */
  readonly row: IndustryRow;
  /** How many of them can, if the rest are open. */
  readonly certainKeys?: number;
  /** The placed row before it, if it may be the rest of that one's combination. */
  readonly after?: IndustryRow;
}

const keysOf = (row: IndustryRow): string[] => COMBINATION.map((key) => row[key]);
const MOST_LISTED = 6;

/** A gap in each combination that an unplaced row may belong to, so that no record is complete without that row. */
export function unreadRows(placed: readonly IndustryRow[], unplaced: readonly Unplaced[]): IndustryRow[] {
  if (unplaced.length === 0) return [];
  const combinations = [...new Map(placed.map((row) => [JSON.stringify(keysOf(row)), row])).values()];
  const indexes = new Map<number, ReadonlyMap<string, IndustryRow[]>>();
  const claims = unplaced.flatMap(({ place, row, after, certainKeys = COMBINATION.length }) => {
    const namesOf = (each: IndustryRow) => JSON.stringify(keysOf(each).slice(1, certainKeys));
    const alike = getOrCreate(indexes, certainKeys, () => groupBy(combinations, namesOf)).get(namesOf(row)) ?? [];
    const isCoded = parseCodes(row.codes) && !isCutCode(row.codes);
    const own = isCoded ? alike.filter(({ codes }) => codes === row.codes) : alike;
    return [...own, ...(after ? [after] : [])].map((owner) => ({ place, owner }));
  });
  return [...groupBy(claims, ({ owner }) => JSON.stringify(keysOf(owner))).values()].flatMap((like) => {
    const owner = like[0]?.owner;
    if (!owner) return [];
    const places = [...new Set(like.map(({ place }) => place))];
    const note = `原表${places.slice(0, MOST_LISTED).join('、')}${places.length > MOST_LISTED ? '等' : ''}没有读入，可能属于这个组合。`;
    const medium = owner.medium === '废气' ? '废气' : '废水';
    return { ...rowOf(keysOf(owner)), medium, pollutant: UNREAD, treatment: NONE, note };
  });
}

/** No industry's group starts so, but for those that treat waste: a spreadsheet has dropped its 0. */
export const isCutCode = (codes: string): boolean => /^(?!772|782)[5-9]\d\d$/.test(codes);
