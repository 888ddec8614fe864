import { getIn, textOf } from '../../../engine/calc/raw';
import { withAncestors } from '../../../engine/records/ancestry';
import { BLANK_SUBJECT, type RecordContext } from '../../../engine/records/entities';
import {
  ENTITY_KINDS,
  type EntityBody,
  readId,
  type EntityKind,
  type Revision,
} from '../../../engine/records/revision';
import { detachRows, hasInlineRows } from '../../../files/backup/pack-rows';
import { database, subjectRecords, entityTable, transact, write } from '../../db/database';
import { rebuildRow } from '../../log/batches';
import { areEquivalent, loadLog } from '../../log/heads';
import { loadAuthor, createRevision, sealedRow } from '../../log/log';
import { loadPackRows } from '../../records/packs';
import { blankProject } from '../../records/projects';
import { isRow, LOG_STORES } from './snapshot';

export interface EntityRef {
  readonly kind: EntityKind;
  readonly id: string;
}

export function listConflicts(): Promise<EntityRef[]> {
  const ofKind = async (kind: EntityKind) =>
    (await entityTable(kind).orderBy('rivals').primaryKeys()).sort().map((id) => ({ kind, id }));
  return transact('r', ENTITY_KINDS, async () => (await Promise.all(ENTITY_KINDS.map(ofKind))).flat());
}

type ConflictVersion = Pick<Revision, 'author' | 'time' | 'body'>;

/** Two versions of an entity. If there are more, the next is shown once these are resolved. */
export interface Conflict extends EntityRef {
  /** The row's `version`, to detect a change between showing and resolving. */
  readonly version: number;
  /** The row's body, even if it is deleted. */
  readonly body: EntityBody;
  readonly shown: ConflictVersion;
  readonly rival: ConflictVersion;
  /** The heads that are equivalent to `rival`. */
  readonly rivals: readonly string[];
  readonly hasMore: boolean;
  /** The latest common ancestor. */
  readonly base?: EntityBody;
  /** The record that it is, or is about. */
  readonly about?: { readonly id: string; readonly context: RecordContext };
}

async function loadRelatedRecord(kind: EntityKind, id: string, body: EntityBody): Promise<Conflict['about']> {
  const row = await (kind === 'subject'
    ? subjectRecords(id).first()
    : database.record.get(kind === 'record' ? id : readId(body, 'recordId')));
  if (!row || !isRow('record', row)) return undefined;
  const project = (await database.project.get(row.body.projectId))?.body ?? blankProject();
  const subject = (await database.subject.get(row.body.subjectId))?.body ?? BLANK_SUBJECT;
  return { id: row.id, context: { project, subject, record: row.body } };
}

/** A pack's versions are compared by their rows. */
const withPackRows = async (version: ConflictVersion): Promise<ConflictVersion> =>
  version.body && 'rows' in version.body ? { ...version, body: await loadPackRows(version.body) } : version;

export function loadConflict({ kind, id }: EntityRef): Promise<Conflict | undefined> {
  return transact('r', [...LOG_STORES, 'readings'], async () => {
    const row = await entityTable(kind).get(id);
    if (!isRow(kind, row) || !row.rivals) return undefined;
    const log = await loadLog(kind, id);
    const all = log.filter((each) => row.rivals?.includes(each.id));
    const head = log.find((each) => row.heads.includes(each.id));
    const by = head && !row.isDraft ? head : { author: await loadAuthor(), time: row.updatedAt };
    const shown = { author: by.author, time: by.time, body: row.isDeleted ? null : row.body };
    // A damaged rival can only be discarded.
    const rival = all[0] ?? shown;
    const rivals =
      all.length > 0 ? all.filter((each) => areEquivalent(each, rival)).map((each) => each.id) : row.rivals;

    const ours = new Set(withAncestors(row.heads, log));
    const common = withAncestors(rivals, log).filter((each) => ours.has(each));
    const ancestors = new Set(common.flatMap(({ parents }) => parents));
    const [base, ...others] = common.filter((each) => !ancestors.has(each.id));
    return {
      kind,
      id,
      version: row.version,
      body: row.body,
      shown: await withPackRows(shown),
      rival: await withPackRows(rival),
      rivals,
      hasMore: rivals.length < row.rivals.length,
      base: (others.length === 0 && kind !== 'pack' && base?.body) || undefined,
      about: await loadRelatedRecord(kind, id, row.body),
    };
  });
}

/** The checksum of a finalised version that choosing `picked` discards. */
export function discardedChecksum({ shown, rival }: Conflict, picked: EntityBody | null): string | undefined {
  const [kept, ...offered] = [picked, shown.body, rival.body].map((body) =>
    textOf(getIn(body, ['final', 'fingerprint'])),
  );
  return offered.find((fingerprint) => fingerprint && fingerprint !== kept);
}

/** Discarding a finalised version reopens the record, and the history must say why. */
function withReopening(conflict: Conflict, picked: EntityBody, userReason?: string): EntityBody {
  const fingerprint = discardedChecksum(conflict, picked);
  if (!fingerprint || !('method' in picked)) return picked;
  const reason = `处理合并冲突时，选用了${picked.final ? '另一个' : '没有'}定稿的版本${userReason ? `：${userReason}` : ''}`;
  return { ...picked, reopened: { fingerprint, reason } };
}

/** Adds a revision that descends from both versions. False if the entity has changed since they were shown. */
export function resolveConflict(conflict: Conflict, picked: EntityBody | null, reason?: string): Promise<boolean> {
  const { kind, id, version, rivals } = conflict;
  const body = hasInlineRows(picked) ? detachRows(picked)[0] : picked && withReopening(conflict, picked, reason);
  return write(async () => {
    const row = await sealedRow(kind, id);
    if (row?.version !== version) return false;
    const parents = [...new Set([...row.heads, ...rivals])];
    const chosen = createRevision({ kind, entity: id, parents, author: await loadAuthor(), body });
    await database.revisions.add(reason && !body ? { ...chosen, reason } : chosen);
    await rebuildRow(kind, row, await loadLog(kind, id), [chosen.id]);
    return true;
  });
}
