import { createContext, use } from 'react';
import type { Pack } from '../../engine/calc';
import type { RecordRemarks } from './problems';

/** What the table's cells need besides their record. */
interface ListState {
  readonly remarks: RecordRemarks;
  readonly packs: readonly Pack[];
  /** Opens the dialog that lists a record's problems. */
  readonly showProblems: (id: string) => void;
  /** Keeps a record visible until the filters next change. */
  readonly keepVisible: (id: string) => void;
}

export const ListContext = createContext<ListState | undefined>(undefined);

export function useListState(): ListState {
  const list = use(ListContext);
  if (!list) throw new Error('A cell is rendered outside the record list');
  return list;
}
