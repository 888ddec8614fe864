import { useCallback, useMemo } from 'react';
import { findMethod } from '../../engine/methods';
import type { Pack } from '../../engine/packs/pack';
import type { Assessment } from '../../engine/records/assess';
import type { Accounting, Dossier } from '../../engine/records/entities';
import { recordsOfMethod, recordsOfSubject, type Stored } from '../../storage/dossiers';
import { tryAssess } from '../../storage/listing';
import { livePacks } from '../../storage/packs';
import { NOTHING, useStored } from '../../ui/use-stored';

async function candidatesOf({
  method,
  projectId,
}: Pick<Accounting, 'method' | 'projectId'>): Promise<readonly Stored[]> {
  const drawsOn = findMethod(method)?.linking?.method;
  return drawsOn ? recordsOfMethod(projectId, drawsOn) : NOTHING;
}

/** The records that this one may draw on, kept up to date. Undefined while they load. */
export function useCandidates({ project, record: { method, projectId } }: Dossier): readonly Assessment[] | undefined {
  const query = useCallback(() => candidatesOf({ method, projectId }), [method, projectId]);
  const stored = useStored(query, NOTHING);
  return useMemo(
    () => stored?.flatMap((each) => tryAssess({ ...each, dossier: { ...each.dossier, project } }) ?? []),
    [stored, project],
  );
}

/** All the records of this one's unit, oldest first. Undefined while they load. */
export function useSite(own: Assessment): readonly Assessment[] | undefined {
  const { id } = own;
  const { projectId, subjectId } = own.dossier.record;
  const query = useCallback(async (): Promise<readonly (Assessment | 'own' | undefined)[]> => {
    const records = await recordsOfSubject(projectId, subjectId);
    const linked = await Promise.all(
      records.map(async (each) => (each.id === id ? NOTHING : candidatesOf(each.dossier.record))),
    );
    return records.map((each, index) =>
      each.id === id
        ? 'own'
        : tryAssess(
            each,
            linked[index]?.flatMap((one) => tryAssess(one) ?? []),
          ),
    );
  }, [projectId, subjectId, id]);
  const stored = useStored(query, NOTHING);
  return useMemo(() => {
    const all = stored && (stored.includes('own') ? stored : [...stored, 'own' as const]);
    return all?.flatMap((each) => (each === 'own' ? own : (each ?? [])));
  }, [stored, own]);
}

const noPacks = () => NOTHING;

/** The user's packs, if the record's method can use any. Undefined while they load. */
export function usePacks({ record }: Dossier): readonly Pack[] | undefined {
  const { settle, packForm } = findMethod(record.method) ?? {};
  return useStored(settle || packForm ? livePacks : noPacks, NOTHING);
}
