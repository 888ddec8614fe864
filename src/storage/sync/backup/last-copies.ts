import { hashOf } from '../../../engine/calc/hash';
import { findHeads, findLastEdits } from '../../../engine/records/ancestry';
import { canonicalJson } from '../../../engine/records/canonical';
import type { SourceRecord } from '../../../engine/records/entities';
import type { Revision } from '../../../engine/records/revision';
import { compareIds } from '../../db/database';
import { toRecordCopy, type RecordCopy, copyFinder, lookalikeFinder } from '../../log/copies';
import { areEquivalent, comparableBody } from '../../log/heads';
import { type Entity, projectAfter, type MergeSide, type Sides } from './side';

// Two computers that each hold a subject twice may each delete another copy. A union of their logs would leave none.

type RecordEntity = Entity<'record'>;

/** A record that the merge keeps, although one side had deleted it. */
export interface LastCopy {
  readonly id: string;
  /** The copies that are deleted in its favour. */
  readonly others: readonly string[];
  readonly revisions: readonly Revision[];
}

/** Its id is derived from its contents, so that every computer creates the same revision. */
function derive(entity: string, after: readonly string[], body: SourceRecord | null, author: string): Revision {
  const parents = [...new Set(after)].sort();
  const id = hashOf([entity, parents, canonicalJson(body && comparableBody(body))]).slice(0, 32);
  return { id, kind: 'record', entity, parents, author, time: Date.now(), body };
}

const deletionIds = ({ log }: RecordEntity): string[] => findHeads(log).flatMap(({ id, body }) => (body ? [] : id));

const isDeletedOrDisputed = (record: RecordEntity): boolean =>
  record.isDeleted || (record.rivals !== undefined && deletionIds(record).length > 0);

const lastVersions = ({ log }: RecordEntity) =>
  findLastEdits(log).flatMap(({ id, author, body }) => (body && 'method' in body ? { id, author, body } : []));

/** Overrules a record's deletions. Each other copy that differs becomes a rival version of it. */
function keep(kept: RecordEntity, others: readonly RecordEntity[]): LastCopy {
  const own = lastVersions(kept);
  const { subjectId, projectId, originOverrides } = kept.body;
  const joined = [...new Set([kept, ...others].flatMap(({ id, body }) => [id, ...(body.joined ?? [])]))]
    .filter((id) => id !== kept.id)
    .sort();
  const rivals = others
    .flatMap(lastVersions)
    .map((version) => ({ ...version, body: { ...version.body, subjectId, projectId, originOverrides } }))
    .filter((version) => !own.some((each) => areEquivalent(each, version)));
  const deletions = deletionIds(kept);
  const revisions = [
    ...own.map(({ id, author, body }) => derive(kept.id, [id, ...deletions], { ...body, joined }, author)),
    ...rivals.map(({ author, body }) => derive(kept.id, deletions, { ...body, joined }, author)),
    ...others.flatMap(({ id, isDeleted, log }) => {
      const heads = findHeads(log);
      const author = heads.find(({ body }) => !body)?.author ?? '';
      const parents = heads.map((head) => head.id);
      return isDeleted ? [] : derive(id, parents, null, author);
    }),
  ];
  const distinct = new Map(revisions.map((revision) => [revision.id, revision]));
  return { id: kept.id, others: others.map(({ id }) => id), revisions: [...distinct.values()] };
}

/** Whether `joiner` has joined into a record another that is still live for `deleter`, who deleted the first. */
function hasUnseenJoin(id: string, joiner: MergeSide, deleter: MergeSide): boolean {
  const [joined, deleted] = [joiner.get('record', id), deleter.get('record', id)];
  if (!joined || joined.isDeleted || !deleted?.isDeleted) return false;
  return (joined.body.joined ?? []).some((other) => !deleter.get('record', other)?.isDeleted);
}

/** Groups of copies in which each side counts one that the other has deleted, and none is left undisputed. */
function emptiedGroups({ here, file, after }: Sides, disputed: readonly RecordEntity[], settled: ReadonlySet<string>) {
  const copyOf = ({ id, body, projectId }: RecordEntity): RecordCopy => {
    const year = projectAfter({ here, after }, projectId)?.body.year ?? '';
    const subject = (after.get('subject', body.subjectId) ?? here.get('subject', body.subjectId))?.body;
    return toRecordCopy(id, body, subject ?? file.subjectOf({ body }), year.trim());
  };
  const liveOn = (side: MergeSide) => disputed.filter(({ id }) => side.get('record', id)?.isDeleted === false);
  const [ours, theirs] = [liveOn(here), liveOn(file)];
  if (ours.length === 0 || theirs.length === 0) return [];

  const [inOurs, inTheirs] = [new Set(ours), new Set(theirs)];
  const candidates = [...new Set([...ours, ...theirs])].sort(compareIds);
  const disputedCopies = lookalikeFinder(candidates.map((record) => ({ ...copyOf(record), record })));
  const isInBin = (id: string) => projectAfter({ here, after }, id)?.isDeleted;
  const remaining = [...after.all('record'), ...here.all('record').filter(({ key }) => !after.entities.has(key))];
  const survivingCopies = copyFinder(
    remaining
      .filter((each) => settled.has(each.id) || !(isDeletedOrDisputed(each) || isInBin(each.projectId)))
      .map(copyOf),
  );
  const grouped = new Set<RecordEntity>();
  return candidates.flatMap((first) => {
    if (grouped.has(first)) return [];
    const others = disputedCopies(copyOf(first)).flatMap(({ record }) => (grouped.has(record) ? [] : record));
    const group = [first, ...others];
    const isEmptied =
      others.length > 0 &&
      [inOurs, inTheirs].every((side) => group.some((each) => side.has(each))) &&
      group.every((each) => survivingCopies(copyOf(each)).length === 0);
    if (!isEmptied) return [];
    for (const each of group) grouped.add(each);
    return { first, others };
  });
}

/** Of copies that would all be deleted, keeps the one that the others were joined into, or else the smallest id. */
export function findLastCopies(sides: Sides): LastCopy[] {
  const { here, file, after } = sides;
  const disputed = after.all('record').filter(isDeletedOrDisputed);
  const joins = disputed.filter(
    ({ id, isDeleted }) => !isDeleted && (hasUnseenJoin(id, here, file) || hasUnseenJoin(id, file, here)),
  );
  const settled = new Set(joins.map(({ id }) => id));
  const rest = disputed.filter(({ id }) => !settled.has(id));
  return [
    ...joins.map((record) => ({ ...keep(record, []), others: record.body.joined ?? [] })),
    ...emptiedGroups(sides, rest, settled).map(({ first, others }) => keep(first, others)),
  ];
}
