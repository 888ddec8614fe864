import { ValidationError } from '../../../engine/calc/text';
import { withAncestors } from '../../../engine/records/ancestry';
import { isSameJson } from '../../../engine/records/canonical';
import { originOverridesFor } from '../../../engine/records/origin-overrides';
import { DATABASE_VERSION, entityKey, type Revision } from '../../../engine/records/revision';
import {
  type BackupContents,
  groupByEntity,
  projectIdOfLog,
  revisionsOfProjects,
} from '../../../files/backup/contents';
import { NEWER_BACKUP } from '../../../files/backup/header';
import { newId, type ProjectMove, type MergeRoute, type SettingsChoice } from '../../db/database';
import { withFiling, type Filing, getFiling, haveSameBody } from '../../log/heads';
import { findLastCopies, type LastCopy } from './last-copies';
import { separateOtherYears } from './other-years';
import { originOverridesAfter, planSettings, hashSettings, type SettingsPlan, overridesOn } from './project-settings';
import { type ReceiverQuestion, proposeReceivers, yearsKey } from './receivers';
import { reviseEntity, projectAfter, MergeSide, type Sides } from './side';
import type { Snapshot } from './snapshot';
import { protectUnseenWork } from './unseen-work';

/** Where one of a file's projects goes: into a project here, into a new one, or nowhere. */
export type Receiver = { readonly id: string } | 'new' | 'none';

/** A receiver, whose settings apply, or both. A chosen receiver also takes records stored under other projects. */
export type MergeChoice = Receiver | { readonly id?: string; readonly settings: SettingsChoice };

/** By the ids of the file's projects. One that is left out goes to the project of its year and area. */
export type MergeChoices = ReadonlyMap<string, MergeChoice>;

/** What a merge would do. The preview describes it, and the merge carries it out. */
export interface MergePlan extends Sides {
  /** This computer's user. */
  readonly author: string;
  readonly receivers: ReadonlyMap<string, Receiver>;
  /** The file's projects for which the user must choose a receiver. Until then they are left out. */
  readonly questions: ReadonlyMap<string, ReceiverQuestion>;
  /** The project here for each of the file's that is taken. */
  readonly targets: ReadonlyMap<string, string>;
  /** For each of the file's projects that goes into one that is here already. */
  readonly settings: ReadonlyMap<string, SettingsPlan>;
  readonly routes: readonly MergeRoute[];
  /** Each filed as it will be here. Some may be here already. */
  readonly incoming: readonly Revision[];
  readonly moves: readonly ProjectMove[];
  readonly lastCopies: readonly LastCopy[];
  /** The ids of other years' records that keep an unchanged copy of a subject. */
  readonly separated: ReadonlySet<string>;
}

export const isUndecided = ({ questions, settings }: MergePlan): boolean =>
  questions.size > 0 || [...settings.values()].some(({ choice }) => !choice);

const CLASH = new ValidationError(
  '该文件中有一个版本与本机的编号相同，内容却不同：文件或本机的记录被改动过，或已损坏。未合并任何内容。请让对方重新备份一份。',
);

const isSameRevision = (a: Revision, b: Revision): boolean =>
  a.kind === b.kind && a.entity === b.entity && isSameJson(a.parents, b.parents) && haveSameBody(a, b);

function receiverIn(choice?: MergeChoice): Receiver | undefined {
  if (typeof choice !== 'object') return choice;
  return choice.id === undefined ? undefined : { id: choice.id };
}

function chooseTargets({ here, file }: Sides, given: MergeChoices, routes: readonly MergeRoute[], author: string) {
  const receivers = new Map<string, Receiver>();
  const questions = new Map<string, ReceiverQuestion>();
  const targets = new Map<string, string>();
  const newProjects: Revision[] = [];
  for (const [source, proposal] of proposeReceivers({ file, here, routes })) {
    const choice = receiverIn(given.get(source)) ?? proposal;
    const needsChoice = typeof choice === 'object' && 'question' in choice;
    if (needsChoice) questions.set(source, choice.question);
    receivers.set(source, needsChoice ? 'none' : choice);
    if (needsChoice || choice === 'none') continue;
    if (choice !== 'new' && !here.get('project', choice.id))
      return new ValidationError('接收的项目已不在本机。请重新打开文件。');
    // A new project keeps its id if it can, so that the next file finds it again.
    const isCopy = choice === 'new' && here.get('project', source) !== undefined;
    const id = isCopy ? newId() : choice === 'new' ? source : choice.id;
    targets.set(source, id);
    const project = file.get('project', source);
    if (isCopy && project && file.entitiesIn(source).length > 0)
      newProjects.push(reviseEntity({ ...project, id }, [], author));
  }
  return { receivers, questions, targets, newProjects };
}

/** Deleting a project only tidies one computer. If it is live here, only deletions that were undone are merged. */
function withoutLastDeletions(log: readonly Revision[]): Revision[] {
  const edits = log.flatMap(({ id, body }) => (body ? id : []));
  const followed = new Set(withAncestors(edits, log));
  return log.filter((revision) => followed.has(revision));
}

/** Collects what a merge adds and moves. */
class MergeBuilder {
  readonly incoming: Revision[] = [];
  private readonly movesByKey = new Map<string, ProjectMove>();

  constructor(
    private readonly sides: Sides,
    private readonly shown: (key: string) => readonly string[],
  ) {}

  get moves(): ProjectMove[] {
    return [...this.movesByKey.values()];
  }

  /** An entity that is here already keeps its filing, unless one is given. */
  add(key: string, log: readonly Revision[], given?: Filing): void {
    const { here, after } = this.sides;
    const stored = here.entities.get(key);
    const existing = after.entities.get(key) ?? stored;
    const filing = given ?? getFiling(existing?.body);
    const refile = (each: Revision) =>
      each.body && filing.projectId ? { ...each, body: withFiling(each.body, filing) } : each;
    const refiled = log.map(refile);
    for (const revision of refiled) this.incoming.push(revision);
    const isRefiled = existing && given && !isSameJson(getFiling(existing.body), given);
    // A new entity may have been added under another filing, and is moved once it is stored.
    const from = this.movesByKey.get(key) ?? {
      from: existing?.projectId ?? '',
      originBefore: getFiling(existing?.body).originOverrides,
    };
    if (isRefiled) {
      const to = { to: given.projectId, originAfter: given.originOverrides };
      this.movesByKey.set(key, { ...from, kind: existing.kind, id: existing.id, ...to });
    }
    const ours = isRefiled ? existing.log.map(refile) : (existing?.log ?? []);
    const fresh = refiled.filter(({ id }) => !here.revisions.has(id) && !after.revisions.has(id));
    after.set(key, [...ours, ...fresh], this.shown(key));
  }

  addAll(revisions: readonly Revision[]): void {
    for (const [key, log] of groupByEntity(revisions)) this.add(key, log);
  }
}

/** The copy that is kept takes the place of the one that counted here. */
function keepLastCopy({ here, after }: Sides, builder: MergeBuilder, { id, others, revisions }: LastCopy): void {
  builder.addAll(revisions);
  const counted = [id, ...others].map((each) => here.get('record', each)).find((each) => each?.isDeleted === false);
  const kept = after.get('record', id);
  const project = counted && projectAfter({ here, after }, counted.projectId);
  if (!counted || !project || project.isDeleted || kept?.projectId === project.id) return;
  const originOverrides = originOverridesFor(overridesOn(here, counted), project.body.overrides);
  builder.add(entityKey('record', id), [], { projectId: project.id, originOverrides });
}

/** `earlier` are the routes of the merges so far, the latest first. */
export function planMerge(
  { about, revisions }: BackupContents,
  snapshot: Snapshot,
  given: MergeChoices,
  earlier: readonly MergeRoute[],
): MergePlan | ValidationError {
  const isPartial = about.damaged > 0 || revisions.length === 0;
  if (about.databaseVersion > DATABASE_VERSION && isPartial) return NEWER_BACKUP;
  const { author } = snapshot;
  const shownHere = (key: string) => snapshot.rows.get(key)?.heads;
  const here = new MergeSide(snapshot.logs, (key) => shownHere(key) ?? []);
  const file = new MergeSide(groupByEntity(revisions), () => about.shown);
  const after = new MergeSide([], () => []);
  const sides = { here, file, after };
  const clashes = (revision: Revision) => {
    const existing = here.revisions.get(revision.id);
    return existing && !isSameRevision(existing, revision);
  };
  if (revisions.some(clashes)) return CLASH;
  const chosen = chooseTargets(sides, given, earlier, author);
  if (chosen instanceof ValidationError) return chosen;
  const { receivers, questions, targets, newProjects } = chosen;

  const taken = targets.size < receivers.size ? revisionsOfProjects(revisions, new Set(targets.keys())) : revisions;
  const builder = new MergeBuilder(sides, (key) => shownHere(key) ?? about.shown);
  const projects = taken.filter(({ kind, entity }) => kind === 'project' && targets.get(entity) === entity);
  for (const [key, log] of groupByEntity([...newProjects, ...projects]))
    builder.add(key, here.entities.get(key)?.isDeleted === false ? withoutLastDeletions(log) : log);

  const settings = new Map<string, SettingsPlan>();
  const routes: MergeRoute[] = [];
  for (const source of file.all('project')) {
    const target = here.get('project', targets.get(source.id) ?? '');
    if (!target || target.isDeleted) continue;
    const choice = given.get(source.id);
    const settingsChoice = typeof choice === 'object' && 'settings' in choice ? choice.settings : undefined;
    const planned = planSettings(sides, { source, target, given: settingsChoice, routes: earlier, author });
    if (planned.revision) builder.addAll([planned.revision]);
    settings.set(source.id, planned);
    const [years, mark] = [yearsKey(source, target), hashSettings(file, source)];
    routes.push({ source: source.id, target: target.id, years, mark, choice: planned.choice });
  }

  const filingFor = (key: string, source: string): Filing | undefined => {
    const [existing, entity] = [here.entities.get(key), file.entities.get(key)];
    const project = projectAfter(sides, targets.get(source));
    if (!project || !entity) return undefined;
    const isMoved = existing !== undefined && existing.projectId !== project.id;
    // Nothing is moved into the bin, and work that the sender counts is not left in it.
    const isStranded = projectAfter(sides, existing?.projectId)?.isDeleted && !file.get('project', source)?.isDeleted;
    if (isMoved && (project.isDeleted || !(receiverIn(given.get(source)) || isStranded))) return undefined;
    const theirs = file.get('record', entity.id);
    if (entity.kind !== 'record' || !theirs) return { projectId: project.id, originOverrides: undefined };
    const ours = here.get('record', entity.id);
    const filing = { ours, theirs, project: project.body, isMoved, choice: settings.get(source)?.choice };
    return { projectId: project.id, originOverrides: originOverridesAfter(sides, filing) };
  };
  for (const [key, log] of groupByEntity(taken.filter(({ kind }) => kind !== 'project')))
    builder.add(key, log, filingFor(key, projectIdOfLog(log)));
  builder.addAll(protectUnseenWork(sides));
  const lastCopies = findLastCopies(sides);
  for (const lastCopy of lastCopies) keepLastCopy(sides, builder, lastCopy);
  const separations = separateOtherYears(sides, author);
  builder.addAll(separations);
  const separated = new Set(separations.flatMap(({ kind, entity }) => (kind === 'record' ? entity : [])));
  const { incoming, moves } = builder;
  return { ...sides, author, receivers, questions, targets, settings, routes, incoming, moves, lastCopies, separated };
}
