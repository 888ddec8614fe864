import { freeze } from '../../engine/calc/frozen';
import type { Pack } from '../../engine/calc/inputs/pack';
import { assess, type Assessment } from '../../engine/records/assess';
import type { RecordContext } from '../../engine/records/entities';
import { againstPacks } from '../../engine/records/pack-update';
import type { Draft } from '../../storage/records/draft';
import type { Latest } from '../../ui/contexts';

/** Works out each state of a draft once, whether the working or the form asks first. */
export function latestOf(id: string, draft: Draft, candidates?: readonly Assessment[], packs: readonly Pack[] = []) {
  let last: { readonly dossier: RecordContext; readonly assessment?: Assessment } | undefined;

  /** Undefined for a record that is damaged, or of a later version. */
  function assessmentOf(dossier: RecordContext): Assessment | undefined {
    if (last?.dossier === dossier) return last.assessment;
    try {
      freeze(dossier.record.input);
      last = { dossier, assessment: againstPacks(assess(id, dossier, candidates), packs) };
    } catch {
      last = { dossier };
    }
    return last.assessment;
  }
  const latest: Latest = { subscribe: draft.subscribe, assessment: () => assessmentOf(draft.dossier) };
  return { latest, assessmentOf };
}
