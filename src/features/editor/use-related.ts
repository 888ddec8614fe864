import { useLiveQuery } from 'dexie-react-hooks';
import { useMemo } from 'react';
import { findMethod } from '../../engine/methods';
import type { Assessment } from '../../engine/records/assess';
import type { Dossier } from '../../engine/records/entities';
import { recordsOfMethod, recordsOfSubject, type Stored } from '../../storage/dossiers';
import { tryAssess } from '../../storage/listing';
import { useCanStore } from '../../ui/contexts';

/** The records that this one may draw on, kept up to date. Undefined while they load. */
export function useCandidates({ project, record }: Dossier): readonly Assessment[] | undefined {
  const canStore = useCanStore();
  const drawsOn = findMethod(record.method)?.linking?.method;
  const stored = useLiveQuery(
    (): Stored[] | Promise<Stored[]> => (canStore && drawsOn ? recordsOfMethod(record.projectId, drawsOn) : []),
    [canStore, drawsOn, record.projectId],
  );
  return useMemo(
    () => stored?.flatMap((each) => tryAssess({ ...each, dossier: { ...each.dossier, project } }) ?? []),
    [stored, project],
  );
}

/** All the records of this one's unit, oldest first. Undefined while they load. */
export function useSite(own: Assessment): readonly Assessment[] | undefined {
  const canStore = useCanStore();
  const { projectId, subjectId } = own.dossier.record;
  const stored = useLiveQuery(async () => {
    const records = canStore ? await recordsOfSubject(projectId, subjectId) : [];
    const withLinks = async (each: Stored) => {
      const drawsOn = each.id !== own.id && findMethod(each.dossier.record.method)?.linking?.method;
      return { ...each, linked: drawsOn ? await recordsOfMethod(projectId, drawsOn) : [] };
    };
    return Promise.all(records.map(withLinks));
  }, [canStore, projectId, subjectId, own.id]);

  const others = useMemo(
    () =>
      stored?.map(({ linked, ...each }) =>
        each.id === own.id
          ? 'own'
          : tryAssess(
              each,
              linked.flatMap((one) => tryAssess(one) ?? []),
            ),
      ),
    [stored, own.id],
  );
  return useMemo(() => {
    const all = others && (others.includes('own') ? others : [...others, 'own' as const]);
    return all?.flatMap((each) => (each === 'own' ? own : (each ?? [])));
  }, [others, own]);
}
