import { groupBy } from '../../../engine/calc/group-by';
import { findMethod } from '../../../engine/methods';
import { topicOf } from '../../../engine/methods/definition/method';
import { BLANK_SUBJECT, type Project, projectName, recordName, type Subject } from '../../../engine/records/entities';
import { type Likeness, likenessOf, UnitIndex } from '../../../engine/records/identity';
import { outletKey } from '../../../engine/records/outlets';
import { keyOf } from '../../../engine/records/revision';
import { unitChanges } from '../../../engine/records/unit-changes';
import { packTitle } from '../../../engine/reference/pack';
import type { BackupInfo } from '../../../files/backup/contents';
import type { Kind } from '../../db/database';
import { areEquivalent } from '../../log/heads';
import { projectAfter } from './keepers';
import { isUndecided, type Plan, type Receiver } from './plan';
import type { SettingsPlan } from './project-settings';
import type { Doubt } from './receivers';
import type { Entity } from './side';

/** From the file's side: `newer` will replace what is here, and `older` will not. `binned` is new, and in the bin. The gravest comes first. */
export const STATUSES = ['conflict', 'deleted', 'new', 'newer', 'binned', 'older', 'same'] as const;

export type Status = (typeof STATUSES)[number];

export interface Listed {
  readonly name: string;
  readonly region: string;
  /** What it accounts for. Undefined for a method that this version lacks. */
  readonly topic?: string;
  /** Who last changed it in the file. */
  readonly author: string;
  readonly isDeletedHere: boolean;
}

export interface Duplicate {
  readonly theirs: string;
  readonly ours: string;
  readonly region: string;
  readonly likeness: Likeness;
}

export interface ProjectPreview {
  readonly id: string;
  readonly body: Project;
  readonly isDeleted: boolean;
  readonly records: number;
  readonly receiver: Receiver;
  /** Set while the user has yet to choose its receiver. */
  readonly doubt?: Doubt;
  /** The project here that receives it, as it is and as it will be. */
  readonly into?: { readonly before: Project; readonly after: Project; readonly status?: Status };
  readonly settings?: Omit<SettingsPlan, 'revision'>;
  /** How many of its records are here already under another project, where they stay. */
  readonly elsewhere: number;
  /** How many of those stay in a deleted project, and so in no total. */
  readonly binned: number;
  /** How many move to the receiver from another project here. */
  readonly moved: number;
  /** Whether the receiver will be in the bin, where nothing is moved. */
  readonly isIntoBin: boolean;
}

/** Many things, of which only the first are sent to the page. */
export interface Some<T> {
  readonly count: number;
  readonly first: readonly T[];
}

export interface Preview {
  readonly about: BackupInfo;
  readonly projects: readonly ProjectPreview[];
  /** The projects here. */
  readonly receivers: readonly { readonly id: string; readonly body: Project; readonly isDeleted: boolean }[];
  readonly records: ReadonlyMap<Status, Some<Listed>>;
  /** The projects, packs and rosters that will change. */
  readonly others: readonly { readonly kind: Kind; readonly name: string; readonly status: Status }[];
  readonly notes: { readonly added: number; readonly changed: number };
  readonly duplicates: Some<Duplicate>;
  /** How many records of other years keep, as it was, a unit that will change. */
  readonly parted: number;
  /** How many records that are finalised here the file reopens, or finalises anew. */
  readonly reopened: number;
  /** The records that are finalised here, and keep the details of a unit that the file corrects. */
  readonly frozenUnits: Some<string>;
  /** The user's name in what may be her own backup, on a computer that has neither a name nor a record. */
  readonly offeredAuthor?: string;
  /** How many damaged or missing items here the file makes whole. */
  readonly mended: number;
  /** The records that are kept although each side had deleted a copy. */
  readonly lastCopies: Some<string>;
  /** Whether a question must be answered first. */
  readonly isUndecided: boolean;
  readonly changesAnything: boolean;
}

const MOST_LISTED = 1000;

const some = <T, U>(items: readonly T[], shown: (item: T) => U): Some<U> => ({
  count: items.length,
  first: items.slice(0, MOST_LISTED).map(shown),
});

const versionOf = ({ body, isDeleted }: Entity) => ({ body: isDeleted ? null : body });

function statusOf({ here, file }: Plan, after: Entity | undefined): Status {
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

/** The user sees a record and its unit as one. */
function recordStatus(plan: Plan, record: Entity<'record'>): Status {
  const own = statusOf(plan, record);
  if (record.isDeleted) return own;
  const unit = statusOf(plan, plan.after.get('subject', record.body.subjectId));
  const both = [own, unit === 'new' || (unit === 'newer' && record.body.final) ? 'same' : unit];
  return STATUSES.find((status) => both.includes(status)) ?? own;
}

/** Records of the file that come to stand beside one of ours for the same unit, method and outlet. */
function duplicatesOf({ here, after }: Plan, arriving: readonly Entity<'record'>[]): Duplicate[] {
  type Unit = Subject & { readonly subjectId: string; readonly record: Entity<'record'> };
  const unitOf = (record: Entity<'record'>): Unit => {
    const { subjectId } = record.body;
    return { ...(after.get('subject', subjectId) ? after : here).unitOf(record), subjectId, record };
  };
  const shelfOf = ({ projectId, body }: Entity<'record'>) => `${projectId} ${body.method} ${outletKey(body.outlet)}`;
  const ours = here.all('record').map((record) => after.get('record', record.id) ?? record);
  const shelves = groupBy(
    ours.filter(({ isDeleted }) => !isDeleted),
    shelfOf,
  );
  const nameOf = (unit: Unit) => recordName({ subject: unit, record: unit.record.body });
  return [...groupBy(arriving, shelfOf)].flatMap(([shelf, records]) => {
    const index = new UnitIndex((shelves.get(shelf) ?? []).map(unitOf));
    return records.map(unitOf).flatMap((unit) => {
      const twin = index.find(unit, ({ record }) => record.id !== unit.record.id);
      const likeness = twin && likenessOf(unit, twin);
      return likeness ? { theirs: nameOf(unit), ours: nameOf(twin), region: unit.region, likeness } : [];
    });
  });
}

function frozenUnitsOf({ here, after }: Plan): Entity<'record'>[] {
  return here.all('record').filter((ours) => {
    const { body, isDeleted } = after.get('record', ours.id) ?? ours;
    const unit = after.get('subject', body.subjectId)?.body;
    if (isDeleted || !unit || !body.final?.subject || body.final.fingerprint !== ours.body.final?.fingerprint)
      return false;
    return unitChanges(here.unitOf(ours), unit).length > 0 && unitChanges(body.final.subject, unit).length > 0;
  });
}

function projectsOf(plan: Plan, moved: ReadonlySet<string>): ProjectPreview[] {
  const { here, file, after, receivers, doubts, settings, targets } = plan;
  const isInBin = (id: string) => Boolean(projectAfter({ here, after }, id)?.isDeleted);
  const filed = groupBy(
    file.all('record').filter(({ isDeleted }) => !isDeleted),
    ({ projectId }) => projectId,
  );
  return file.all('project').map(({ id, body, isDeleted }) => {
    const records = filed.get(id) ?? [];
    const target = targets.get(id);
    const before = target === undefined ? undefined : here.get('project', target);
    const merged = before && after.get('project', before.id);
    const holders = target === undefined ? [] : records.map(({ key }) => after.entities.get(key)?.projectId ?? target);
    const elsewhere = holders.filter((holder) => holder !== target);
    return {
      id,
      body,
      isDeleted,
      records: records.length,
      receiver: receivers.get(id) ?? 'none',
      doubt: doubts.get(id),
      settings: settings.get(id),
      into: before && { before: before.body, after: (merged ?? before).body, status: merged && statusOf(plan, merged) },
      elsewhere: elsewhere.length,
      binned: elsewhere.filter(isInBin).length,
      moved: records.filter(({ key }) => moved.has(key)).length,
      isIntoBin: target !== undefined && isInBin(target),
    };
  });
}

export function previewOf(plan: Plan, about: BackupInfo, mended: number): Preview {
  const { here, file, after, incoming, moves } = plan;
  const moved = new Set(moves.flatMap(({ kind, id, from, to }) => (from === to ? [] : keyOf(kind, id))));
  const changes = (status: Status) => status !== 'same' && status !== 'older';
  const byStatus = groupBy(
    after.all('record').filter(({ id }) => !plan.parted.has(id)),
    (record) => recordStatus(plan, record),
  );
  const authorOf = (entity?: Entity) => file.revisions.get(entity?.heads[0] ?? '')?.author ?? '';
  const listed = (record: Entity<'record'>): Listed => {
    const subject = after.unitOf(record);
    const method = findMethod(record.body.method);
    const isUnitsChange = !changes(statusOf(plan, record)) && changes(recordStatus(plan, record));
    return {
      name: recordName({ subject, record: record.body }),
      region: subject.region,
      topic: method && topicOf(method, record.body.input).title,
      author: authorOf(isUnitsChange ? file.get('subject', record.body.subjectId) : file.get('record', record.id)),
      isDeletedHere: here.get('record', record.id)?.isDeleted ?? false,
    };
  };
  const other = (entity: Entity, name: string) => ({ kind: entity.kind, name, status: statusOf(plan, entity) });
  const notes = after.all('note').map((note) => statusOf(plan, note));
  const arriving = [...byStatus].flatMap(([status, records]) =>
    records.filter(({ key }) => changes(status) || moved.has(key)),
  );
  return {
    about,
    projects: projectsOf(plan, moved),
    receivers: here.all('project').map(({ id, body, isDeleted }) => ({ id, body, isDeleted })),
    records: new Map([...byStatus].map(([status, records]) => [status, some(records, listed)])),
    others: [
      ...after.all('project').map((project) => other(project, projectName(project.body))),
      ...after.all('pack').map((pack) => other(pack, packTitle(pack.body))),
      ...after.all('roster').map((roster) => other(roster, roster.body.source)),
    ].filter(({ status }) => changes(status)),
    notes: {
      added: notes.filter((status) => status === 'new').length,
      changed: notes.filter((status) => status === 'newer' || status === 'conflict').length,
    },
    duplicates: some(
      duplicatesOf(
        plan,
        arriving.filter(({ isDeleted }) => !isDeleted),
      ),
      (each) => each,
    ),
    parted: plan.parted.size,
    reopened: after.all('record').filter(({ id, body }) => {
      const was = here.get('record', id)?.body.final?.fingerprint;
      return was !== undefined && was !== body.final?.fingerprint;
    }).length,
    frozenUnits: some(frozenUnitsOf(plan), ({ body }) =>
      recordName({ subject: body.final?.subject ?? BLANK_SUBJECT, record: body }),
    ),
    offeredAuthor:
      plan.author || about.isOfProject || here.all('record').length > 0 ? undefined : about.author.trim() || undefined,
    mended,
    lastCopies: some(
      plan.lastCopies.flatMap(({ id }) => after.get('record', id) ?? []),
      (record) => listed(record).name,
    ),
    isUndecided: isUndecided(plan),
    changesAnything: mended > 0 || moves.length > 0 || incoming.some(({ id }) => !here.revisions.has(id)),
  };
}
