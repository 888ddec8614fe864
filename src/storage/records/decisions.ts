import type { Summary } from '../../engine/aggregate/summary';
import type { Path } from '../../engine/calc/finding';
import { setIn } from '../../engine/calc/raw';
import type { UnitClass } from '../../engine/methods/definition/keys';
import { inTurn } from '../db/chunks';
import { type Undo, undoable } from './undoable';

// The user's answers to the ledger's questions.

type Unit = Pick<Summary, 'subjectId'>;

/** Says of each pair that they are two units. It is kept with the one whose id is smaller, on every computer alike. */
export function tellApart(pairs: readonly (readonly [Unit, Unit])[]): Promise<Undo> {
  const ordered = pairs.map((pair) => pair.map(({ subjectId }) => subjectId).sort());
  return undoable((changes) =>
    inTurn(ordered, async ([one = '', other = '']) => {
      if (one === other) return;
      await changes.revise('subject', one, (subject) => ({
        ...subject,
        distinctFrom: [...new Set([...(subject.distinctFrom ?? []), other])].sort(),
      }));
    }),
  );
}

/** Takes back what was said of a unit: that it is not another, or without `otherId`, what class it is. */
export function withdrawDecision({ subjectId }: Unit, otherId?: string): Promise<Undo> {
  return undoable((changes) =>
    changes.revise('subject', subjectId, (subject) => {
      if (otherId === undefined) return { ...subject, unitClass: undefined };
      const rest = subject.distinctFrom?.filter((id) => id !== otherId);
      return { ...subject, distinctFrom: rest?.length ? rest : undefined };
    }),
  );
}

/** A monitoring record takes it as its own answer, which its calculation reads too. A finalised one cannot, so its unit does. */
export function setUnitClass(records: readonly Summary[], unitClass: UnitClass): Promise<Undo> {
  return undoable((changes) =>
    inTurn(records, ({ id, subjectId, fingerprint }) =>
      fingerprint
        ? changes.revise('subject', subjectId, (subject) => ({ ...subject, unitClass }))
        : changes.revise('record', id, (record) => ({ ...record, input: { ...record.input, unitClass } })),
    ),
  );
}

export function nameOutlets(outlets: ReadonlyMap<string, string>): Promise<Undo> {
  return undoable((changes) =>
    inTurn([...outlets], ([id, outlet]) => changes.revise('record', id, (record) => ({ ...record, outlet }))),
  );
}

export interface StageAnswer {
  readonly recordId: string;
  readonly paths: readonly Path[];
  /** Undefined withdraws it. */
  readonly value: boolean | undefined;
}

/** Says which stages discharge through which monitored outlets. */
export function answerStages(answers: readonly StageAnswer[]): Promise<Undo> {
  return undoable((changes) =>
    inTurn([...new Set(answers.map(({ recordId }) => recordId))], (id) =>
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
