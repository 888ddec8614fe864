import { useCallback, useMemo, useState } from 'react';
import { memoizeWeakly, type Pack } from '../../engine/calc';
import { findMethod } from '../../engine/methods';
import { type Assessment, hasPackValues, type RecordContext } from '../../engine/records';
import { forEachYielding } from '../../storage/db/chunks';
import { assessOutlet } from '../../storage/records/assess-outlet';
import { assessCandidate, assessCandidates, candidateFinder, candidateLoader } from '../../storage/records/candidates';
import { installedPacks } from '../../storage/records/installed-packs';
import {
  hasReadings,
  loadOutlines,
  loadOutlinesBySubject,
  type LoadedRecord,
  tryAssess,
} from '../../storage/records/load';
import { hasOtherRecords } from '../../storage/records/projects';
import { useRecordIndex } from '../../ui/data/use-listing';
import { NOTHING, useStored } from '../../ui/data/use-stored';

/** A list that stays the same object for as long as it holds the same items. */
function useStableList<T extends readonly unknown[] | undefined>(list: T): T {
  const [last, setLast] = useState(list);
  const isSame =
    last === list || (last?.length === list?.length && list?.every((item, index) => item === last?.[index]));
  if (!isSame) setLast(list);
  return isSame ? last : list;
}

const loadPacks = async () => (await installedPacks()).packs;
const noPacks = () => NOTHING;

const CANDIDATES_PER_TASK = 25;

/** The records that this one may draw on, kept up to date. Undefined while they first load. */
export function useCandidates(context: RecordContext): readonly Assessment[] | undefined {
  const { project, subject, record } = context;
  const [{ method, projectId, subjectId }, { region }] = [record, subject];
  const linking = findMethod(method)?.linking;
  // A subject's own records are found without reading a large project's index.
  const index = useRecordIndex(linking?.within === 'area' ? projectId : undefined);
  const found = useMemo(
    () => index && candidateFinder(index)({ method, region, subjectId }).map(({ id }) => id),
    [index, method, region, subjectId],
  );
  const ids = useStableList(found);
  const packs = useStored(linking ? loadPacks : noPacks, NOTHING);
  const assessOnce = useMemo(
    () =>
      memoizeWeakly((each: LoadedRecord) =>
        each.isDeleted ? [] : assessCandidate({ ...each, context: { ...each.context, project } }, packs ?? NOTHING),
      ),
    [project, packs],
  );
  const query = useCallback(async (): Promise<readonly LoadedRecord[] | undefined> => {
    if (linking?.within === 'subject') {
      const own = await loadOutlinesBySubject(projectId, subjectId);
      return own.filter((each) => linking.methods.includes(each.context.record.method));
    }
    if (!ids?.length) return ids && NOTHING;
    const records = await loadOutlines(ids);
    // Ahead of the render, which could not yield.
    await forEachYielding(records, assessOnce, CANDIDATES_PER_TASK);
    return records;
  }, [linking, projectId, subjectId, ids, assessOnce]);
  const loaded = useStored(query, NOTHING);
  const stored = linking ? packs && loaded : NOTHING;
  return useMemo(() => stored?.flatMap((each) => assessOnce(each)), [stored, assessOnce]);
}

/** All the records of this one's subject, oldest first. Undefined while they load. */
export function useSubjectRecords(own: Assessment): readonly Assessment[] | undefined {
  const { id } = own;
  const { projectId, subjectId } = own.context.record;
  const query = useCallback(async (): Promise<readonly (Assessment | 'own' | undefined)[]> => {
    const records = await loadOutlinesBySubject(projectId, subjectId);
    const packs = records.some(({ context }) => hasPackValues(context.record)) ? await loadPacks() : [];
    const loadCandidates = candidateLoader();
    const linked = await Promise.all(
      records.map(async (each) => (each.id === id ? NOTHING : loadCandidates(each.context))),
    );
    return Promise.all(
      records.map(async (each, index) => {
        if (each.id === id) return 'own' as const;
        if (hasReadings(each)) return assessOutlet(each);
        return tryAssess(each, assessCandidates(linked[index] ?? NOTHING, packs), packs);
      }),
    );
  }, [projectId, subjectId, id]);
  const stored = useStored(query, NOTHING);
  return useMemo(() => {
    const all = stored && (stored.includes('own') ? stored : [...stored, 'own' as const]);
    return all?.flatMap((each) => (each === 'own' ? own : (each ?? [])));
  }, [stored, own]);
}

/** Whether its project has other records. Undefined while that loads. */
export function useHasOtherRecords({ id, context }: Assessment): boolean | undefined {
  const { projectId } = context.record;
  const query = useCallback(() => hasOtherRecords(projectId, id), [projectId, id]);
  return useStored(query, false);
}

/** The user's packs, if the record's method can use any. Undefined while they load. */
export function usePacks({ record }: RecordContext): readonly Pack[] | undefined {
  const { afterEdit, packForm } = findMethod(record.method) ?? {};
  return useStored(afterEdit || packForm ? loadPacks : noPacks, NOTHING);
}
