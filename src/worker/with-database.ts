import type { ValidationError } from '../engine/calc/text';
import { database, openDatabase } from '../storage/db/database';
import { type SerializedError, serializeResult } from './task-result';

/** Wraps a task that needs the database, which a newer build may have taken over since the page opened it. */
export function withDatabase<A extends unknown[], T>(task: (...parameters: A) => Promise<T | ValidationError>) {
  return async (...parameters: A): Promise<T | SerializedError> => {
    if (!database.isOpen() && (await openDatabase()) !== 'ready') {
      return { validationError: '无法打开本机保存的记录，没有做任何改动。请关闭本软件的所有窗口，再重新打开。' };
    }
    return serializeResult(await task(...parameters));
  };
}
