import { createSummary } from '../../engine/aggregate/summary';
import { hashOf } from '../../engine/calc/hash';
import type { Assessment } from '../../engine/records/assess';
import type { Project } from '../../engine/records/entities';
import { fastChecksum } from '../db/checksum';
import { isLive, type KeyedSummary } from '../db/database';
import { assessCandidates } from '../records/candidates';
import { installedPacks } from '../records/installed-packs';
import {
  hasReadings,
  loadOutlines,
  readRecords,
  type LoadedRecord,
  tryAssess,
  loadWithReadings,
} from '../records/load';
import { type IndexedRecord, indexRecord } from '../records/record-index';

/** Everything that a summary is computed from, besides its record and its subject. */
interface Sources {
  /** From `projectChecksum`. */
  readonly project: string;
  readonly packs?: string;
  /** The hash of its hourly readings, if they are stored. */
  readonly readings?: string;
  /** The records that it could link to. */
  readonly candidates?: readonly IndexedRecord[];
}

/** A project's name, job and 不涉及 marks are in no summary, so changing them costs nothing. */
export const projectChecksum = (project: Project): string =>
  fastChecksum([
    ENGINE_VERSION,
    { ...project, name: '', edition: undefined, notApplicable: undefined, deviationLimit: undefined },
  ]);

/**
 * A summary is stored under a key of everything read to compute it, and used only while the database yields the same
 * key. Nothing ever has to invalidate one.
 */
export function summaryKey(record: IndexedRecord, { project, packs, readings = '', candidates = [] }: Sources): string {
  const linked = candidates.map(({ id, checksum, createdAt }) => `${id} ${checksum} ${createdAt}`).sort();
  const linkedChecksum = linked.length && fastChecksum(linked);
  const usesPacks = record.usesPacks || candidates.some((each) => each.usesPacks);
  return [project, record.checksum, usesPacks ? packs : '', readings, linkedChecksum].join();
}

function keyedSummary(
  stored: Omit<LoadedRecord, 'stamps'>,
  assessment: Assessment | undefined,
  sources?: Pick<Sources, 'packs' | 'candidates'>,
): KeyedSummary {
  const { project, readings } = stored.context;
  // Hashed again, since damaged readings are not what their record's hash names.
  const used = { ...sources, project: projectChecksum(project), readings: readings && hashOf(readings) };
  return { ...createSummary(stored, assessment), key: summaryKey(indexRecord(stored), used) };
}

/** For an unstored record that was assessed alone. The key matches only if the record is stored exactly so. */
export const summariseUnstored = (assessment: Assessment): KeyedSummary =>
  keyedSummary({ id: assessment.id, context: assessment.context, isDeleted: false, updatedAt: 0 }, assessment);

/**
 * Summarises records of one project, which may link to `candidateIds`. Of those with hourly readings it takes only the
 * first, so that one year's working is in memory at a time: call again for the rest.
 */
export async function summarise(ids: readonly string[], candidateIds: readonly string[] = []): Promise<KeyedSummary[]> {
  const { checksum, packs } = await installedPacks();
  // One transaction, so that all have the same version of the project.
  const [outlines, linked] = await readRecords(() => Promise.all([loadOutlines(ids), loadOutlines(candidateIds)]));
  const hourly = outlines.find(hasReadings);
  const records = outlines.filter((outline) => !hasReadings(outline));
  if (hourly) records.push(await loadWithReadings(hourly));
  const candidates = linked.filter(isLive);
  const assessed = assessCandidates(candidates, packs);
  const sources = { packs: checksum, candidates: candidates.map(indexRecord) };
  return records.map((stored) => keyedSummary(stored, tryAssess(stored, assessed, packs), sources));
}
