import { useCallback, useMemo } from 'react';
import { deviationLimitOf, listDeviations, type Summary } from '../../engine/aggregate';
import type { Project, SourceRecord } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { loadDeclarations, loadSubjectDeclarations } from '../../storage/records/declarations';
import { useSliced } from '../use-sliced';
import { NOTHING, useStored } from './use-stored';

/** A project's deviations, largest first. Until `isCurrent`, they are those from before the last change, if any. */
export function useDeviations(project: EntityRow<Project> | null | undefined, records: readonly Summary[] | undefined) {
  const [id, deviationLimit] = [project?.id ?? '', project?.body.deviationLimit];
  const bySubject = useStored(useCallback(() => loadDeclarations(id), [id]));
  const { value, isCurrent } = useSliced(
    useMemo(() => {
      const limit = deviationLimitOf({ deviationLimit });
      return records && bySubject && (() => listDeviations(records, { bySubject, limit }));
    }, [records, bySubject, deviationLimit]),
  );
  return { deviations: value, isCurrent };
}

/** The declarations of a record's subject. Undefined while they first load. */
export function useDeclarations({ projectId, subjectId }: Pick<SourceRecord, 'projectId' | 'subjectId'>) {
  const query = useCallback(() => loadSubjectDeclarations({ projectId, subjectId }), [projectId, subjectId]);
  return useStored(query, NOTHING);
}
