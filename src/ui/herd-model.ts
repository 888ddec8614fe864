import { type FormEntry, type GroupEntry, hasContent, type LeafEntry, leavesOf, type ListEntry } from '../engine/calc';
import { HERD_KINDS, herdName } from '../engine/methods';

/** One item of a record's herds. */
export interface HerdRow {
  readonly index: number;
  readonly title: string;
  readonly animal: LeafEntry;
  readonly scale: LeafEntry;
  readonly count: LeafEntry;
  readonly basis: LeafEntry;
  /** 产污系数 and 排放系数. */
  readonly sets: readonly GroupEntry[];
}

/** A record's herds as the table of animals by kind of farm. */
export interface HerdModel {
  /** By the name of the kind. */
  readonly cells: ReadonlyMap<string, HerdRow>;
  /** Those without a cell: a second herd of one kind, or a herd whose kind is not known. */
  readonly others: readonly HerdRow[];
  /** The cells in the table's order, then the others. */
  readonly all: readonly HerdRow[];
}

export const isHerdList = (entry: FormEntry): boolean => entry.kind === 'list' && entry.field.layout === 'herds';

export const isFilled = (entries: readonly FormEntry[]): boolean =>
  leavesOf(entries).some(({ stored }) => hasContent(stored));

export function createHerdModel({ rows, titleOf }: ListEntry): HerdModel {
  const herds = rows.flatMap((entries, index): HerdRow | [] => {
    const [animal, scale, count, basis] = entries.filter((entry) => entry.kind === 'leaf');
    const sets = entries.filter((entry) => entry.kind === 'group');
    // A record used to start with one empty item, which its first count takes over.
    const isUnused = rows.length === 1 && !isFilled(entries);
    return animal && scale && count && basis && !isUnused
      ? { index, title: titleOf(index), animal, scale, count, basis, sets }
      : [];
  });
  const cells = new Map<string, HerdRow>();
  for (const kind of HERD_KINDS) {
    const herd = herds.find(({ animal, scale }) => animal.picked[0] === kind.animal && scale.picked[0] === kind.scale);
    if (herd) cells.set(herdName(kind), herd);
  }
  const placed = [...cells.values()];
  const others = herds.filter((herd) => !placed.includes(herd));
  return { cells, others, all: [...placed, ...others] };
}

export const NO_BASIS = '口径未注明';

/** Whether the count's basis is the one that its coefficients' pack states. */
export function isBasisFromPack({ basis, sets }: HerdRow): boolean {
  const stated = leavesOf(sets).flatMap(({ packBasis }) => packBasis ?? []);
  return stated.length > 0 && stated.every((each) => each === basis.picked[0]);
}

export const countUnit = (animal: string): string => (animal.endsWith('鸡') ? '羽' : '头');
