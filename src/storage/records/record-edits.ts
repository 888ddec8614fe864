import { isAreaRecord } from '../../engine/records/area-subject';
import { type SourceRecord, BLANK_SUBJECT, type RecordContext, type Subject } from '../../engine/records/entities';
import { COPY_SUFFIX } from '../../engine/records/heading';
import { newId, write } from '../db/database';
import { revise } from '../log/log';

/** Copies a record as a start for another subject. The codes and the 校核 decisions belong to the original only. */
export function copyRecord({ subject, record }: RecordContext): Promise<string> {
  const id = newId();
  const subjectId = newId();
  const { review: _review, reviewNotes: _notes, ...input } = record.input;
  const { forkOf: _fork, source: _source, waiting: _waiting, joined: _joined, ...content } = record;
  const { final: _final, reopened: _reopened, ...copied } = content;
  // An area has no name to mark, so its copy counts nowhere until it is given a region.
  const marked = isAreaRecord(record) ? {} : { name: subject.name + COPY_SUFFIX, region: subject.region };
  return write(async () => {
    await revise('subject', subjectId, () => ({ ...BLANK_SUBJECT, ...marked }));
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

/** Moves a record to another subject. It rejects for a finalised one. */
export function moveToSubject(id: string, subjectId: string): Promise<void> {
  return reviseRecord(id, (record) => {
    if (record.final) throw new Error('The record is finalised');
    return { ...record, subjectId };
  });
}

/** Gives a record its own subject, with the name and region of the one that it shared. */
export function splitSubject(id: string, { name, region }: Subject): Promise<void> {
  const subjectId = newId();
  return write(async () => {
    await revise('subject', subjectId, () => ({ ...BLANK_SUBJECT, name, region }));
    await moveToSubject(id, subjectId);
  });
}
