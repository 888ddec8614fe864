import { getOwn, textOf } from '../calc/raw';
import type { StoredPack } from '../reference/pack';
import type { Declaration } from './declarations';
import type { SourceRecord, Project, Roster, Subject } from './entities';
import type { Note } from './note';

/** Raise it only with a tested migration: what users stored with a release must open in every later one. */
export const DATABASE_VERSION = 2;

export interface EntityBodies {
  readonly project: Project;
  readonly subject: Subject;
  readonly record: SourceRecord;
  readonly pack: StoredPack;
  readonly note: Note;
  readonly roster: Roster;
  readonly declaration: Declaration;
}

export type EntityKind = keyof EntityBodies;

export type EntityBody = EntityBodies[EntityKind];

export const ENTITY_KINDS: readonly EntityKind[] = [
  'project',
  'subject',
  'record',
  'pack',
  'note',
  'roster',
  'declaration',
];

/** An immutable entry of the log that all entities share. */
export interface Revision {
  readonly id: string;
  readonly kind: EntityKind;
  readonly entity: string;
  readonly parents: readonly string[];
  readonly author: string;
  readonly time: number;
  /** Null for a deletion. */
  readonly body: EntityBody | null;
  /** Why it was deleted. The user is asked only for a finalised record. */
  readonly reason?: string;
  /** Set on the copy of a revision that came in a hand-out. Like `author`, it is no part of its content. */
  readonly isHandedOut?: boolean;
}

/** A key that is unique across kinds: a roster may have the id of its project. */
export const entityKey = (kind: EntityKind, id: string): string => `${kind} ${id}`;

export type IdKey = 'projectId' | 'subjectId' | 'recordId';

/** Reads an id from a body that may be damaged. Empty if there is none. */
export const readId = (body: unknown, key: IdKey): string => textOf(getOwn(body, key));
