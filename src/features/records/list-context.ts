import { createContext, use } from 'react';
import type { Pack } from '../../engine/calc/inputs/pack';
import type { Remarks } from './problems';

/** What the table's cells need besides their record. */
export interface ListState {
  readonly remarks: Remarks;
  readonly packs: readonly Pack[];
  /** Lists all of a record's problems. */
  readonly explain: (id: string) => void;
  /** Keeps a record among those shown until the filters next change. */
  readonly keep: (id: string) => void;
}

export const ListContext = createContext<ListState | undefined>(undefined);

export function useList(): ListState {
  const list = use(ListContext);
  if (!list) throw new Error('A cell stands outside the list');
  return list;
}
