import { groupBy } from '../calc/group-by';
import { formEntriesOf, type LeafEntry, leavesOf } from '../calc/inputs/entries';
import type { Pack } from '../calc/inputs/pack';
import { PACKED_KEY, slotKey } from '../calc/inputs/packed';
import type { Scope } from '../calc/inputs/scope';
import { getIn, type Raw, setIn, textOf } from '../calc/raw';
import { packTitle, parsePackCitation } from '../reference/pack';
import { findRegion } from '../reference/regions';
import { findSubstance } from '../reference/substances';
import { REMOVED_FROM_PACK, type PackChange, successorsOf } from '../reference/successors';
import { fillFromPack, unitWithBasis } from './regional-pack';

const slotLabel = ({ slot }: LeafEntry): string =>
  [slot?.item, slot?.substance && (findSubstance(slot.substance)?.label ?? slot.substance)].filter(Boolean).join(' ');

function findChange(root: Scope, from: string, leaf: LeafEntry, packs: readonly Pack[]): PackChange | undefined {
  const region = leaf.slot && findRegion(textOf(getIn(root.raw, [PACKED_KEY, slotKey(leaf.slot), 'region'])));
  if (!region) return undefined;
  const fillings = packs.map((pack) => ({ to: packTitle(pack), ...fillFromPack(pack, region, [leaf]) }));
  // A later version that leaves a region out does not withdraw its figure.
  const filling = fillings.find(({ filled }) => filled > 0) ?? fillings.find(({ to }) => to === from);
  const [before, after] = [textOf(leaf.stored), textOf(filling?.changes[0]?.value)];
  if (!filling || (before === after && leaf.packBasis === filling.basis)) return undefined;
  const text = (figure: string, basis?: string) =>
    figure ? `${figure} ${unitWithBasis(leaf.unit, basis)}`.trim() : REMOVED_FROM_PACK;
  const differences = [
    {
      path: leaf.name,
      label: slotLabel(leaf),
      before: text(before, leaf.packBasis),
      after: text(after, filling.basis),
    },
  ];
  const apply = (input: Raw) => filling.changes.reduce((raw, { path, value }) => setIn(raw, path, value), input);
  return { from, to: filling.to, path: leaf.path, differences, apply: after ? apply : undefined };
}

/** The figures that a record took from regional packs, and that those packs now give differently. */
export function regionalChanges(root: Scope, kind: string): PackChange[] {
  const byPack = groupBy(leavesOf(formEntriesOf(root)), ({ pack }) => pack && parsePackCitation(pack));
  return [...byPack].flatMap(([from, leaves]) => {
    if (!from) return [];
    const packs = successorsOf(from, kind, root.packs);
    return leaves.flatMap((leaf) => findChange(root, from, leaf, packs) ?? []);
  });
}
