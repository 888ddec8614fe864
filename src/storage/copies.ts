import { topicOf } from '../engine/core/method';
import { findMethod } from '../engine/methods';
import type { Accounting, Subject } from '../engine/records/entities';
import { type Identifiable, UnitIndex } from '../engine/records/identity';
import { outletKey } from '../engine/records/outlets';

/** A record as one of possibly several that account for the same thing. */
export interface Copy extends Identifiable {
  readonly id: string;
  /** Only records that agree in this can be copies: their scope, method, topic and outlet. */
  readonly part: string;
}

/** `scope` is where copies are looked for: a project, or a year. */
export function asCopy(id: string, record: Accounting, unit: Subject, scope: string): Copy {
  const method = findMethod(record.method);
  const topic = method ? topicOf(method, record.input).id : '';
  const part = [scope, record.method, topic, outletKey(record.outlet)].join(' ');
  return { ...unit, id, subjectId: record.subjectId, part };
}

/** Gives a function that finds a record's other copies among these. */
export function copyFinder<T extends Copy>(records: Iterable<T>): (of: Copy) => T[] {
  const index = new UnitIndex(records);
  return (of) => index.findAll(of).filter(({ id, part }) => part === of.part && id !== of.id);
}
