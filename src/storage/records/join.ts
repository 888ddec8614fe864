import { ValidationError } from '../../engine/calc/text';
import { contentHash } from '../../engine/records/amounts';
import { isSame } from '../../engine/records/canonical';
import type { SourceRecord, RecordContext, Subject } from '../../engine/records/entities';
import { inChunks, inTurn } from '../db/chunks';
import { database, write } from '../db/database';
import { revise } from '../log/log';
import { loadOutline, type Stored } from './dossiers';
import { freeCopyId, isUsedElsewhere } from './shared-units';
import { type Changes, type Undo, undoable } from './undoable';

// Which of the joined records lives on depends on their ids alone, so that every computer keeps the same one.

const CHANGED = new ValidationError('没有合并：其中一条记录刚在别处改过。请关闭后重新对照。');

const byId = (a: Stored, b: Stored): number => (a.id < b.id ? -1 : 1);

/** Puts the project's records of several units under the first, as `chosen` describes it. Other years keep their units. */
async function joinSubjects(changes: Changes, records: readonly Stored[], chosen: Subject): Promise<void> {
  const ids = [...new Set(records.map(({ dossier }) => dossier.record.subjectId))];
  const { project, record, subject: before } = records[0]?.dossier ?? {};
  if (!project || !record || !before) return;
  const others = records.flatMap(({ dossier }) => dossier.subject.distinctFrom ?? []).filter((id) => !ids.includes(id));
  const unitClass = records.find(({ dossier }) => dossier.subject.unitClass)?.dossier.subject.unitClass;
  const subject = { ...chosen, distinctFrom: others.length > 0 ? [...new Set(others)].sort() : undefined, unitClass };

  const rows = (await database.record.where('body.subjectId').anyOf(ids).toArray()).filter(
    ({ isDeleted }) => !isDeleted,
  );
  const isChanged = !isSame(before, subject);
  const subjectId =
    isChanged && (await isUsedElsewhere(record)) ? await freeCopyId(record.subjectId, project.year) : record.subjectId;
  if (subjectId !== record.subjectId) await revise('subject', subjectId, () => subject);
  else if (isChanged) await changes.revise('subject', subjectId, () => subject);
  const moving = rows.filter(({ body }) => body.projectId === record.projectId && body.subjectId !== subjectId);
  await inTurn(moving, ({ id }) => changes.revise('record', id, (body) => ({ ...body, subjectId })));
}

/** Runs a join, provided that the records are still as the user saw them. */
function whileUnchanged(
  records: readonly Stored[],
  join: (changes: Changes) => Promise<void>,
): Promise<Undo | ValidationError> {
  return write(async () => {
    const now = await Promise.all(records.map(({ id }) => loadOutline(id)));
    const areUnchanged = records.every(({ stamps }, at) => isSame(stamps, now[at]?.stamps) && !now[at]?.isDeleted);
    return areUnchanged ? undoable(join) : CHANGED;
  });
}

/** Makes records of different methods one unit's. */
export function joinUnits(records: readonly Stored[], chosen: Subject): Promise<Undo | ValidationError> {
  const bySubject = [...records].sort((a, b) => (a.dossier.record.subjectId < b.dossier.record.subjectId ? -1 : 1));
  return whileUnchanged(records, (changes) => joinSubjects(changes, bySubject, chosen));
}

/**
 * Makes several records one, which says what `chosen` says. The others go to the bin. A finalised record cannot change,
 * so it lives on as it is.
 */
export function joinRecords(records: readonly Stored[], chosen: RecordContext): Promise<Undo | ValidationError> {
  const sorted = [...records].sort(byId);
  const { final } = chosen.record;
  const kept = sorted.find(({ dossier }) => dossier.record.final?.fingerprint === final?.fingerprint);
  const others = sorted.filter((each) => each !== kept);
  if (
    !kept ||
    others.some(({ dossier }) => dossier.record.final && dossier.record.final.fingerprint !== final?.fingerprint)
  ) {
    return Promise.resolve(new ValidationError('没有合并：已定稿的记录不能改动或去掉。请先打开它，撤销定稿。'));
  }
  const joined = [
    ...new Set([...others.map(({ id }) => id), ...sorted.flatMap(({ dossier }) => dossier.record.joined ?? [])]),
  ].sort();
  const { outlet, input, overrides, originOverrides, hourly } = chosen.record;
  // Its findings name the cells that it came from, which only a record that is taken whole still has.
  const source = sorted.find(({ dossier }) => isSame(dossier.record.input, input))?.dossier.record.source;
  const contents = (body: SourceRecord) =>
    final ? body : { ...body, outlet, input, overrides, originOverrides, hourly, source, forkOf: undefined };
  return whileUnchanged(records, async (changes) => {
    await inTurn(others, ({ id }) => changes.delete(id));
    await changes.revise('record', kept.id, (body) => ({ ...contents(body), joined }));
    await joinSubjects(changes, [kept, ...others], chosen.subject);
  });
}

/** Makes each set of equal records one, as its first has it. Gives how many sets it joined: a finalised record may refuse. */
export async function joinCopies(sets: readonly (readonly string[])[]): Promise<number> {
  let count = 0;
  await inChunks(sets, 50, (chunk) =>
    write(() =>
      inTurn(chunk, async (ids) => {
        const records = (await Promise.all(ids.map(loadOutline))).flatMap((each) => each ?? []);
        const chosen = records.find(({ dossier }) => dossier.record.final) ?? records[0];
        // One may have been edited since the list was drawn.
        const answers = new Set(records.map(({ dossier }) => contentHash(dossier.record, {})));
        if (!chosen || answers.size > 1) return;
        if (!((await joinRecords(records, chosen.dossier)) instanceof ValidationError)) count += 1;
      }),
    ),
  );
  return count;
}
