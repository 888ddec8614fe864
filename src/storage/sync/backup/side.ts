import { groupBy } from '../../../engine/calc/group-by';
import { BLANK_SUBJECT, type Subject } from '../../../engine/records/entities';
import { type Bodies, type Body, keyOf } from '../../../engine/records/revision';
import { projectIdOfLog } from '../../../files/backup/contents';
import type { Kind, Revision } from '../../db/database';
import { type ResolvedHeads, resolveHeads } from '../../log/heads';

export interface Entity<K extends Kind = Kind> extends Omit<ResolvedHeads, 'body'> {
  readonly key: string;
  readonly kind: K;
  readonly id: string;
  readonly body: Bodies[K];
  readonly log: readonly Revision[];
  /** The project that a record or a roster is filed under. */
  readonly projectId: string;
}

const isOfKind = <K extends Kind>(entity: Entity | undefined, kind: K): entity is Entity & Entity<K> =>
  entity?.kind === kind;

/** A log as the entities that it describes: this computer's, a file's, or the two together. */
export class Side {
  readonly entities = new Map<string, Entity>();
  /** Every revision, by its id. */
  readonly revisions = new Map<string, Revision>();
  private byProject?: ReadonlyMap<string, readonly Entity[]>;

  /** `shown` gives the heads that an entity in conflict shows. */
  constructor(logs: Iterable<readonly [string, readonly Revision[]]>, shown: (key: string) => readonly string[]) {
    for (const [key, log] of logs) this.set(key, log, shown(key));
  }

  set(key: string, log: readonly Revision[], shown: readonly string[]): void {
    const [first] = log;
    const resolved = resolveHeads(log, shown);
    if (!first || !resolved) return;
    this.byProject = undefined;
    this.entities.set(key, {
      ...resolved,
      key,
      kind: first.kind,
      id: first.entity,
      log,
      projectId: projectIdOfLog(log),
    });
    for (const revision of log) this.revisions.set(revision.id, revision);
  }

  get<K extends Kind>(kind: K, id: string): Entity<K> | undefined {
    const entity = this.entities.get(keyOf(kind, id));
    return isOfKind(entity, kind) ? entity : undefined;
  }

  all<K extends Kind>(kind: K): Entity<K>[] {
    return [...this.entities.values()].filter((entity) => isOfKind(entity, kind));
  }

  /** A project's records and rosters, the deleted included. */
  filedUnder(projectId: string): readonly Entity[] {
    this.byProject ??= groupBy(this.entities.values(), (entity) => entity.projectId);
    return this.byProject.get(projectId) ?? [];
  }

  liveRecordsOf(projectId: string): Entity<'record'>[] {
    return this.filedUnder(projectId)
      .filter((entity) => isOfKind(entity, 'record'))
      .filter(({ isDeleted }) => !isDeleted);
  }

  unitOf({ body }: Pick<Entity<'record'>, 'body'>): Subject {
    return this.get('subject', body.subjectId)?.body ?? BLANK_SUBJECT;
  }

  /** Whether an entity has an edit that this side has never seen. */
  lacksEditOf(entity: { readonly log: readonly { id: string; body: Body | null }[] } | undefined): boolean {
    return entity?.log.some(({ id, body }) => body && !this.revisions.has(id)) ?? false;
  }
}
