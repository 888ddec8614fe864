import type { Difference } from '../calc/differences-text';
import type { Path } from '../calc/finding';
import type { Pack } from '../calc/inputs/pack';
import type { Raw } from '../calc/raw';
import { packTitle } from './pack';

/** How what a record took from one pack differs from what the installed packs now say. */
export interface PackChange {
  /** The pack that the record cites, and the one that now stands for it. */
  readonly from: string;
  readonly to: string;
  /** The field that a warning stands beside. */
  readonly path: Path;
  readonly differences: readonly Difference[];
  /** Puts the pack's figures into the input. Undefined if it has none for the record any more. */
  readonly apply?: (input: Raw) => Raw;
}

export const GONE = '系数包里已没有';

/** By their numbers: 第 2 版 is before 第 10 版. NaN where one has none, and the order cannot be told. */
function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => text.normalize('NFKC').match(/\d+/g)?.map(Number));
  if (!first || !second) return Number.NaN;
  const at = first.findIndex((each, index) => each !== second[index]);
  return at < 0 ? first.length - second.length : (first[at] ?? 0) - (second[at] ?? -1);
}

/**
 * The packs that may speak for the one of this title: later versions of its name, the latest first; packs of other
 * names that were added after it, since a correction is named after its file; and then itself. A version that cannot be
 * told to be later counts only once the pack itself is gone. `packs` are in the order in which they were added.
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
