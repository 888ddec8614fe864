import type { Ledger } from '../../engine/aggregate/ledger';
import type { Slice } from '../../engine/aggregate/total';
import type { Unsettled } from '../../engine/aggregate/unsettled';

export interface ListProps {
  readonly ledger: Ledger;
  readonly slice: Slice;
}

export interface ItemProps extends ListProps {
  readonly item: Unsettled;
}
