import { Refusal } from '../engine/core/text';

const LARGEST_FILE_MB = 50;

/** Refuses a table's file that is too large. The page asks before it reads one, and the worker again. */
export function refuseSize(bytes: number): Refusal | undefined {
  if (bytes <= LARGEST_FILE_MB * 2 ** 20) return undefined;
  return new Refusal(`文件超过 ${LARGEST_FILE_MB} MB。请分成几个文件。`);
}
