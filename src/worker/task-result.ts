import { ValidationError } from '../engine/calc/text';
import { database, openDatabase } from '../storage/db/database';

/** A `ValidationError` as it crosses to the page, where its class is lost. */
export interface Refused {
  readonly refused: string;
}

export const serializeResult = <T>(result: T | ValidationError): T | Refused =>
  result instanceof ValidationError ? { refused: result.message } : result;

/** Makes a task of one that needs the database, which a newer build may have taken over since the page opened it. */
export function withDatabase<A extends unknown[], T>(task: (...parameters: A) => Promise<T | ValidationError>) {
  return async (...parameters: A): Promise<T | Refused> => {
    if (!database.isOpen() && (await openDatabase()) !== 'ready') {
      return { refused: '打不开本机保存的记录，没有做任何改动。请关闭本软件的所有窗口，再重新打开。' };
    }
    return serializeResult(await task(...parameters));
  };
}
