import { expose } from 'comlink';
import { Refusal } from '../engine/core/text';
import { readSheets } from './read-sheets';

/** A `Refusal` as it crosses to the page, where its class is lost. */
export interface Refused {
  readonly refused: string;
}

const crossing = <T>(result: T | Refusal): T | Refused =>
  result instanceof Refusal ? { refused: result.message } : result;

const tasks = {
  readSheets: (content: Uint8Array | string) => crossing(readSheets(content)),
};

export type Tasks = typeof tasks;
expose(tasks);
