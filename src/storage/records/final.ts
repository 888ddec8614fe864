import { type Finding, finding } from '../../engine/calc/finding';
import { groupBy } from '../../engine/calc/group-by';
import type { Progress } from '../../engine/calc/progress';
import { textOf } from '../../engine/calc/raw';
import type { Assessment } from '../../engine/records/assess';
import { recordName } from '../../engine/records/entities';
import { createFinal, finaliseBlockers } from '../../engine/records/final';
import { inChunks, inSequence } from '../db/chunks';
import { database, write } from '../db/database';
import { revise, sealedRow } from '../log/log';
import { assessStored } from './assess-stored';
import { toOutlines, type LoadedRecord, visitWithReadings } from './load';
import { reviseRecord } from './record-edits';

const CHUNK = 50;

export interface RejectedRecord {
  readonly id: string;
  readonly name: string;
  /** What prevents finalising. Each `path` and `id` leads to its field, as a link's state. */
  readonly findings: readonly Finding[];
}

export type FinaliseResult = Awaited<ReturnType<typeof finaliseRecords>>;

interface Options {
  /** The checksum of what is on screen. A record that now differs is rejected. */
  readonly seen?: string;
  readonly onProgress?: Progress;
  /** Stops between records. Those done by then stay finalised. */
  readonly signal?: AbortSignal;
}

const GONE = finding('invalid', '该记录已删除，或不在本机上。请先从回收站恢复。');
const UNREADABLE = finding('invalid', '无法打开该记录。请从其“历史”恢复，或换用较新的版本。');
const CHANGED = finding('conflict', '该记录刚在其他窗口改过，与屏幕上的不同。请刷新页面，核对后再定稿。');

async function finalise(stored: LoadedRecord, assessment: Assessment | undefined, author: string, seen?: string) {
  if (stored.isDeleted || stored.isProjectDeleted) return [GONE];
  if (!assessment) return [UNREADABLE];
  const obstacles = finaliseBlockers(assessment);
  if (obstacles.length > 0) return obstacles;
  const final = assessment.finalised?.final ?? createFinal(assessment, author, Date.now());
  if (seen !== undefined && seen !== final.fingerprint) return [CHANGED];
  if (assessment.finalised) return [];
  await sealedRow('subject', stored.context.record.subjectId);
  await reviseRecord(stored.id, ({ reopened: _reopened, ...record }) => ({ ...record, final }));
  return [];
}

/** Finalises each record that can be, with findings for the rest. Each is read and frozen in one transaction. */
export async function finaliseRecords(ids: readonly string[], author: string, options: Options = {}) {
  const { seen, onProgress, signal } = options;
  // Includes those that were finalised already.
  const finalised: string[] = [];
  const rejected: RejectedRecord[] = [];
  const distinct = [...new Set(ids)];
  await inChunks(distinct, CHUNK, async (chunk, start) => {
    if (signal?.aborted) return;
    await write(async () => {
      const rows = await database.record.bulkGet(chunk);
      const stored = rows.flatMap((row) => row ?? []);
      const byProject = groupBy(stored, ({ body }) => body.projectId);
      const found = new Set<string>();
      const finaliseAll = async (records: readonly LoadedRecord[]) => {
        const assessments = await assessStored(records);
        await Promise.all(
          records.map(async (stored, index) => {
            const { id } = stored;
            const assessment = assessments[index];
            found.add(id);
            const findings = await finalise(stored, assessment, author, seen);
            if (findings.length === 0) finalised.push(id);
            else rejected.push({ id, name: assessment ? recordName(assessment.context) : '无法打开的记录', findings });
          }),
        );
      };
      await inSequence(byProject.values(), async (own) => visitWithReadings(await toOutlines(own), finaliseAll));
      for (const id of chunk) if (!found.has(id)) rejected.push({ id, name: '未找到的记录', findings: [GONE] });
    });
    onProgress?.(start + chunk.length, distinct.length);
  });
  return { finalised, rejected };
}

/** Undoes a finalisation. The reason goes into the revision, so it travels with the record's history. */
export function reopenRecord(id: string, reason: string): Promise<void> {
  return revise('record', id, (current) => {
    if (!current?.final || !reason.trim()) throw new Error('Only a finalised record is reopened, and with a reason');
    const { final, ...record } = current;
    return { ...record, reopened: { fingerprint: textOf(final.fingerprint), reason: reason.trim() } };
  });
}

/** Records that the user keeps the finalised figures, having seen the new ones that `mark` identifies. */
export function keepFinalFigures(id: string, mark: string): Promise<void> {
  return revise('record', id, (record) => {
    if (!record?.final) throw new Error('The record is not finalised');
    return { ...record, final: { ...record.final, declined: mark } };
  });
}
