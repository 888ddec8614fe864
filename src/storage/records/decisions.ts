import { withOutletRenamed } from '../../engine/aggregate/outlet-answers';
import type { Summary } from '../../engine/aggregate/summary';
import { groupBy } from '../../engine/calc/group-by';
import { setIn } from '../../engine/calc/raw';
import type { SubjectClass } from '../../engine/methods/definition/keys';
import type { Assessment } from '../../engine/records/assess';
import { isSameJson } from '../../engine/records/canonical';
import type { FieldChange } from '../../engine/records/changes';
import { inSequence } from '../db/chunks';
import { database } from '../db/database';
import { copySubject, isUsedElsewhere } from './shared-subjects';
import { type Undo, undoable } from './undoable';

// The user's answers to the ledger's questions.

type OfSubject = Pick<Summary, 'subjectId'>;

/** Records that each pair is two distinct subjects. It is stored on the smaller id, the same on every computer. */
export function markDistinct(pairs: readonly (readonly [OfSubject, OfSubject])[]): Promise<Undo> {
  const ordered = pairs.map((pair) => pair.map(({ subjectId }) => subjectId).sort());
  return undoable((changes) =>
    inSequence(ordered, async ([one = '', other = '']) => {
      if (one === other) return;
      await changes.revise('subject', one, (subject) => ({
        ...subject,
        distinctFrom: [...new Set([...(subject.distinctFrom ?? []), other])].sort(),
      }));
    }),
  );
}

/** Withdraws the decision that a subject is distinct from `otherId`, or without one, the decision on its class. */
export function withdrawDecision({ subjectId }: OfSubject, otherId?: string): Promise<Undo> {
  return undoable((changes) =>
    changes.revise('subject', subjectId, (subject) => {
      if (otherId === undefined) return { ...subject, unitClass: undefined };
      const rest = subject.distinctFrom?.filter((id) => id !== otherId);
      return { ...subject, distinctFrom: rest?.length ? rest : undefined };
    }),
  );
}

/** A monitoring record stores the class as an input, which its calculation reads. If finalised, its subject does. */
export function setSubjectClass(records: readonly Summary[], unitClass: SubjectClass): Promise<Undo> {
  return undoable((changes) =>
    inSequence(records, ({ id, subjectId, fingerprint }) =>
      fingerprint
        ? changes.revise('subject', subjectId, (subject) => ({ ...subject, unitClass }))
        : changes.revise('record', id, (record) => ({ ...record, input: { ...record.input, unitClass } })),
    ),
  );
}

/** States the main trade of a record's subject for its year, or with undefined leaves it to its stages again. */
export function setSubjectTrade({ id }: Pick<Summary, 'id'>, trade: string | undefined): Promise<Undo> {
  return undoable(async (changes) => {
    const record = (await database.record.get(id))?.body;
    if (!record) throw new Error('The record is not stored');
    const subjectId = (await isUsedElsewhere(record)) ? await copySubject(record) : record.subjectId;
    await changes.revise('subject', subjectId, (subject) => ({ ...subject, trade }));
  });
}

export function nameOutlets(outlets: ReadonlyMap<string, string>): Promise<Undo> {
  return undoable((changes) =>
    inSequence([...outlets], ([id, outlet]) => changes.revise('record', id, (record) => ({ ...record, outlet }))),
  );
}

interface InputEdit {
  readonly recordId: string;
  readonly changes: readonly FieldChange[];
}

/** Sets some of the records' inputs, with one revision for each record. */
export function changeInputs(edits: readonly InputEdit[]): Promise<Undo> {
  return undoable((changes) =>
    inSequence([...groupBy(edits, ({ recordId }) => recordId)], ([id, own]) =>
      changes.revise('record', id, (record) => {
        const all = own.flatMap((edit) => edit.changes);
        return { ...record, input: all.reduce((input, { path, value }) => setIn(input, path, value), record.input) };
      }),
    ),
  );
}

/** Renames an outlet in those of a subject's records that mention it and are not finalised. */
export function renameOutlet(records: readonly Assessment[], from: string, to: string): Promise<Undo> {
  const affected = records.filter(
    ({ context: { record } }) => !record.final && !isSameJson(record, withOutletRenamed(record, from, to)),
  );
  return undoable((changes) =>
    inSequence(affected, ({ id }) => changes.revise('record', id, (record) => withOutletRenamed(record, from, to))),
  );
}

export const deleteRecord = (id: string): Promise<Undo> => undoable((changes) => changes.delete(id));
