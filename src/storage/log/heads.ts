import { getOwn } from '../../engine/calc/raw';
import { headsOf, lastEditsOf, lineOf } from '../../engine/records/ancestry';
import { isSame } from '../../engine/records/canonical';
import type { OriginOverrides } from '../../engine/records/entities';
import { isIntact } from '../../engine/records/final-fingerprint';
import { type Body, idIn } from '../../engine/records/revision';
import { detachRows, hasInlineRows } from '../../files/backup/pack-rows';
import { isBody, isRevision } from '../../files/backup/schemas';
import { database, type Kind, type Revision, type Row } from '../db/database';

// What an entity's log says that it is now. Only ancestry decides; no clock is asked.

/** An entity's revisions, without any that are damaged. */
export async function logOf(kind: Kind, entity: string): Promise<Revision[]> {
  return (await database.revisions.where({ entity }).toArray()).filter(
    (each) => each.kind === kind && isRevision(each),
  );
}

/** Which project holds an entity is each computer's own affair, and no part of what a revision says. */
export const filedUnder = (body: Body, projectId: string): Body =>
  'projectId' in body ? { ...body, projectId } : body;

export interface Filing {
  readonly projectId: string;
  readonly originOverrides?: OriginOverrides;
}

/** A body in a project, with the overrides that it keeps from another. */
export function filedAs(body: Body, { projectId, originOverrides }: Filing): Body {
  if (!('subjectId' in body)) return filedUnder(body, projectId);
  const { originOverrides: _replaced, ...record } = body;
  return originOverrides ? { ...record, projectId, originOverrides } : { ...record, projectId };
}

/** How a stored body is filed. It may be damaged. */
export const filingOf = (body: unknown): Filing => ({
  projectId: idIn(body, 'projectId'),
  originOverrides: getOwn(body, 'originOverrides') && isBody('record', body) ? body.originOverrides : undefined,
});

/** What a revision says: not its filing, the spreadsheet row that it came from, or the records joined into it. */
export const comparableBody = (body: Body): Body =>
  'subjectId' in body
    ? { ...body, projectId: '', originOverrides: undefined, source: undefined, joined: undefined }
    : hasInlineRows(body)
      ? detachRows(body)[0]
      : filedUnder(body, '');

type WithBody = Pick<Revision, 'body'>;

/** Whether two revisions hold the same, wherever they are filed. */
export function haveSameBody(a: WithBody, b: WithBody): boolean {
  if (a.body === b.body) return true;
  const [one, other] = [a, b].map(({ body }) => body && comparableBody(body));
  return isSame(one, other);
}

/** The fingerprint stands for all that was frozen, and leaves out who finalised it and when. */
function areFinalisedAlike({ body: a }: WithBody, { body: b }: WithBody): boolean {
  if (!a || !b || !('final' in a) || !('final' in b) || !a.final || !b.final) return false;
  if (a.final.fingerprint !== b.final.fingerprint || a.final.declined !== b.final.declined) return false;
  const [one, other] = [a, b].map((body) => comparableBody({ ...body, final: undefined, reopened: undefined }));
  return isSame(one, other) && isIntact(a) && isIntact(b);
}

/** Whether there is nothing to choose between two revisions. */
export const areEquivalent = (a: WithBody, b: WithBody): boolean => haveSameBody(a, b) || areFinalisedAlike(a, b);

export type ResolvedHeads = Pick<Row<Body>, 'body' | 'heads' | 'rivals' | 'isDeleted'>;

/**
 * Of several heads an edit is shown before a deletion, so that a deletion destroys nobody's work, and one of `preferred`,
 * or else its descendant, before the others. Heads that say the same are no conflict. Undefined if the log holds no body.
 */
export function resolveHeads(log: readonly Revision[], preferred: readonly string[] = []): ResolvedHeads | undefined {
  const all = headsOf(log);
  const edits = all.filter(({ body }) => body);
  const isOwn = ({ id }: Revision) => preferred.includes(id);
  const ours =
    edits.length > 1 ? (edits.find(isOwn) ?? edits.find(({ id }) => lineOf([id], log).some(isOwn))) : undefined;
  const shown = ours ?? edits[0] ?? all[0];
  const body = shown?.body ?? lastEditsOf(log)[0]?.body;
  if (!shown || !body) return undefined;
  const heads = all.filter((head) => areEquivalent(head, shown)).map(({ id }) => id);
  const rivals = all.map(({ id }) => id).filter((id) => !heads.includes(id));
  return { body, heads, rivals: rivals.length > 0 ? rivals : undefined, isDeleted: !shown.body };
}
