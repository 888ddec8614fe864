import { groupBy } from '../engine/core/group-by';
import { own, textOf } from '../engine/core/raw';
import type { Note } from '../engine/records/entities';
import { database, newId, type Row, write } from './database';
import { revise } from './log';

export interface Remark {
  readonly id: string;
  readonly author: string;
  readonly text: string;
  readonly time: number;
  readonly isSettled: boolean;
}

/** A note (批注) with its answers. It is settled once any of them says so. */
export interface Thread extends Remark {
  readonly recordId: string;
  readonly replies: readonly Remark[];
}

const orderOf = ({ body }: Row<Note>): number => Number(body.order) || 0;

const remarkOf = ({ id, body, createdAt }: Row<Note>): Remark => ({
  id,
  author: textOf(body.author),
  text: textOf(body.text),
  time: Number(body.time) || createdAt,
  isSettled: own(body, 'isSettled') === true,
});

function threadsIn(rows: readonly Row<Note>[]): Thread[] {
  const live = rows.filter(({ isDeleted }) => !isDeleted);
  live.sort((a, b) => orderOf(a) - orderOf(b) || (a.id < b.id ? -1 : 1));
  const ids = new Set(live.map(({ id }) => id));
  // An answer whose note has gone, with an undone merge, stands as a note itself.
  const byNote = groupBy(live, ({ body: { replyTo = '' } }) => (ids.has(replyTo) ? replyTo : ''));
  return (byNote.get('') ?? []).map((row) => {
    const note = remarkOf(row);
    const replies = (byNote.get(row.id) ?? []).map(remarkOf);
    const isSettled = [note, ...replies].some((each) => each.isSettled);
    return { ...note, recordId: row.body.recordId, replies, isSettled };
  });
}

const notesOn = (recordId: string) => database.note.where('body.recordId').equals(recordId).toArray();

/** A record's notes, oldest first. */
export const threadsOf = async (recordId: string): Promise<Thread[]> => threadsIn(await notesOn(recordId));

/** The notes that are not dealt with yet, by the id of their record. */
export async function openNotes(): Promise<ReadonlyMap<string, readonly Thread[]>> {
  const open = threadsIn(await database.note.toArray()).filter(({ isSettled }) => !isSettled);
  return groupBy(open, ({ recordId }) => recordId);
}

/** Adds a note, or an answer to one. */
export function addNote(note: Omit<Note, 'order' | 'time'>): Promise<void> {
  return write(async () => {
    const order = Math.max(0, ...(await notesOn(note.recordId)).map(orderOf)) + 1;
    await revise('note', newId(), () => ({ ...note, order, time: Date.now() }));
  });
}
