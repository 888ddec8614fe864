import { summaryOf } from '../../engine/aggregate/summary';
import { hashOf } from '../../engine/calc/hash';
import type { Assessment } from '../../engine/records/assess';
import type { Project } from '../../engine/records/entities';
import { checksumOf } from '../db/checksum';
import type { KeyedSummary } from '../db/database';
import {
  hasReadings,
  loadDossiers,
  loadOutlines,
  read,
  type Stored,
  tryAssess,
  withReadings,
} from '../records/dossiers';
import { installedPacks } from '../records/installed-packs';
import { type IndexedRecord, indexRecord } from '../records/record-index';

/** All that a summary is made from, besides its record and its unit. */
interface Sources {
  /** From `projectChecksum`. */
  readonly project: string;
  readonly packs?: string;
  /** The hash of its hourly readings, if they are there. */
  readonly readings?: string;
  /** The records that it could draw on. */
  readonly candidates?: readonly IndexedRecord[];
}

/** A project's name is in no summary, so renaming one costs nothing. */
export const projectChecksum = (project: Project): string => checksumOf([ENGINE_VERSION, { ...project, name: '' }]);

/**
 * A summary is stored under the key of what was read to make it, and used only while the database gives the same key.
 * Nothing ever has to invalidate one.
 */
export function summaryKey(record: IndexedRecord, { project, packs, readings = '', candidates = [] }: Sources): string {
  const linked = candidates.map(({ id, checksum, createdAt }) => `${id} ${checksum} ${createdAt}`).sort();
  return [
    project,
    record.checksum,
    record.usesPacks ? packs : '',
    readings,
    linked.length && checksumOf(linked),
  ].join();
}

function keyedSummary(
  stored: Omit<Stored, 'stamps'>,
  assessment: Assessment | undefined,
  sources?: Pick<Sources, 'packs' | 'candidates'>,
): KeyedSummary {
  const { project, readings } = stored.dossier;
  // Hashed again, since damaged readings are not what their record's hash names.
  const used = { ...sources, project: projectChecksum(project), readings: readings && hashOf(readings) };
  return { ...summaryOf(stored, assessment), key: summaryKey(indexRecord(stored), used) };
}

/** Of a record that is not stored yet, and was assessed by itself. It is of use if the record is stored just so. */
export const summaryAhead = (assessment: Assessment): KeyedSummary =>
  keyedSummary({ id: assessment.id, dossier: assessment.dossier, isDeleted: false, updatedAt: 0 }, assessment);

/**
 * Works out some records of one project, which may draw on those of `candidateIds`. Of those with hourly readings it
 * takes only the first, so that one year's working is in memory at a time: ask again for the rest.
 */
export async function summarise(ids: readonly string[], candidateIds: readonly string[] = []): Promise<KeyedSummary[]> {
  const { checksum, packs } = await installedPacks();
  // One reading, so that all have the same version of the project.
  const [outlines, linked] = await read(() => Promise.all([loadOutlines(ids), loadDossiers(candidateIds)]));
  const hourly = outlines.find(hasReadings);
  const records = outlines.filter((outline) => !hasReadings(outline));
  if (hourly) records.push(await withReadings(hourly));
  const candidates = linked.filter(({ isDeleted }) => !isDeleted);
  const assessed = candidates.flatMap((each) => tryAssess(each) ?? []);
  const sources = { packs: checksum, candidates: candidates.map(indexRecord) };
  return records.map((stored) => keyedSummary(stored, tryAssess(stored, assessed, packs), sources));
}
