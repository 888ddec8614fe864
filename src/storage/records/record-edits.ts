import { type SourceRecord, BLANK_SUBJECT, type RecordContext, type Subject } from '../../engine/records/entities';
import { COPY_MARK } from '../../engine/records/heading';
import { newId, write } from '../db/database';
import { revise } from '../log/log';

/** Copies a record, as a start for another unit. The codes and the 校核 decisions stay behind: they are the original's. */
export function copyRecord({ subject, record }: RecordContext): Promise<string> {
  const id = newId();
  const subjectId = newId();
  const { review: _review, reviewNotes: _notes, ...input } = record.input;
  const {
    forkOf: _fork,
    source: _source,
    final: _final,
    reopened: _reopened,
    waiting: _waiting,
    joined: _joined,
    ...copied
  } = record;
  return write(async () => {
    await revise('subject', subjectId, () => ({
      ...BLANK_SUBJECT,
      name: subject.name + COPY_MARK,
      region: subject.region,
    }));
    await revise('record', id, () => ({ ...copied, input, subjectId }));
    return id;
  });
}

/** Changes a stored record, and seals the result. It rejects for a finalised one. */
export function reviseRecord(id: string, change: (record: SourceRecord) => SourceRecord): Promise<void> {
  return revise('record', id, (record) => {
    if (!record) throw new Error('The record is not stored');
    return change(record);
  });
}

/** Makes a record one more of another unit's. It rejects for a finalised one. */
export function joinSubject(id: string, subjectId: string): Promise<void> {
  return reviseRecord(id, (record) => {
    if (record.final) throw new Error('The record is finalised');
    return { ...record, subjectId };
  });
}

/** Gives a record a unit of its own, which starts as a copy of the one that it shared. */
export function splitSubject(id: string, { name, region }: Subject): Promise<void> {
  const subjectId = newId();
  return write(async () => {
    await revise('subject', subjectId, () => ({ ...BLANK_SUBJECT, name, region }));
    await joinSubject(id, subjectId);
  });
}
