import { zipSync } from 'fflate';
import { listSendBackRows, missingSubjectRow, type SendBackList } from '../../engine/aggregate/review/send-back';
import type { Progress } from '../../engine/calc/progress';
import { asFinalised } from '../../engine/records/final-restore';
import { writeSendBack } from '../../files/export/send-back';
import { inChunks, inSequence } from '../db/chunks';
import { loadOutlines, tryAssess, loadWithReadings } from './load';
import { openNotes, type Thread } from './notes';

const CHUNK = 200;

const noteText = (note: Thread): string =>
  [note, ...note.replies].map(({ author, text }) => (author ? `${author}：${text}` : text)).join('\n');

async function writeWorkbook(list: SendBackList, notes: ReadonlyMap<string, readonly Thread[]>, onChunk: () => void) {
  const lines = list.missing.map(missingSubjectRow);
  await inChunks(list.records, CHUNK, async (chunk) => {
    const loaded = new Map((await loadOutlines(chunk.map(({ id }) => id))).map((each) => [each.id, each]));
    for (const { id, findings, anomalies } of chunk) {
      const stored = loaded.get(id);
      if (!stored || stored.isDeleted) continue;
      // oxlint-disable-next-line no-await-in-loop -- one year's readings in memory at a time
      const assessment = tryAssess(await loadWithReadings(stored));
      // A summary has only the first findings, but only it was assessed with the records that this one links to.
      const all = assessment && !assessment.links && findings.length > 0 ? assessment.findings : findings;
      const remarks = { findings: all, anomalies, notes: (notes.get(id) ?? []).map(noteText) };
      lines.push(...listSendBackRows(asFinalised(stored.context), assessment, remarks));
    }
    onChunk();
  });
  return writeSendBack(list.title, lines);
}

/** The workbook of a single list, or else a zip of them all. Their file names must differ. */
export async function writeSendBacks(lists: readonly SendBackList[], onProgress?: Progress) {
  const notes = await openNotes();
  const files: [string, Uint8Array<ArrayBuffer>][] = [];
  const report = () => onProgress?.(files.length, lists.length);
  await inSequence(lists, async (list) => files.push([list.fileName, await writeWorkbook(list, notes, report)]));
  const [only, other] = files;
  // An xlsx is compressed already.
  return only && !other ? only[1] : new Uint8Array(zipSync(Object.fromEntries(files), { level: 0 }));
}
