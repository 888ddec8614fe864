import { expose } from 'comlink';
import { Refusal } from '../engine/core/text';
import { readIndustryPack } from '../engine/packs/read-industry';
import { readSheets } from './read-sheets';

/** A `Refusal` as it crosses to the page, where its class is lost. */
export interface Refused {
  readonly refused: string;
}

const crossing = <T>(result: T | Refusal): T | Refused =>
  result instanceof Refusal ? { refused: result.message } : result;

const tasks = {
  readIndustryPack(content: Uint8Array | string, codes: string) {
    const sheets = readSheets(content);
    return crossing(sheets instanceof Refusal ? sheets : readIndustryPack(sheets, codes));
  },
  readSheets: (content: Uint8Array | string) => crossing(readSheets(content)),
};

export type Tasks = typeof tasks;
expose(tasks);
