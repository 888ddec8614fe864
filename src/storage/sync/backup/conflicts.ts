import { getIn, textOf } from '../../../engine/calc/raw';
import { lineOf } from '../../../engine/records/ancestry';
import { type RecordContext, BLANK_SUBJECT } from '../../../engine/records/entities';
import { type Body, idIn } from '../../../engine/records/revision';
import { detachRows, hasInlineRows } from '../../../files/backup/pack-rows';
import { ALL_KINDS, database, type Kind, newId, type Revision, tableOf, transact, write } from '../../db/database';
import { settle } from '../../log/batches';
import { logOf, areEquivalent } from '../../log/heads';
import { authorName, sealedRow } from '../../log/log';
import { withRows } from '../../records/packs';
import { blankProject } from '../../records/projects';
import { isRow, LOG_STORES } from './snapshot';

export interface Named {
  readonly kind: Kind;
  readonly id: string;
}

export function listConflicts(): Promise<Named[]> {
  const ofKind = async (kind: Kind) =>
    (await tableOf(kind).orderBy('rivals').primaryKeys()).sort().map((id) => ({ kind, id }));
  return transact('r', ALL_KINDS, async () => (await Promise.all(ALL_KINDS.map(ofKind))).flat());
}

export type Version = Pick<Revision, 'author' | 'time' | 'body'>;

/** Two versions of an entity. Where there are more, the next is shown once these are settled. */
export interface Conflict extends Named {
  /** The row's, by which a choice is known to be about what was shown. */
  readonly version: number;
  /** What the row holds, even if it is deleted. */
  readonly body: Body;
  readonly shown: Version;
  readonly rival: Version;
  /** The heads that say what `rival` says. */
  readonly rivals: readonly string[];
  readonly hasMore: boolean;
  /** The last version that both started from. */
  readonly base?: Body;
  /** The record that it is, or is about. */
  readonly about?: { readonly id: string; readonly dossier: RecordContext };
}

async function recordAbout(kind: Kind, id: string, body: Body): Promise<Conflict['about']> {
  const row = await (kind === 'subject'
    ? database.record.where('body.subjectId').equals(id).first()
    : database.record.get(kind === 'record' ? id : idIn(body, 'recordId')));
  if (!row || !isRow('record', row)) return undefined;
  const project = (await database.project.get(row.body.projectId))?.body ?? blankProject();
  const subject = (await database.subject.get(row.body.subjectId))?.body ?? BLANK_SUBJECT;
  return { id: row.id, dossier: { project, subject, record: row.body } };
}

/** A pack's versions are compared by their rows. */
const readable = async (version: Version): Promise<Version> =>
  version.body && 'rows' in version.body ? { ...version, body: await withRows(version.body) } : version;

export function loadConflict({ kind, id }: Named): Promise<Conflict | undefined> {
  return transact('r', [...LOG_STORES, 'readings'], async () => {
    const row = await tableOf(kind).get(id);
    if (!isRow(kind, row) || !row.rivals) return undefined;
    const log = await logOf(kind, id);
    const all = log.filter((each) => row.rivals?.includes(each.id));
    const head = log.find((each) => row.heads.includes(each.id));
    const by = head && !row.isDraft ? head : { author: await authorName(), time: row.updatedAt };
    const shown = { author: by.author, time: by.time, body: row.isDeleted ? null : row.body };
    // A rival that is damaged can only be given up.
    const rival = all[0] ?? shown;
    const rivals =
      all.length > 0 ? all.filter((each) => areEquivalent(each, rival)).map((each) => each.id) : row.rivals;

    const ours = new Set(lineOf(row.heads, log));
    const common = lineOf(rivals, log).filter((each) => ours.has(each));
    const passed = new Set(common.flatMap(({ parents }) => parents));
    const [base, ...others] = common.filter((each) => !passed.has(each.id));
    return {
      kind,
      id,
      version: row.version,
      body: row.body,
      shown: await readable(shown),
      rival: await readable(rival),
      rivals,
      hasMore: rivals.length < row.rivals.length,
      base: (others.length === 0 && kind !== 'pack' && base?.body) || undefined,
      about: await recordAbout(kind, id, row.body),
    };
  });
}

/** The fingerprint of a finalised version that choosing `picked` gives up. */
export function finalGivenUp({ shown, rival }: Conflict, picked: Body | null): string | undefined {
  const [kept, ...offered] = [picked, shown.body, rival.body].map((body) =>
    textOf(getIn(body, ['final', 'fingerprint'])),
  );
  return offered.find((fingerprint) => fingerprint && fingerprint !== kept);
}

/** Giving up a finalised version reopens the record, and the history must say why. */
function withReopening(conflict: Conflict, picked: Body, why?: string): Body {
  const fingerprint = finalGivenUp(conflict, picked);
  if (!fingerprint || !('method' in picked)) return picked;
  const reason = `处理合并冲突时，选用了${picked.final ? '另一个' : '没有'}定稿的版本${why ? `：${why}` : ''}`;
  return { ...picked, reopened: { fingerprint, reason } };
}

/** Follows both versions with `body`, or with a deletion. False if the entity has changed since they were shown. */
export function resolveConflict(conflict: Conflict, picked: Body | null, reason?: string): Promise<boolean> {
  const { kind, id, version, rivals } = conflict;
  const body = hasInlineRows(picked) ? detachRows(picked)[0] : picked && withReopening(conflict, picked, reason);
  return write(async () => {
    const row = await sealedRow(kind, id);
    if (row?.version !== version) return false;
    const parents = [...new Set([...row.heads, ...rivals])];
    const chosen = { id: newId(), kind, entity: id, parents, author: await authorName(), time: Date.now(), body };
    await database.revisions.add(reason && !body ? { ...chosen, reason } : chosen);
    await settle(kind, row, await logOf(kind, id), [chosen.id]);
    return true;
  });
}
