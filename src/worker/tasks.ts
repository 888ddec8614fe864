import { expose } from 'comlink';
import type { Progress } from '../engine/calc/progress';
import { writePlainWorkbook } from '../files/export/plain-workbook';
import { readRoster } from '../files/import/read-roster';
import { database } from '../storage/db/database';
import { setAllDeleted } from '../storage/log/log';
import { summariseFew } from '../storage/records/earlier-records';
import { finaliseRecords } from '../storage/records/final';
import { startNewYear } from '../storage/records/new-year';
import { writeSendBacks } from '../storage/records/send-back';
import { summarise } from '../storage/summaries/summaries';
import { backupTasks } from './backup-tasks';
import { exportRecords } from './export-tasks';
import { importTasks } from './import-tasks';
import { serializeResult } from './task-result';
import { withDatabase } from './with-database';

// Dexie would send each page the keys of every row written, which freezes it. The page announces the change instead.
database.unuse({ stack: 'dbcore', name: 'Observability' });

const tasks = {
  ...importTasks,
  ...backupTasks,
  exportRecords: withDatabase(exportRecords),
  summarise: withDatabase(summarise),
  summariseFew: withDatabase(summariseFew),
  setAllDeleted: withDatabase(setAllDeleted),
  finaliseAll: withDatabase((ids: readonly string[], author: string, onProgress: Progress) =>
    finaliseRecords(ids, author, { onProgress }),
  ),
  startNewYear: withDatabase(startNewYear),
  readRoster: (...given: Parameters<typeof readRoster>) => serializeResult(readRoster(...given)),
  writeSendBacks: withDatabase(writeSendBacks),
  writePlainWorkbook,
};

export type Tasks = typeof tasks;
expose(tasks);
