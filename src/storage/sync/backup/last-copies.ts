import { hashOf } from '../../../engine/calc/hash';
import { headsOf, lastEditsOf } from '../../../engine/records/ancestry';
import { canonicalJson } from '../../../engine/records/canonical';
import type { SourceRecord } from '../../../engine/records/entities';
import type { Revision } from '../../db/database';
import { asCopy, type Copy, copyFinder, lookalikeFinder } from '../../log/copies';
import { comparableBody, areEquivalent } from '../../log/heads';
import { projectAfter, type Sides } from './keepers';
import type { Entity, Side } from './side';

// Two computers that each hold a unit twice may each delete another copy. A union of their logs would leave none.

type RecordEntity = Entity<'record'>;

/** A record that the merge keeps, although one side had deleted it. */
export interface LastCopy {
  readonly id: string;
  /** The copies that are deleted in its favour. */
  readonly others: readonly string[];
  readonly revisions: readonly Revision[];
}

/** Its id follows from its contents, so that every computer that makes it makes the same revision. */
function derived(entity: string, after: readonly string[], body: SourceRecord | null, author: string): Revision {
  const parents = [...new Set(after)].sort();
  const id = hashOf([entity, parents, canonicalJson(body && comparableBody(body))]).slice(0, 32);
  return { id, kind: 'record', entity, parents, author, time: Date.now(), body };
}

const deletionsOf = ({ log }: RecordEntity): string[] => headsOf(log).flatMap(({ id, body }) => (body ? [] : id));

const isDeletedOrDisputed = (record: RecordEntity): boolean =>
  record.isDeleted || (record.rivals !== undefined && deletionsOf(record).length > 0);

const versionsOf = ({ log }: RecordEntity) =>
  lastEditsOf(log).flatMap(({ id, author, body }) => (body && 'method' in body ? { id, author, body } : []));

/** Overrules a record's deletions. What the other copies say differently becomes a rival version of it. */
function keep(kept: RecordEntity, others: readonly RecordEntity[]): LastCopy {
  const own = versionsOf(kept);
  const { subjectId, projectId, originOverrides } = kept.body;
  const joined = [...new Set([kept, ...others].flatMap(({ id, body }) => [id, ...(body.joined ?? [])]))]
    .filter((id) => id !== kept.id)
    .sort();
  const rivals = others
    .flatMap(versionsOf)
    .map((version) => ({ ...version, body: { ...version.body, subjectId, projectId, originOverrides } }))
    .filter((version) => !own.some((each) => areEquivalent(each, version)));
  const deletions = deletionsOf(kept);
  const revisions = [
    ...own.map(({ id, author, body }) => derived(kept.id, [id, ...deletions], { ...body, joined }, author)),
    ...rivals.map(({ author, body }) => derived(kept.id, deletions, { ...body, joined }, author)),
    ...others.flatMap(({ id, isDeleted, log }) => {
      const heads = headsOf(log);
      const author = heads.find(({ body }) => !body)?.author ?? '';
      const parents = heads.map((head) => head.id);
      return isDeleted ? [] : derived(id, parents, null, author);
    }),
  ];
  const distinct = new Map(revisions.map((revision) => [revision.id, revision]));
  return { id: kept.id, others: others.map(({ id }) => id), revisions: [...distinct.values()] };
}

/** Whether `joiner` has joined into a record one that `deleter`, who deleted that record, has not given up. */
function holdsUnseenJoin(id: string, joiner: Side, deleter: Side): boolean {
  const [joined, deleted] = [joiner.get('record', id), deleter.get('record', id)];
  if (!joined || joined.isDeleted || !deleted?.isDeleted) return false;
  return (joined.body.joined ?? []).some((other) => !deleter.get('record', other)?.isDeleted);
}

/** Groups of copies in which each side counts one that the other has deleted, and none is left undisputed. */
function emptiedGroups({ here, file, after }: Sides, disputed: readonly RecordEntity[], settled: ReadonlySet<string>) {
  const copyOf = ({ id, body, projectId }: RecordEntity): Copy => {
    const year = projectAfter({ here, after }, projectId)?.body.year ?? '';
    const unit = (after.get('subject', body.subjectId) ?? here.get('subject', body.subjectId))?.body;
    return asCopy(id, body, unit ?? file.unitOf({ body }), year.trim());
  };
  const liveOn = (side: Side) => disputed.filter(({ id }) => side.get('record', id)?.isDeleted === false);
  const [ours, theirs] = [liveOn(here), liveOn(file)];
  if (ours.length === 0 || theirs.length === 0) return [];

  const [inOurs, inTheirs] = [new Set(ours), new Set(theirs)];
  const candidates = [...new Set([...ours, ...theirs])].sort((a, b) => (a.id < b.id ? -1 : 1));
  const disputedCopies = lookalikeFinder(candidates.map((record) => ({ ...copyOf(record), record })));
  const isInBin = (id: string) => projectAfter({ here, after }, id)?.isDeleted;
  const remaining = [...after.all('record'), ...here.all('record').filter(({ key }) => !after.entities.has(key))];
  const soundCopies = copyFinder(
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
      group.every((each) => soundCopies(copyOf(each)).length === 0);
    if (!isEmptied) return [];
    for (const each of group) grouped.add(each);
    return { first, others };
  });
}

/** Of copies that would all be deleted, the one that the others were joined into, or else the one with the smallest id. */
export function lastCopiesOf(sides: Sides): LastCopy[] {
  const { here, file, after } = sides;
  const disputed = after.all('record').filter(isDeletedOrDisputed);
  const joins = disputed.filter(
    ({ id, isDeleted }) => !isDeleted && (holdsUnseenJoin(id, here, file) || holdsUnseenJoin(id, file, here)),
  );
  const settled = new Set(joins.map(({ id }) => id));
  const rest = disputed.filter(({ id }) => !settled.has(id));
  return [
    ...joins.map((record) => ({ ...keep(record, []), others: record.body.joined ?? [] })),
    ...emptiedGroups(sides, rest, settled).map(({ first, others }) => keep(first, others)),
  ];
}
