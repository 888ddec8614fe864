import type { EntityBodies } from '../../engine/records/revision';
import { inSequence } from '../db/chunks';
import { write } from '../db/database';
import { revise, sealedRow, setDeleted } from '../log/log';

export type Undo = () => Promise<void>;

type Kind = 'record' | 'subject';

/** Changes to several records and subjects, which can be undone together. */
export class UndoableChanges {
  private readonly undos: Undo[] = [];

  async revise<K extends Kind>(kind: K, id: string, change: (body: EntityBodies[K]) => EntityBodies[K]): Promise<void> {
    const before = (await sealedRow(kind, id))?.body;
    if (!before) throw new Error(`The ${kind} is not stored`);
    await revise(kind, id, () => change(before));
    this.undos.unshift(() => revise(kind, id, () => before));
  }

  async delete(id: string): Promise<void> {
    await setDeleted('record', id, true);
    this.undos.unshift(() => setDeleted('record', id, false));
  }

  readonly undo: Undo = () => write(() => inSequence(this.undos, (step) => step()));
}

/** Makes the changes, all or none, and returns the function that undoes them. */
export function undoable(make: (changes: UndoableChanges) => Promise<void>): Promise<Undo> {
  const changes = new UndoableChanges();
  return write(async () => {
    await make(changes);
    return changes.undo;
  });
}
