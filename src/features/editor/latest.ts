import { freezeRows } from '../../engine/core/frozen';
import { assess, type Assessment } from '../../engine/records/assess';
import type { Dossier } from '../../engine/records/entities';
import type { Draft } from '../../storage/draft';
import type { Latest } from '../../ui/contexts';

/** Works out each state of a draft once, whether the working or the form asks first. */
export function latestOf(id: string, draft: Draft, candidates?: readonly Assessment[]) {
  let last: { readonly dossier: Dossier; readonly assessment?: Assessment } | undefined;

  /** Undefined for a record that is damaged, or of a later version. */
  function assessmentOf(dossier: Dossier): Assessment | undefined {
    if (last?.dossier === dossier) return last.assessment;
    try {
      freezeRows(dossier.record.input);
      last = { dossier, assessment: assess(id, dossier, candidates) };
    } catch {
      last = { dossier };
    }
    return last.assessment;
  }
  const latest: Latest = { subscribe: draft.subscribe, assessment: () => assessmentOf(draft.dossier) };
  return { latest, assessmentOf };
}
