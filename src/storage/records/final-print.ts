import { groupBy } from '../../engine/calc/group-by';
import type { Assessment } from '../../engine/records/assess';
import { idIn } from '../../engine/records/revision';
import { database, tableOf } from '../db/database';
import { seal } from '../log/log';
import { assessStored } from './assess-stored';
import { type Part, read, recordsOfSubject } from './dossiers';

/** The chosen records of one unit in one project. */
export interface Chosen {
  readonly projectId: string;
  readonly subjectId: string;
  readonly ids: readonly string[];
}

/** Records by their units, in the order of the ids. Those that are deleted, or not here, are left out. */
export async function unitsAmong(ids: readonly string[]): Promise<Chosen[]> {
  const records = (await database.record.bulkGet([...new Set(ids)])).flatMap((row) => {
    if (!row || row.isDeleted) return [];
    return { id: row.id, projectId: idIn(row.body, 'projectId'), subjectId: idIn(row.body, 'subjectId') };
  });
  return [...groupBy(records, ({ projectId, subjectId }) => `${projectId} ${subjectId}`).values()].map((unit) => {
    const { projectId = '', subjectId = '' } = unit[0] ?? {};
    return { projectId, subjectId, ids: unit.map(({ id }) => id) };
  });
}

export interface Printable {
  /** Oldest first. */
  readonly records: readonly Assessment[];
  /** How many of the unit's records are not among them. */
  readonly omitted: number;
  /** The chosen ones that cannot be worked out. */
  readonly unreadable: readonly string[];
}

/** Seals a unit's chosen records, so that the history has what goes onto paper, and works them out. */
export async function readyToPrint({ projectId, subjectId, ids }: Chosen): Promise<Printable> {
  const parts: (readonly [Part, string])[] = [
    ['project', projectId],
    ['subject', subjectId],
    ...ids.map((id) => ['record', id] as const),
  ];
  const rows = await read(() => Promise.all(parts.map(([kind, id]) => tableOf(kind).get(id))));
  const drafts = parts.filter((_, at) => rows[at]?.isDraft);
  // A full disk must not keep work from reaching paper. The drafts stay, and are sealed the next time.
  await Promise.allSettled(drafts.map(([kind, id]) => seal(kind, id)));
  const site = await recordsOfSubject(projectId, subjectId);
  const assessments = await assessStored(site.filter(({ id }) => ids.includes(id)));
  const records = assessments.flatMap((each) => each ?? []);
  const unreadable = ids.filter((id) => !records.some((record) => record.id === id));
  return { records, omitted: site.length - records.length, unreadable };
}
