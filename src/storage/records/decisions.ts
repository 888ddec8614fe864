import type { Summary } from '../../engine/aggregate/summary';
import type { Path } from '../../engine/calc/finding';
import { setIn } from '../../engine/calc/raw';
import type { SubjectClass } from '../../engine/methods/definition/keys';
import { inSequence } from '../db/chunks';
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

export function nameOutlets(outlets: ReadonlyMap<string, string>): Promise<Undo> {
  return undoable((changes) =>
    inSequence([...outlets], ([id, outlet]) => changes.revise('record', id, (record) => ({ ...record, outlet }))),
  );
}

export interface StageAnswer {
  readonly recordId: string;
  readonly paths: readonly Path[];
  /** Undefined withdraws it. */
  readonly value: boolean | undefined;
}

/** Records which stages discharge through which monitored outlets. */
export function answerStages(answers: readonly StageAnswer[]): Promise<Undo> {
  return undoable((changes) =>
    inSequence([...new Set(answers.map(({ recordId }) => recordId))], (id) =>
      changes.revise('record', id, (record) => {
        const own = answers.flatMap(({ recordId, paths, value }) =>
          recordId === id ? paths.map((path) => ({ path, value })) : [],
        );
        return { ...record, input: own.reduce((input, { path, value }) => setIn(input, path, value), record.input) };
      }),
    ),
  );
}

export const deleteRecord = (id: string): Promise<Undo> => undoable((changes) => changes.delete(id));
