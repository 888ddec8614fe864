import type { Difference } from '../calc/differences-text';
import type { Path } from '../calc/finding';
import type { Pack } from '../calc/inputs/pack';
import type { Raw } from '../calc/raw';
import { packTitle } from './pack';

/** The differences between the values that a record copied from a pack and those in the installed packs. */
export interface PackChange {
  /** The pack that the record cites, and the pack that replaces it. */
  readonly from: string;
  readonly to: string;
  /** The field that the warning is shown beside. */
  readonly path: Path;
  readonly differences: readonly Difference[];
  /** Puts the pack's figures into the input. Undefined if it has none for the record any more. */
  readonly apply?: (input: Raw) => Raw;
}

export const REMOVED_FROM_PACK = '系数包中已无此项';

/** Compares versions by their numbers: 第 2 版 is before 第 10 版. NaN if either has no number. */
function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => text.normalize('NFKC').match(/\d+/g)?.map(Number));
  if (!first || !second) return Number.NaN;
  const firstDifference = first.findIndex((each, index) => each !== second[index]);
  return firstDifference < 0
    ? first.length - second.length
    : (first[firstDifference] ?? 0) - (second[firstDifference] ?? -1);
}

/**
 * The packs that may replace the pack with this title, in order: its later versions, latest first; packs with other
 * names that were added after it, since a correction is named after its file; and the pack itself. A version whose
 * order is unknown counts only once the pack itself is removed. `packs` are in the order in which they were added.
 */
export function successorsOf(title: string, kind: string, packs: readonly Pack[]): Pack[] {
  const family = packs.filter((pack) => pack.kind === kind && title.startsWith(`${pack.name}（`));
  const same = family.filter((pack) => packTitle(pack) === title);
  const later = family.filter((pack) => {
    const order = compareVersions(pack.version, title.slice(pack.name.length + 1));
    return order > 0 || (same.length === 0 && !(order < 0));
  });
  const added = packs.slice(packs.findIndex((pack) => packTitle(pack) === title) + 1);
  const others = added.filter((pack) => pack.kind === kind && !family.includes(pack)).reverse();
  return [
    ...later.sort((a, b) => compareVersions(b.version, a.version) || (a.version < b.version ? 1 : -1)),
    ...others,
    ...same,
  ];
}
