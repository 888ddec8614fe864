import { getOrCreate } from '../../engine/calc/memoize';
import { findMethod } from '../../engine/methods';
import { topicOf } from '../../engine/methods/definition/method';
import type { SourceRecord, Subject } from '../../engine/records/entities';
import {
  areDistinct,
  type ComparableSubject,
  toComparable,
  resemblanceOf,
  lookalikeKeys,
} from '../../engine/records/lookalikes';
import { areDifferentOutlets, outletKey } from '../../engine/records/outlets';

/** What is compared to find records that account for the same thing. */
export interface RecordCopy extends ComparableSubject {
  readonly id: string;
  readonly outlet: string;
  /** Only records that agree in this can be copies: their scope, method and topic. */
  readonly part: string;
}

/** `scope` is where to look for copies: a project, or a year. */
export function toRecordCopy(id: string, record: SourceRecord, subject: Subject, scope: string): RecordCopy {
  const method = findMethod(record.method);
  const topic = method ? topicOf(method, record.input).id : '';
  const part = [scope, record.method, topic].join(' ');
  return { ...toComparable({ subject, record }), id, outlet: record.outlet, part };
}

/** Returns a function that finds those of `records` that the ledger would report as possible duplicates of one. */
export function lookalikeFinder<T extends RecordCopy>(records: Iterable<T>): (original: RecordCopy) => T[] {
  const index = new Map<string, T[]>();
  const keysOf = (copy: RecordCopy) => lookalikeKeys(copy).map((key) => `${copy.part} ${key}`);
  for (const record of records) for (const key of keysOf(record)) getOrCreate(index, key, () => []).push(record);
  return (original) =>
    [...new Set(keysOf(original).flatMap((key) => index.get(key) ?? []))].filter(
      (each) =>
        each.id !== original.id &&
        resemblanceOf(original, each) &&
        !areDistinct(original, each) &&
        !areDifferentOutlets(original.outlet, each.outlet),
    );
}

/** Like `lookalikeFinder`, for definite duplicates. */
export function copyFinder<T extends RecordCopy>(records: Iterable<T>): (original: RecordCopy) => T[] {
  const lookalikes = lookalikeFinder(records);
  return (original) =>
    lookalikes(original).filter(
      (each) => resemblanceOf(original, each) === 'same' && outletKey(original.outlet) === outletKey(each.outlet),
    );
}
