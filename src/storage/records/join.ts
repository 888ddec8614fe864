import { ValidationError } from '../../engine/calc/text';
import { contentHash } from '../../engine/records/amounts';
import { isSameJson } from '../../engine/records/canonical';
import type { RecordContext, SourceRecord, Subject } from '../../engine/records/entities';
import { inChunks, inSequence } from '../db/chunks';
import { compareIds, database, isLive, write } from '../db/database';
import { revise } from '../log/log';
import { moveDeclarationsTo } from './declarations';
import { loadOutline, type LoadedRecord } from './load';
import { freeCopyId, isUsedElsewhere } from './shared-subjects';
import { type UndoableChanges, type Undo, undoable } from './undoable';

// Which of the joined records survives depends on their ids alone, so that every computer keeps the same one.

const CHANGED_ELSEWHERE = new ValidationError('未合并：其中一条记录刚在其他窗口改过。请关闭后重新对照。');

/** Moves the project's records of several subjects to the first, set to `chosen`. Other years keep their subjects. */
async function moveToFirstSubject(changes: UndoableChanges, records: readonly LoadedRecord[], chosen: Subject) {
  const ids = [...new Set(records.map(({ context }) => context.record.subjectId))];
  const { project, record, subject: before } = records[0]?.context ?? {};
  if (!project || !record || !before) return;
  const others = records.flatMap(({ context }) => context.subject.distinctFrom ?? []).filter((id) => !ids.includes(id));
  const unitClass = records.find(({ context }) => context.subject.unitClass)?.context.subject.unitClass;
  // Two different main trades are no answer, so the totals ask again.
  const trades = new Set(records.flatMap(({ context }) => context.subject.trade ?? []));
  const decided = { unitClass, trade: trades.size === 1 ? [...trades][0] : undefined };
  const subject = { ...chosen, distinctFrom: others.length > 0 ? [...new Set(others)].sort() : undefined, ...decided };

  const rows = (await database.record.where('body.subjectId').anyOf(ids).toArray()).filter(isLive);
  const isChanged = !isSameJson(before, subject);
  const subjectId =
    isChanged && (await isUsedElsewhere(record)) ? await freeCopyId(record.subjectId, project.year) : record.subjectId;
  if (subjectId !== record.subjectId) await revise('subject', subjectId, () => subject);
  else if (isChanged) await changes.revise('subject', subjectId, () => subject);
  const moving = rows.filter(({ body }) => body.projectId === record.projectId && body.subjectId !== subjectId);
  await inSequence(moving, ({ id }) => changes.revise('record', id, (body) => ({ ...body, subjectId })));
}

/** Runs a join, provided that the records are still as the user saw them. */
function whileUnchanged(records: readonly LoadedRecord[], join: (changes: UndoableChanges) => Promise<void>) {
  return write(async () => {
    const now = await Promise.all(records.map(({ id }) => loadOutline(id)));
    const isUnchanged = ({ stamps }: LoadedRecord, index: number) =>
      isSameJson(stamps, now[index]?.stamps) && !now[index]?.isDeleted;
    if (!records.every(isUnchanged)) return CHANGED_ELSEWHERE;
    await inSequence([...records].sort(compareIds), ({ id, context }) => moveDeclarationsTo(id, context.record));
    return undoable(join);
  });
}

/** Puts records of different methods under one subject. */
export function joinSubjects(records: readonly LoadedRecord[], chosen: Subject): Promise<Undo | ValidationError> {
  const bySubject = [...records].sort((a, b) => (a.context.record.subjectId < b.context.record.subjectId ? -1 : 1));
  return whileUnchanged(records, (changes) => moveToFirstSubject(changes, bySubject, chosen));
}

/** Joins records into one with the content of `chosen`. The rest go to the bin. A finalised one survives unchanged. */
export function joinRecords(records: readonly LoadedRecord[], chosen: RecordContext): Promise<Undo | ValidationError> {
  const sorted = [...records].sort(compareIds);
  const { final } = chosen.record;
  const kept = sorted.find(({ context }) => context.record.final?.fingerprint === final?.fingerprint);
  const others = sorted.filter((each) => each !== kept);
  const hasOtherFinal = ({ context: { record } }: LoadedRecord) =>
    record.final && record.final.fingerprint !== final?.fingerprint;
  if (!kept || others.some(hasOtherFinal))
    return Promise.resolve(new ValidationError('未合并：已定稿的记录不能改动或去掉。请先打开它，撤销定稿。'));
  const joined = [
    ...new Set([...others.map(({ id }) => id), ...sorted.flatMap(({ context }) => context.record.joined ?? [])]),
  ].sort();
  const { outlet, input, overrides, originOverrides, hourly } = chosen.record;
  // Findings cite the source cells, which are valid only if one record's input is taken whole.
  const source = sorted.find(({ context }) => isSameJson(context.record.input, input))?.context.record.source;
  const contents = (body: SourceRecord) =>
    final ? body : { ...body, outlet, input, overrides, originOverrides, hourly, source, forkOf: undefined };
  return whileUnchanged(records, async (changes) => {
    await inSequence(others, ({ id }) => changes.delete(id));
    await changes.revise('record', kept.id, (body) => ({ ...contents(body), joined }));
    await moveToFirstSubject(changes, [kept, ...others], chosen.subject);
  });
}

/** Joins each set of equal records into one. Returns how many sets it joined: a finalised record may prevent it. */
export async function joinCopies(sets: readonly (readonly string[])[]): Promise<number> {
  let count = 0;
  await inChunks(sets, 50, (chunk) =>
    write(() =>
      inSequence(chunk, async (ids) => {
        const records = (await Promise.all(ids.map(loadOutline))).flatMap((each) => each ?? []);
        const chosen = records.find(({ context }) => context.record.final) ?? records[0];
        // One may have been edited since the list was drawn.
        const answers = new Set(records.map(({ context }) => contentHash(context.record, {})));
        if (!chosen || answers.size > 1) return;
        if (!((await joinRecords(records, chosen.context)) instanceof ValidationError)) count += 1;
      }),
    ),
  );
  return count;
}
