import { ValidationError } from '../engine/calc/text';
import { database, openDatabase } from '../storage/db/database';

/** A `ValidationError` as it is sent to the page, since its class would be lost. */
export interface SerializedError {
  readonly validationError: string;
}

export const serializeResult = <T>(result: T | ValidationError): T | SerializedError =>
  result instanceof ValidationError ? { validationError: result.message } : result;

/** Wraps a task that needs the database, which a newer build may have taken over since the page opened it. */
export function withDatabase<A extends unknown[], T>(task: (...parameters: A) => Promise<T | ValidationError>) {
  return async (...parameters: A): Promise<T | SerializedError> => {
    if (!database.isOpen() && (await openDatabase()) !== 'ready') {
      return { validationError: '打不开本机保存的记录，没有做任何改动。请关闭本软件的所有窗口，再重新打开。' };
    }
    return serializeResult(await task(...parameters));
  };
}
