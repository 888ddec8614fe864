import { getOwn } from '../../engine/calc/raw';
import { findHeads, findLastEdits, withAncestors } from '../../engine/records/ancestry';
import { isSameJson } from '../../engine/records/canonical';
import type { OriginOverrides } from '../../engine/records/entities';
import { isIntact } from '../../engine/records/final-checksum';
import { type EntityBody, readId, type EntityKind, type Revision } from '../../engine/records/revision';
import { detachRows, hasInlineRows } from '../../files/backup/pack-rows';
import { isBody, isRevision } from '../../files/backup/schemas';
import { database, type EntityRow } from '../db/database';

// Derives an entity's current state from its log. Only ancestry decides, never a clock.

/** An entity's revisions, without any that are damaged. */
export async function loadLog(kind: EntityKind, entity: string): Promise<Revision[]> {
  return (await database.revisions.where({ entity }).toArray()).filter(
    (each) => each.kind === kind && isRevision(each),
  );
}

/** The project that holds an entity is local to each computer, and no part of a revision's content. */
export const withProjectId = (body: EntityBody, projectId: string): EntityBody =>
  'projectId' in body ? { ...body, projectId } : body;

/** Where an entity is filed: its project, and the overrides that a record keeps from an earlier one. */
export interface Filing {
  readonly projectId: string;
  readonly originOverrides?: OriginOverrides;
}

export function withFiling(body: EntityBody, { projectId, originOverrides }: Filing): EntityBody {
  if (!('subjectId' in body)) return withProjectId(body, projectId);
  const { originOverrides: _replaced, ...record } = body;
  return originOverrides ? { ...record, projectId, originOverrides } : { ...record, projectId };
}

/** The body may be damaged. */
export const getFiling = (body: unknown): Filing => ({
  projectId: readId(body, 'projectId'),
  originOverrides: getOwn(body, 'originOverrides') && isBody('record', body) ? body.originOverrides : undefined,
});

/** A body's content, without its filing, its spreadsheet row, or the ids of the records joined into it. */
export const comparableBody = (body: EntityBody): EntityBody =>
  'subjectId' in body
    ? { ...body, projectId: '', originOverrides: undefined, source: undefined, joined: undefined }
    : hasInlineRows(body)
      ? detachRows(body)[0]
      : withProjectId(body, '');

type WithBody = Pick<Revision, 'body'>;

export function haveSameBody(a: WithBody, b: WithBody): boolean {
  if (a.body === b.body) return true;
  const [one, other] = [a, b].map(({ body }) => body && comparableBody(body));
  return isSameJson(one, other);
}

/** The `fingerprint` covers all that was frozen, but not who finalised it or when. */
function areFinalisedAlike({ body: a }: WithBody, { body: b }: WithBody): boolean {
  if (!a || !b || !('final' in a) || !('final' in b) || !a.final || !b.final) return false;
  if (a.final.fingerprint !== b.final.fingerprint || a.final.declined !== b.final.declined) return false;
  const [one, other] = [a, b].map((body) => comparableBody({ ...body, final: undefined, reopened: undefined }));
  return isSameJson(one, other) && isIntact(a) && isIntact(b);
}

/** Whether there is nothing to choose between two revisions. */
export const areEquivalent = (a: WithBody, b: WithBody): boolean => haveSameBody(a, b) || areFinalisedAlike(a, b);

export type ResolvedHeads = Pick<EntityRow<EntityBody>, 'body' | 'heads' | 'rivals' | 'isDeleted'>;

/**
 * Chooses the head to show. An edit wins over a deletion, so that a deletion destroys nobody's work. Among edits, one
 * of `preferred` wins, or else its descendant. Equivalent heads are no conflict. Undefined if the log has no body.
 */
export function resolveHeads(log: readonly Revision[], preferred: readonly string[] = []): ResolvedHeads | undefined {
  const all = findHeads(log);
  const edits = all.filter(({ body }) => body);
  const isOwn = ({ id }: Revision) => preferred.includes(id);
  const ours =
    edits.length > 1 ? (edits.find(isOwn) ?? edits.find(({ id }) => withAncestors([id], log).some(isOwn))) : undefined;
  const shown = ours ?? edits[0] ?? all[0];
  const body = shown?.body ?? findLastEdits(log)[0]?.body;
  if (!shown || !body) return undefined;
  const heads = all.filter((head) => areEquivalent(head, shown)).map(({ id }) => id);
  const rivals = all.map(({ id }) => id).filter((id) => !heads.includes(id));
  return { body, heads, rivals: rivals.length > 0 ? rivals : undefined, isDeleted: !shown.body };
}
