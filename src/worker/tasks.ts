import { expose } from 'comlink';
import { database } from '../storage/db/database';
import { backupTasks } from './backup-tasks';
import { exportTasks } from './export-tasks';
import { importTasks } from './import-tasks';
import { reviewTasks } from './review-tasks';

// Dexie would send each page the keys of every row written, which freezes it. The page announces the change instead.
database.unuse({ stack: 'dbcore', name: 'Observability' });

const tasks = { ...importTasks, ...exportTasks, ...reviewTasks, ...backupTasks };

export type Tasks = typeof tasks;
expose(tasks);
