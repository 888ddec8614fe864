import type { ExplanationsById } from '../../engine/aggregate/review/explanations';
import { groupBy } from '../../engine/calc/group-by';
import { getOwn, isList, textOf } from '../../engine/calc/raw';
import type { Explained, Note } from '../../engine/records/note';
import { database, isLive, newId, type EntityRow, write } from '../db/database';
import { loadJoins, survivorFinder } from '../log/joined';
import { revise } from '../log/log';

export interface NoteMessage {
  readonly id: string;
  readonly author: string;
  readonly text: string;
  readonly time: number;
  readonly isSettled: boolean;
  /** Set if it is a 变化原因. */
  readonly explains?: Explained;
}

/** A note (批注) with its replies. It is settled once any of them is. */
export interface Thread extends NoteMessage {
  readonly recordId: string;
  readonly replies: readonly NoteMessage[];
  /** Set while a part of it that came with a merge has not been read. */
  readonly isUnread: boolean;
}

const orderOf = ({ body }: EntityRow<Note>): number => Number(body.order) || 0;

const toMessage = ({ id, body, createdAt }: EntityRow<Note>): NoteMessage => ({
  id,
  author: textOf(body.author),
  text: textOf(body.text),
  time: Number(body.time) || createdAt,
  isSettled: getOwn(body, 'isSettled') === true,
  ...(isList(getOwn(body.explains, 'doubts')) && { explains: body.explains }),
});

function toThreads(rows: readonly EntityRow<Note>[]): Thread[] {
  const live = rows.filter(isLive);
  live.sort((a, b) => orderOf(a) - orderOf(b) || (a.id < b.id ? -1 : 1));
  const ids = new Set(live.map(({ id }) => id));
  // A reply whose note is gone, after an undone merge, is shown as a note itself.
  const byNote = groupBy(live, ({ body: { replyTo = '' } }) => (ids.has(replyTo) ? replyTo : ''));
  return (byNote.get('') ?? []).map((row) => {
    const note = toMessage(row);
    const replies = (byNote.get(row.id) ?? []).map(toMessage);
    const isSettled = [note, ...replies].some((each) => each.isSettled);
    const isUnread = [row, ...(byNote.get(row.id) ?? [])].some((each) => each.isUnread);
    return { ...note, recordId: row.body.recordId, replies, isSettled, isUnread };
  });
}

const notesOn = (recordId: string) => database.note.where('body.recordId').equals(recordId).toArray();

/** A record's notes, with those of the records that were joined into it, oldest first. */
export async function loadThreads(recordId: string): Promise<Thread[]> {
  const [rows, joined] = await Promise.all([database.note.toArray(), loadJoins()]);
  const survivorOf = survivorFinder(joined);
  return toThreads(rows.filter(({ body }) => [body.recordId, survivorOf(body.recordId)].includes(recordId)));
}

async function groupThreads(isWanted: (thread: Thread) => boolean): Promise<ReadonlyMap<string, readonly Thread[]>> {
  const [rows, joined] = await Promise.all([database.note.toArray(), loadJoins()]);
  const survivorOf = survivorFinder(joined);
  return groupBy(toThreads(rows).filter(isWanted), ({ recordId }) => survivorOf(recordId));
}

export const needsAttention = ({ isSettled, isUnread }: Thread): boolean => !isSettled || isUnread;

/** The unsettled notes, by the id of the record that shows them. */
export const openNotes = () => groupThreads(({ isSettled }) => !isSettled);

/** Those, and the ones that a colleague has settled and the user has not read. */
export const notesToRead = () => groupThreads(needsAttention);

/** The reasons given for records' figures. */
export async function loadExplanations(): Promise<ExplanationsById> {
  const threads = await groupThreads(({ explains }) => explains !== undefined);
  const toExplanation = ({ author, text, explains }: Thread) => (explains ? { author, text, explains } : []);
  return new Map([...threads].map(([id, own]) => [id, own.flatMap(toExplanation)]));
}

/** The read state is local to this computer, and creates no revision. */
export async function markRead({ id, replies }: Thread): Promise<void> {
  const ids = [id, ...replies.map((reply) => reply.id)];
  await database.note.bulkUpdate(ids.map((key) => ({ key, changes: { isUnread: false } })));
}

/** Adds a note or a reply. */
export function addNote(note: Omit<Note, 'order' | 'time'>): Promise<void> {
  return write(async () => {
    const order = Math.max(0, ...(await notesOn(note.recordId)).map(orderOf)) + 1;
    await revise('note', newId(), () => ({ ...note, order, time: Date.now() }));
    const answered = toThreads(await notesOn(note.recordId)).find(({ id }) => id === note.replyTo);
    if (answered?.isUnread) await markRead(answered);
  });
}
