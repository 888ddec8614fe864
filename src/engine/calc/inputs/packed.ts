import { own, textOf } from '../raw';
import { fold } from '../text';
import type { Slot } from './fields';
import type { Scope } from './scope';

/** The input key that holds, for each slot filled from a pack, the `value`, its `source` and its `region`. */
export const PACKED_KEY = 'packed';

export const slotKey = ({ item, substance }: { readonly item: string; readonly substance?: string }): string =>
  `${fold(item)}|${substance ?? ''}`;

/** The source of a coefficient that still has the value that a pack gave it. */
export function packOf({ root }: Scope, slot: Slot, stored: unknown): string | undefined {
  const packed = own(root.typed(PACKED_KEY), slotKey(slot));
  return (textOf(own(packed, 'value')) === textOf(stored) && textOf(own(packed, 'source'))) || undefined;
}
