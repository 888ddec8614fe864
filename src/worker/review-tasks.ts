import type { Progress } from '../engine/calc/progress';
import { writePlainWorkbook } from '../files/export/plain-workbook';
import { readRoster } from '../files/import/read-roster';
import { setAllDeleted } from '../storage/log/delete-many';
import { finaliseRecords } from '../storage/records/final';
import { startNewYear } from '../storage/records/new-year';
import { writeSendBacks } from '../storage/records/send-back';
import { summarise } from '../storage/summaries/summaries';
import { serializeResult, withDatabase } from './task-result';

export const reviewTasks = {
  summarise: withDatabase(summarise),
  setAllDeleted: withDatabase(setAllDeleted),
  // Wrapped, since a result with the key `refused` is taken for a refusal.
  finaliseAll: withDatabase(async (ids: readonly string[], author: string, onProgress: Progress) => ({
    outcome: await finaliseRecords(ids, author, { onProgress }),
  })),
  startNewYear: withDatabase(startNewYear),
  readRoster: (...given: Parameters<typeof readRoster>) => serializeResult(readRoster(...given)),
  writeSendBacks: withDatabase(writeSendBacks),
  writePlainWorkbook,
};
