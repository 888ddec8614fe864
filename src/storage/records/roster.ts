import type { Method, Topic } from '../../engine/methods/definition/method';
import type { Roster, Subject } from '../../engine/records/entities';
import { byCreation, database, isLive, newId, type EntityRow, write } from '../db/database';
import { revise, setDeleted } from '../log/log';

/** A project's roster is all of these together, oldest first: a merge may bring each township's. */
export async function loadRosters(projectId: string): Promise<EntityRow<Roster>[]> {
  const rows = await database.roster.where('body.projectId').equals(projectId).toArray();
  return rows.filter(isLive).sort(byCreation);
}

/** Deletes some rosters and restores others. Swapping the arguments undoes it. */
export function swapRosters(removed: readonly string[], restored: readonly string[] = []): Promise<unknown> {
  return write(() =>
    Promise.all([
      ...removed.map((id) => setDeleted('roster', id, true)),
      ...restored.map((id) => setDeleted('roster', id, false)),
    ]),
  );
}

/** Returns its id. */
export function addRoster(roster: Roster, replaced: readonly string[]): Promise<string> {
  const id = newId();
  return write(async () => {
    await swapRosters(replaced);
    await revise('roster', id, () => roster);
    return id;
  });
}

/** Starts a record for a subject on the roster, and returns its id. */
export function startForSubject(projectId: string, subject: Subject, method: Method, topic: Topic): Promise<string> {
  const [id, subjectId] = [newId(), newId()];
  const record = { projectId, subjectId, outlet: '', method: method.id, input: topic.start ?? {}, overrides: {} };
  return write(async () => {
    await revise('subject', subjectId, () => subject);
    await revise('record', id, () => record);
    return id;
  });
}
