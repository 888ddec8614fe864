import { groupBy } from '../../../engine/calc/group-by';
import { getOrCreate } from '../../../engine/calc/memoize';
import { parseIndustryCodes } from '../../../engine/reference/industry-codes';
import {
  COMBINATION_KEYS,
  type IndustryRow,
  NOT_APPLICABLE,
  industryRowOf,
  UNREAD_ROWS,
} from '../../../engine/reference/industry-row';

/** A row that could not be assigned to a combination and a pollutant. */
export interface UnplacedRow {
  readonly place: string;
  /** The row's keys, as far as they are known. */
  readonly row: IndustryRow;
  /** How many leading keys are certain, if not all are. */
  readonly certainKeys?: number;
  /** The last assigned row before this one, if this row may continue its combination. */
  readonly after?: IndustryRow;
}

const keysOf = (row: IndustryRow): string[] => COMBINATION_KEYS.map((key) => row[key]);
const MAX_LISTED = 6;

/** Adds a gap to each combination that an unplaced row may belong to, so that no record is complete without the row. */
export function buildGapRows(placed: readonly IndustryRow[], unplaced: readonly UnplacedRow[]): IndustryRow[] {
  if (unplaced.length === 0) return [];
  const combinations = [...new Map(placed.map((row) => [JSON.stringify(keysOf(row)), row])).values()];
  const indexes = new Map<number, ReadonlyMap<string, IndustryRow[]>>();
  const owners = unplaced.flatMap(({ place, row, after, certainKeys = COMBINATION_KEYS.length }) => {
    const namesOf = (each: IndustryRow) => JSON.stringify(keysOf(each).slice(1, certainKeys));
    const alike = getOrCreate(indexes, certainKeys, () => groupBy(combinations, namesOf)).get(namesOf(row)) ?? [];
    const isCoded = parseIndustryCodes(row.codes) && !hasLostLeadingZero(row.codes);
    const matching = isCoded ? alike.filter(({ codes }) => codes === row.codes) : alike;
    return [...matching, ...(after ? [after] : [])].map((owner) => ({ place, owner }));
  });
  return [...groupBy(owners, ({ owner }) => JSON.stringify(keysOf(owner))).values()].flatMap((group) => {
    const owner = group[0]?.owner;
    if (!owner) return [];
    const places = [...new Set(group.map(({ place }) => place))];
    const note = `原表${places.slice(0, MAX_LISTED).join('、')}${places.length > MAX_LISTED ? '等' : ''}未读入，可能属于该组合。`;
    const medium = owner.medium === '废气' ? '废气' : '废水';
    return { ...industryRowOf(keysOf(owner)), medium, pollutant: UNREAD_ROWS, treatment: NOT_APPLICABLE, note };
  });
}

/** Whether a spreadsheet dropped a code's leading 0. Only the waste treatment groups really start with 5 to 9. */
export const hasLostLeadingZero = (codes: string): boolean => /^(?!772|782)[5-9]\d\d$/.test(codes);
