import { mayPrecede } from '../../engine/aggregate/review/earlier-records';
import { createSummary, type Summary } from '../../engine/aggregate/summary';
import { textOf } from '../../engine/calc/raw';
import { asFinalised } from '../../engine/records/final-restore';
import { database, projectRecords } from '../db/database';
import { assessStored } from './assess-stored';
import {
  liveOutlinesIn,
  type LoadedRecord,
  loadOutlines,
  loadOutlinesByName,
  loadOutlinesBySubject,
  readRecords,
} from './load';

/** Opening one record reads no more than this many others of a project. */
const MAX_READ = 1000;

export const isSmallProject = async (projectId: string): Promise<boolean> =>
  (
    await projectRecords(projectId)
      .limit(MAX_READ + 1)
      .primaryKeys()
  ).length <= MAX_READ;

/**
 * The outlines of an earlier project's records that may be a record's predecessor. Codes have no index, so among very
 * many records a subject is found only by its id or its name.
 */
export async function loadEarlierOutlines(
  projectId: string,
  own: Parameters<typeof mayPrecede>[0],
): Promise<LoadedRecord[]> {
  function isCandidate({ context }: LoadedRecord): boolean {
    try {
      const { subject, record } = asFinalised(context);
      return mayPrecede(own, { ...subject, subjectId: record.subjectId, method: textOf(record.method) });
    } catch {
      // A damaged record is compared with nothing.
      return false;
    }
  }
  const sameId = (await loadOutlinesBySubject(projectId, own.subjectId)).filter(isCandidate);
  if (sameId.length > 0) return sameId;
  const ofMethod = () =>
    database.record
      .where('[body.projectId+body.method]')
      .equals([projectId, own.method])
      .limit(MAX_READ + 1);
  const isFew = (await ofMethod().primaryKeys()).length <= MAX_READ;
  const read = isFew
    ? readRecords(async () => liveOutlinesIn(projectId, await ofMethod().toArray()))
    : loadOutlinesByName(projectId, own.name);
  return (await read).filter(isCandidate);
}

/** Summarises a few records of one project, without listing the rest. */
export async function summariseFew(ids: readonly string[]): Promise<Summary[]> {
  const outlines = await loadOutlines(ids);
  const assessments = await assessStored(outlines);
  return outlines.map((each, index) => createSummary(each, assessments[index]));
}
