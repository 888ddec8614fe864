import { groupBy } from '../core/group-by';
import { entriesOf, type LeafEntry, leavesOf } from '../core/inputs/entries';
import { PACKED_KEY, slotKey } from '../core/inputs/packed';
import type { Scope } from '../core/inputs/scope';
import { getIn, setIn, textOf } from '../core/raw';
import { substance } from '../core/substances';
import { findRegion } from '../tables/regions';
import { type Pack, packTitle, titleCited } from './pack';
import { fillFromPack } from './regional';
import { GONE, type PackChange, successorsOf } from './successors';

const labelOf = ({ slot }: LeafEntry): string =>
  [slot?.item, slot?.substance && substance(slot.substance).label].filter(Boolean).join(' ');

function changeOf(root: Scope, from: string, leaf: LeafEntry, packs: readonly Pack[]): PackChange | undefined {
  const region = leaf.slot && findRegion(textOf(getIn(root.raw, [PACKED_KEY, slotKey(leaf.slot), 'region'])));
  if (!region) return undefined;
  const fillings = packs.map((pack) => ({ to: packTitle(pack), ...fillFromPack(pack, region, [leaf]) }));
  // A later version that leaves a region out does not withdraw its figure.
  const filling = fillings.find(({ filled }) => filled > 0) ?? fillings.find(({ to }) => to === from);
  const [before, after] = [textOf(leaf.stored), textOf(filling?.changes[0]?.value)];
  if (!filling || before === after) return undefined;
  const text = (figure: string) => (figure ? `${figure} ${leaf.unit}`.trim() : GONE);
  return {
    from,
    to: filling.to,
    path: leaf.path,
    differences: [{ path: leaf.name, label: labelOf(leaf), before: text(before), after: text(after) }],
    apply: after
      ? (input) => filling.changes.reduce((raw, { path, value }) => setIn(raw, path, value), input)
      : undefined,
  };
}

/** The figures that a record took from packs by province or city, and that those now give otherwise. */
export function regionalChanges(root: Scope, kind: string): PackChange[] {
  const byPack = groupBy(leavesOf(entriesOf(root)), ({ pack }) => pack && titleCited(pack));
  return [...byPack].flatMap(([from, leaves]) => {
    if (!from) return [];
    const packs = successorsOf(from, kind, root.packs);
    return leaves.flatMap((leaf) => changeOf(root, from, leaf, packs) ?? []);
  });
}
