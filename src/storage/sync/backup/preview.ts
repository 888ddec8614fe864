import { groupBy } from '../../../engine/calc/group-by';
import { findMethod, listedTitle } from '../../../engine/methods';
import { topicOf } from '../../../engine/methods/definition/method';
import { BLANK_SUBJECT, projectName, recordName, type Subject } from '../../../engine/records/entities';
import { matchSubjects, SubjectIndex } from '../../../engine/records/identity';
import { outletKey } from '../../../engine/records/outlets';
import { entityKey } from '../../../engine/records/revision';
import { describeSubjectChanges } from '../../../engine/records/subject-changes';
import { packTitle } from '../../../engine/reference/pack';
import type { BackupInfo } from '../../../files/backup/contents';
import { isLive } from '../../db/database';
import { areEquivalent } from '../../log/heads';
import { isUndecided, type MergePlan } from './plan';
import { type Entity, projectAfter } from './side';

/** Relative to what is here: `newer` replaces it, `older` does not, `binned` is new but deleted. Gravest first. */
export const STATUSES = ['conflict', 'deleted', 'new', 'newer', 'binned', 'older', 'same'] as const;

export type MergeStatus = (typeof STATUSES)[number];

export type ProjectPreview = ReturnType<typeof previewProjects>[number];

/** A long list, of which only the first items are sent to the page. */
export interface Truncated<T> {
  readonly count: number;
  readonly first: readonly T[];
}

export type BackupPreview = ReturnType<typeof createPreview>;

const MAX_LISTED = 1000;

const truncate = <T, U>(items: readonly T[], shown: (item: T) => U): Truncated<U> => ({
  count: items.length,
  first: items.slice(0, MAX_LISTED).map(shown),
});

const versionOf = ({ body, isDeleted }: Entity) => ({ body: isDeleted ? null : body });

function entityStatus({ here, file }: MergePlan, after: Entity | undefined): MergeStatus {
  if (!after) return 'same';
  const [ours, theirs] = [here.entities.get(after.key), file.entities.get(after.key)];
  if (after.log.length > (ours?.log.length ?? 0)) {
    if (after.rivals) return 'conflict';
    if (after.isDeleted && !ours?.isDeleted) return ours ? 'deleted' : 'binned';
    if (!ours) return 'new';
    if (ours.rivals || !areEquivalent(versionOf(ours), versionOf(after))) return 'newer';
  }
  return !theirs || theirs.log.length === after.log.length || areEquivalent(versionOf(theirs), versionOf(after))
    ? 'same'
    : 'older';
}

/** The user sees a record and its subject as one. */
function recordStatus(plan: MergePlan, record: Entity<'record'>): MergeStatus {
  const own = entityStatus(plan, record);
  if (record.isDeleted) return own;
  const subject = entityStatus(plan, plan.after.get('subject', record.body.subjectId));
  const both = [own, subject === 'new' || (subject === 'newer' && record.body.final) ? 'same' : subject];
  return STATUSES.find((status) => both.includes(status)) ?? own;
}

/** Incoming records that would duplicate a local one for the same subject, method and outlet. */
function findDuplicates({ here, after }: MergePlan, arriving: readonly Entity<'record'>[]) {
  type Candidate = Subject & { readonly subjectId: string; readonly record: Entity<'record'> };
  const toCandidate = (record: Entity<'record'>): Candidate => {
    const { subjectId } = record.body;
    return { ...(after.get('subject', subjectId) ? after : here).subjectOf(record), subjectId, record };
  };
  const groupKey = ({ projectId, body }: Entity<'record'>) => `${projectId} ${body.method} ${outletKey(body.outlet)}`;
  const ours = here.all('record').map((record) => after.get('record', record.id) ?? record);
  const groups = groupBy(ours.filter(isLive), groupKey);
  const nameOf = (subject: Candidate) => recordName({ subject, record: subject.record.body });
  return [...groupBy(arriving, groupKey)].flatMap(([key, records]) => {
    const index = new SubjectIndex((groups.get(key) ?? []).map(toCandidate));
    return records.map(toCandidate).flatMap((subject) => {
      const twin = index.find(subject, ({ record }) => record.id !== subject.record.id);
      const likeness = twin && matchSubjects(subject, twin);
      return likeness ? { theirs: nameOf(subject), ours: nameOf(twin), region: subject.region, likeness } : [];
    });
  });
}

/** The locally finalised records that keep the old details of a subject that the file corrects. */
function findFrozenSubjects({ here, after }: MergePlan): Entity<'record'>[] {
  return here.all('record').filter((ours) => {
    const { body, isDeleted } = after.get('record', ours.id) ?? ours;
    const subject = after.get('subject', body.subjectId)?.body;
    if (isDeleted || !subject || !body.final?.subject || body.final.fingerprint !== ours.body.final?.fingerprint)
      return false;
    return (
      describeSubjectChanges(here.subjectOf(ours), subject).length > 0 &&
      describeSubjectChanges(body.final.subject, subject).length > 0
    );
  });
}

function previewProjects(plan: MergePlan, moved: ReadonlySet<string>) {
  const { here, file, after, receivers, questions, settings, targets } = plan;
  const isInBin = (id: string) => Boolean(projectAfter({ here, after }, id)?.isDeleted);
  const filed = groupBy(file.all('record').filter(isLive), ({ projectId }) => projectId);
  return file.all('project').map(({ id, body, isDeleted }) => {
    const records = filed.get(id) ?? [];
    const target = targets.get(id);
    const before = target === undefined ? undefined : here.get('project', target);
    const merged = before && after.get('project', before.id);
    const status = merged && entityStatus(plan, merged);
    const holders = target === undefined ? [] : records.map(({ key }) => after.entities.get(key)?.projectId ?? target);
    const elsewhere = holders.filter((holder) => holder !== target);
    return {
      id,
      body,
      isDeleted,
      records: records.length,
      receiver: receivers.get(id) ?? 'none',
      /** Set while the user has yet to choose its receiver. */
      question: questions.get(id),
      settings: settings.get(id),
      /** The local project that receives it, before and after the merge. */
      into: before && { before: before.body, after: (merged ?? before).body, status },
      /** How many of its records stay under another local project, and how many of those under a deleted one. */
      elsewhere: elsewhere.length,
      binned: elsewhere.filter(isInBin).length,
      moved: records.filter(({ key }) => moved.has(key)).length,
      /** Nothing is moved into a receiver that will be in the bin. */
      isIntoBin: target !== undefined && isInBin(target),
    };
  });
}

/** `repaired` counts the damaged or missing local items that the file repairs. */
export function createPreview(plan: MergePlan, about: BackupInfo, repaired: number) {
  const { here, file, after, incoming, moves } = plan;
  const moved = new Set(moves.flatMap(({ kind, id, from, to }) => (from === to ? [] : entityKey(kind, id))));
  const changes = (status: MergeStatus) => status !== 'same' && status !== 'older';
  const merged = after.all('record').filter(({ id }) => !plan.separated.has(id));
  const byStatus = groupBy(merged, (record) => recordStatus(plan, record));
  const authorOf = (entity?: Entity) => file.revisions.get(entity?.heads[0] ?? '')?.author ?? '';
  const toListed = (record: Entity<'record'>) => {
    const subject = after.subjectOf(record);
    const method = findMethod(record.body.method);
    const isSubjectChange = !changes(entityStatus(plan, record)) && changes(recordStatus(plan, record));
    return {
      name: recordName({ subject, record: record.body }),
      region: subject.region,
      topic: method && listedTitle(topicOf(method, record.body.input)),
      author: authorOf(isSubjectChange ? file.get('subject', record.body.subjectId) : file.get('record', record.id)),
      isDeletedHere: here.get('record', record.id)?.isDeleted ?? false,
    };
  };
  const other = (entity: Entity, name: string) => ({ kind: entity.kind, name, status: entityStatus(plan, entity) });
  const notes = after.all('note').map((note) => entityStatus(plan, note));
  const arriving = [...byStatus].flatMap(([status, records]) =>
    records.filter(({ key, isDeleted }) => !isDeleted && (changes(status) || moved.has(key))),
  );
  const lastCopies = plan.lastCopies.flatMap(({ id }) => after.get('record', id) ?? []);
  const isFreshComputer = !plan.author && here.all('record').length === 0;
  return {
    about,
    projects: previewProjects(plan, moved),
    receivers: here.all('project').map(({ id, body, isDeleted }) => ({ id, body, isDeleted })),
    records: new Map([...byStatus].map(([status, records]) => [status, truncate(records, toListed)])),
    others: [
      ...after.all('project').map((project) => other(project, projectName(project.body))),
      ...after.all('pack').map((pack) => other(pack, packTitle(pack.body))),
      ...after.all('roster').map((roster) => other(roster, roster.body.source)),
    ].filter(({ status }) => changes(status)),
    notes: {
      added: notes.filter((status) => status === 'new').length,
      changed: notes.filter((status) => status === 'newer' || status === 'conflict').length,
    },
    /** How many declared figures and opinions on them are new or changed. */
    declarations: after.all('declaration').filter((each) => changes(entityStatus(plan, each))).length,
    duplicates: truncate(findDuplicates(plan, arriving), (each) => each),
    /** How many records of other years keep an unchanged copy of a subject that will change. */
    separated: plan.separated.size,
    /** How many locally finalised records the file reopens, or finalises anew. */
    reopened: after.all('record').filter(({ id, body }) => {
      const was = here.get('record', id)?.body.final?.fingerprint;
      return was !== undefined && was !== body.final?.fingerprint;
    }).length,
    frozenSubjects: truncate(findFrozenSubjects(plan), ({ body }) =>
      recordName({ subject: body.final?.subject ?? BLANK_SUBJECT, record: body }),
    ),
    /** The author of what may be the user's own backup. */
    offeredAuthor: isFreshComputer && !about.isOfProject ? about.author.trim() || undefined : undefined,
    repaired,
    lastCopies: truncate(lastCopies, (record) => toListed(record).name),
    isUndecided: isUndecided(plan),
    changesAnything: repaired > 0 || moves.length > 0 || incoming.some(({ id }) => !here.revisions.has(id)),
  };
}
