import { NO_OUTLET, type Suggestion } from '../../../engine/calc';
import { outletsOfRecords } from '../../../engine/records';
import { useOpenRecord } from '../../../ui/contexts';

/** What a row may name as its outlet: those of the unit's records, or none. */
export function useOutletOptions(): Suggestion[] {
  const { assessment, subjectRecords } = useOpenRecord();
  return [...outletsOfRecords([assessment, ...subjectRecords]), NO_OUTLET].map((value) => ({ value }));
}
