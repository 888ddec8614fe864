import { groupBy } from '../../../engine/calc/group-by';
import { BLANK_SUBJECT, type Subject } from '../../../engine/records/entities';
import { type EntityBodies, entityKey, type EntityKind, type Revision } from '../../../engine/records/revision';
import { projectIdOfLog } from '../../../files/backup/contents';
import { isLive } from '../../db/database';
import { type ResolvedHeads, resolveHeads } from '../../log/heads';
import { createRevision } from '../../log/log';

export interface Entity<K extends EntityKind = EntityKind> extends Omit<ResolvedHeads, 'body'> {
  readonly key: string;
  readonly kind: K;
  readonly id: string;
  readonly body: EntityBodies[K];
  readonly log: readonly Revision[];
  /** The project that a record or a roster is filed under. */
  readonly projectId: string;
}

const isOfKind = <K extends EntityKind>(entity: Entity | undefined, kind: K): entity is Entity & Entity<K> =>
  entity?.kind === kind;

/** A log viewed as entities: this computer's, a file's, or the two merged. */
export class MergeSide {
  readonly entities = new Map<string, Entity>();
  /** Every revision, by its id. */
  readonly revisions = new Map<string, Revision>();
  private byProject?: ReadonlyMap<string, readonly Entity[]>;

  /** `shown` returns the heads to show for an entity in conflict. */
  constructor(logs: Iterable<readonly [string, readonly Revision[]]>, shown: (key: string) => readonly string[]) {
    for (const [key, log] of logs) this.set(key, log, shown(key));
  }

  set(key: string, log: readonly Revision[], shown: readonly string[]): void {
    const [first] = log;
    const resolved = resolveHeads(log, shown);
    if (!first || !resolved) return;
    this.byProject = undefined;
    const projectId = projectIdOfLog(log);
    this.entities.set(key, { ...resolved, key, kind: first.kind, id: first.entity, log, projectId });
    for (const revision of log) this.revisions.set(revision.id, revision);
  }

  get<K extends EntityKind>(kind: K, id: string): Entity<K> | undefined {
    const entity = this.entities.get(entityKey(kind, id));
    return isOfKind(entity, kind) ? entity : undefined;
  }

  all<K extends EntityKind>(kind: K): Entity<K>[] {
    return [...this.entities.values()].filter((entity) => isOfKind(entity, kind));
  }

  /** A project's records and rosters, the deleted included. */
  entitiesIn(projectId: string): readonly Entity[] {
    this.byProject ??= groupBy(this.entities.values(), (entity) => entity.projectId);
    return this.byProject.get(projectId) ?? [];
  }

  liveRecordsOf(projectId: string): Entity<'record'>[] {
    const records = this.entitiesIn(projectId).filter((entity) => isOfKind(entity, 'record'));
    return records.filter(isLive);
  }

  subjectOf({ body }: Pick<Entity<'record'>, 'body'>): Subject {
    return this.get('subject', body.subjectId)?.body ?? BLANK_SUBJECT;
  }

  /** Whether an entity has an edit that this side has never seen. */
  hasNotSeenEditOf({ log }: Pick<Entity, 'log'>): boolean {
    return log.some(({ id, body }) => body && !this.revisions.has(id));
  }
}

export interface Sides {
  readonly here: MergeSide;
  readonly file: MergeSide;
  /** Holds only the entities that the merge concerns. */
  readonly after: MergeSide;
}

export const projectAfter = ({ here, after }: Pick<Sides, 'here' | 'after'>, id = '') =>
  after.get('project', id) ?? here.get('project', id);

/** A new revision with an entity's current body. */
export const reviseEntity = ({ kind, id, body }: Entity, parents: readonly string[], author: string): Revision =>
  createRevision({ kind, entity: id, parents, author, body });
