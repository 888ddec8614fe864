import { getOrCreate } from '../../engine/calc/memoize';
import { findMethod } from '../../engine/methods';
import { topicOf } from '../../engine/methods/definition/method';
import type { SourceRecord, Subject } from '../../engine/records/entities';
import {
  areDistinct,
  type Comparable,
  comparableOf,
  resemblanceOf,
  searchKeysOf,
} from '../../engine/records/lookalikes';
import { areOtherOutlets, outletKey } from '../../engine/records/outlets';

/** A record as one of possibly several that account for the same thing. */
export interface Copy extends Comparable {
  readonly id: string;
  readonly outlet: string;
  /** Only records that agree in this can be copies: their scope, method and topic. */
  readonly part: string;
}

/** `scope` is where copies are looked for: a project, or a year. */
export function asCopy(id: string, record: SourceRecord, unit: Subject, scope: string): Copy {
  const method = findMethod(record.method);
  const topic = method ? topicOf(method, record.input).id : '';
  return {
    ...comparableOf({ subject: unit, record }),
    id,
    outlet: record.outlet,
    part: [scope, record.method, topic].join(' '),
  };
}

/** Gives a function that finds those of these that the ledger would put to the user as a record's duplicates. */
export function lookalikeFinder<T extends Copy>(records: Iterable<T>): (of: Copy) => T[] {
  const index = new Map<string, T[]>();
  const keysOf = (copy: Copy) => searchKeysOf(copy).map((key) => `${copy.part} ${key}`);
  for (const record of records) for (const key of keysOf(record)) getOrCreate(index, key, () => []).push(record);
  return (of) =>
    [...new Set(keysOf(of).flatMap((key) => index.get(key) ?? []))].filter(
      (each) =>
        each.id !== of.id &&
        resemblanceOf(of, each) &&
        !areDistinct(of, each) &&
        !areOtherOutlets(of.outlet, each.outlet),
    );
}

/** The same for those that surely stand for it. */
export function copyFinder<T extends Copy>(records: Iterable<T>): (of: Copy) => T[] {
  const lookalikes = lookalikeFinder(records);
  return (of) =>
    lookalikes(of).filter(
      (each) => resemblanceOf(of, each) === 'same' && outletKey(of.outlet) === outletKey(each.outlet),
    );
}
