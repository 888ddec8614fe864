import { getIn, getOwn, textOf } from '../raw';
import { fold } from '../text';
import type { Slot } from './fields';
import type { Scope } from './scope';

/** The input key that holds, for each slot filled from a pack, the `value`, its `source`, `region` and any `basis`. */
export const PACKED_KEY = 'packed';

export const slotKey = ({ item, substance }: { readonly item: string; readonly substance?: string }): string =>
  `${fold(item)}|${substance ?? ''}`;

/** The source of a coefficient that still has the value that a pack gave it. */
export function packSourceOf({ root }: Scope, slot: Slot, stored: unknown): string | undefined {
  const packed = getOwn(root.typed(PACKED_KEY), slotKey(slot));
  return (textOf(getOwn(packed, 'value')) === textOf(stored) && textOf(getOwn(packed, 'source'))) || undefined;
}

/** 存栏 or 出栏, if the pack that such a coefficient is from states which it is for. */
export function packBasisOf(at: Scope, slot: Slot, stored: unknown): string | undefined {
  const basis = textOf(getIn(at.root.typed(PACKED_KEY), [slotKey(slot), 'basis']));
  return basis && packSourceOf(at, slot, stored) ? basis : undefined;
}
