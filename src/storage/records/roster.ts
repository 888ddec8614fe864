import type { Method, Topic } from '../../engine/methods/definition/method';
import type { Roster, Subject } from '../../engine/records/entities';
import { database, newId, type Row, write } from '../db/database';
import { revise, setDeleted } from '../log/log';

/** A project's roster is all of these together, oldest first: a merge may bring each township's. */
export async function rostersOf(projectId: string): Promise<Row<Roster>[]> {
  const rows = await database.roster.where('body.projectId').equals(projectId).toArray();
  return rows.filter(({ isDeleted }) => !isDeleted).sort((a, b) => a.createdAt - b.createdAt);
}

/** Deletes some rosters and brings others back, which is also how that is undone. */
export function swapRosters(removed: readonly string[], restored: readonly string[] = []): Promise<unknown> {
  return write(() =>
    Promise.all([
      ...removed.map((id) => setDeleted('roster', id, true)),
      ...restored.map((id) => setDeleted('roster', id, false)),
    ]),
  );
}

/** Gives its id. */
export function addRoster(roster: Roster, replaced: readonly string[]): Promise<string> {
  const id = newId();
  return write(async () => {
    await swapRosters(replaced);
    await revise('roster', id, () => roster);
    return id;
  });
}

/** Starts a record for a unit on the roster, and gives its id. */
export function startForUnit(projectId: string, unit: Subject, method: Method, topic: Topic): Promise<string> {
  const [id, subjectId] = [newId(), newId()];
  const record = { projectId, subjectId, outlet: '', method: method.id, input: topic.start ?? {}, overrides: {} };
  return write(async () => {
    await revise('subject', subjectId, () => unit);
    await revise('record', id, () => record);
    return id;
  });
}
