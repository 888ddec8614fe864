import { type LeafEntry, NO_OUTLET, type Suggestion } from '../../../engine/calc';
import { outletsOfRecords } from '../../../engine/records';
import { isVolume } from '../../../engine/reference';
import { useOpenRecord } from '../../../ui/contexts';

/** What a row may name as its outlet: those of the unit's records, or none. */
export function useOutletOptions(): Suggestion[] {
  const { assessment, subjectRecords } = useOpenRecord();
  return [...outletsOfRecords([assessment, ...subjectRecords]), NO_OUTLET].map((value) => ({ value }));
}

/** A test for the blank outlets that Enter passes over: a volume's, and all of a stage's wastewater's but the first. */
export function useFollowingOutlets(): (entry: LeafEntry) => boolean {
  const { rows } = useOpenRecord().assessment.work;
  return ({ name, field, display }) => {
    const isBlankOutlet = field.kind === 'text' && field.control === 'outlet' && !display;
    const row = isBlankOutlet && rows.find(({ paths }) => paths.outlet?.join('.') === name);
    if (!row) return false;
    const water = rows.filter(({ stage, substance }) => stage.index === row.stage.index && substance.medium === '废水');
    return isVolume(row.substance) || water.filter(({ substance }) => !isVolume(substance)).indexOf(row) > 0;
  };
}
