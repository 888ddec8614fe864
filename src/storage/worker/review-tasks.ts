import type { Progress } from '../../engine/core/progress';
import { readRoster } from '../../files/read-roster';
import { writePlainWorkbook } from '../../files/workbook/plain';
import { setAllDeleted } from '../delete-many';
import { finaliseRecords } from '../final';
import { startNewYear } from '../new-year';
import { writeSendBacks } from '../send-back';
import { summarise } from '../summaries';
import { crossing, withDatabase } from './crossing';

export const reviewTasks = {
  summarise: withDatabase(summarise),
  setAllDeleted: withDatabase(setAllDeleted),
  // Wrapped, since a result with the key `refused` is taken for a refusal.
  finaliseAll: withDatabase(async (ids: readonly string[], author: string, onProgress: Progress) => ({
    outcome: await finaliseRecords(ids, author, { onProgress }),
  })),
  startNewYear: withDatabase(startNewYear),
  readRoster: (...given: Parameters<typeof readRoster>) => crossing(readRoster(...given)),
  writeSendBacks: withDatabase(writeSendBacks),
  writePlainWorkbook,
};
