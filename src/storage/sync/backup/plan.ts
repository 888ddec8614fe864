import { ValidationError } from '../../../engine/calc/text';
import { lineOf } from '../../../engine/records/ancestry';
import { isSame } from '../../../engine/records/canonical';
import { originOverridesFor } from '../../../engine/records/origin-overrides';
import { keyOf } from '../../../engine/records/revision';
import {
  type BackupContents,
  groupByEntity,
  revisionsOfProjects,
  projectIdOfLog,
} from '../../../files/backup/contents';
import { NEWER_BACKUP } from '../../../files/backup/header';
import {
  DATABASE_VERSION,
  newId,
  type Refiling,
  type Revision,
  type Route,
  type SettingsChoice,
} from '../../db/database';
import { filedAs, type Filing, filingOf, haveSameBody } from '../../log/heads';
import { keepersOf, made, projectAfter, type Sides } from './keepers';
import { type LastCopy, lastCopiesOf } from './last-copies';
import { partOtherYears } from './other-years';
import { originOverridesAfter, planSettings, settingsMarkOf, type SettingsPlan, sharedOn } from './project-settings';
import { type Doubt, proposeReceivers, yearsOf } from './receivers';
import { Side } from './side';
import type { Snapshot } from './snapshot';

/** Where one of a file's projects goes: into a project here, into a new one, or nowhere. */
export type Receiver = { readonly id: string } | 'new' | 'none';

/** A receiver, or whose settings count, or both. A chosen receiver also takes the records that are here under another project. */
export type Choice = Receiver | { readonly id?: string; readonly settings: SettingsChoice };

/** By the ids of the file's projects. One that is left out goes to the project of its year and area. */
export type Choices = ReadonlyMap<string, Choice>;

/** What a merge would do. The preview describes it, and the merge carries it out. `after` holds only what it concerns. */
export interface Plan extends Sides {
  /** This computer's user. */
  readonly author: string;
  readonly receivers: ReadonlyMap<string, Receiver>;
  /** The file's projects for which the user must choose a receiver. Until then they go nowhere. */
  readonly doubts: ReadonlyMap<string, Doubt>;
  /** The project here for each of the file's that is taken. */
  readonly targets: ReadonlyMap<string, string>;
  /** For each of the file's projects that goes into one that is here already. */
  readonly settings: ReadonlyMap<string, SettingsPlan>;
  readonly routes: readonly Route[];
  /** Each filed as it will be here. Some may be here already. */
  readonly incoming: readonly Revision[];
  readonly moves: readonly Refiling[];
  readonly lastCopies: readonly LastCopy[];
  /** The ids of other years' records that keep a unit as it was. */
  readonly parted: ReadonlySet<string>;
}

export const isUndecided = ({ doubts, settings }: Plan): boolean =>
  doubts.size > 0 || [...settings.values()].some(({ choice }) => !choice);

const CLASH = new ValidationError(
  '这个文件里有一个版本与本机的编号相同，内容却不同：文件或本机的记录被改动过，或已损坏。没有合并任何内容。请让对方重新备份一份。',
);

const agree = (a: Revision, b: Revision): boolean =>
  a.kind === b.kind && a.entity === b.entity && isSame(a.parents, b.parents) && haveSameBody(a, b);

function receiverIn(choice?: Choice): Receiver | undefined {
  if (typeof choice !== 'object') return choice;
  return choice.id === undefined ? undefined : { id: choice.id };
}

function chooseTargets({ here, file }: Sides, given: Choices, routes: readonly Route[], author: string) {
  const receivers = new Map<string, Receiver>();
  const doubts = new Map<string, Doubt>();
  const targets = new Map<string, string>();
  const founded: Revision[] = [];
  for (const [source, proposal] of proposeReceivers(file, here, routes)) {
    const choice = receiverIn(given.get(source)) ?? proposal;
    const isInDoubt = typeof choice === 'object' && 'doubt' in choice;
    if (isInDoubt) doubts.set(source, choice.doubt);
    receivers.set(source, isInDoubt ? 'none' : choice);
    if (isInDoubt || choice === 'none') continue;
    if (choice !== 'new' && !here.get('project', choice.id))
      return new ValidationError('接收的项目已不在本机。请重新打开文件。');
    // A new project keeps its id if it can, so that the next file finds it again.
    const isCopy = choice === 'new' && here.get('project', source) !== undefined;
    const id = isCopy ? newId() : choice === 'new' ? source : choice.id;
    targets.set(source, id);
    const project = file.get('project', source);
    if (isCopy && project && file.filedUnder(source).length > 0) founded.push(made({ ...project, id }, [], author));
  }
  return { receivers, doubts, targets, founded };
}

/** Deleting a project tidies one computer. Where the project is in use, only the deletions that were undone arrive. */
function withoutLastDeletions(log: readonly Revision[]): Revision[] {
  const edits = log.flatMap(({ id, body }) => (body ? id : []));
  const followed = new Set(lineOf(edits, log));
  return log.filter((revision) => followed.has(revision));
}

/** Gathers what a merge adds and moves. */
class Arrivals {
  readonly incoming: Revision[] = [];
  private readonly refilings = new Map<string, Refiling>();

  constructor(
    private readonly sides: Sides,
    private readonly shown: (key: string) => readonly string[],
  ) {}

  get moves(): Refiling[] {
    return [...this.refilings.values()];
  }

  /** An entity that is held already stays filed as it is, unless a filing is given. */
  add(key: string, log: readonly Revision[], given?: Filing): void {
    const { here, after } = this.sides;
    const stored = here.entities.get(key);
    const held = after.entities.get(key) ?? stored;
    const filing = given ?? filingOf(held?.body);
    const refile = (each: Revision) =>
      each.body && filing.projectId ? { ...each, body: filedAs(each.body, filing) } : each;
    const refiled = log.map(refile);
    for (const revision of refiled) this.incoming.push(revision);
    const isRefiled = held && given && !isSame(filingOf(held.body), given);
    // One that is new has been added under another filing, and is moved once it is stored.
    const from = this.refilings.get(key) ?? {
      from: held?.projectId ?? '',
      originBefore: filingOf(held?.body).originOverrides,
    };
    if (isRefiled) {
      const to = { to: given.projectId, originAfter: given.originOverrides };
      this.refilings.set(key, { ...from, kind: held.kind, id: held.id, ...to });
    }
    const ours = isRefiled ? held.log.map(refile) : (held?.log ?? []);
    const fresh = refiled.filter(({ id }) => !here.revisions.has(id) && !after.revisions.has(id));
    after.set(key, [...ours, ...fresh], this.shown(key));
  }

  addAll(revisions: readonly Revision[]): void {
    for (const [key, log] of groupByEntity(revisions)) this.add(key, log);
  }
}

/** The copy that is kept takes the place of the one that counted here. */
function keepLastCopy({ here, after }: Sides, arrivals: Arrivals, { id, others, revisions }: LastCopy): void {
  arrivals.addAll(revisions);
  const counted = [id, ...others].map((each) => here.get('record', each)).find((each) => each?.isDeleted === false);
  const kept = after.get('record', id);
  const project = counted && projectAfter({ here, after }, counted.projectId);
  if (!counted || !project || project.isDeleted || kept?.projectId === project.id) return;
  const originOverrides = originOverridesFor(sharedOn(here, counted), project.body.overrides);
  arrivals.add(keyOf('record', id), [], { projectId: project.id, originOverrides });
}

/** `earlier` are the routes of the merges so far, the latest first. */
export function planMerge(
  { about, revisions }: BackupContents,
  snapshot: Snapshot,
  given: Choices,
  earlier: readonly Route[],
): Plan | ValidationError {
  const isPartial = about.damaged > 0 || revisions.length === 0;
  if (about.databaseVersion > DATABASE_VERSION && isPartial) return NEWER_BACKUP;
  const { author } = snapshot;
  const shownHere = (key: string) => snapshot.rows.get(key)?.heads;
  const here = new Side(snapshot.logs, (key) => shownHere(key) ?? []);
  const file = new Side(groupByEntity(revisions), () => about.shown);
  const after = new Side([], () => []);
  const sides = { here, file, after };
  const clashes = (revision: Revision) => {
    const held = here.revisions.get(revision.id);
    return held && !agree(held, revision);
  };
  if (revisions.some(clashes)) return CLASH;
  const chosen = chooseTargets(sides, given, earlier, author);
  if (chosen instanceof ValidationError) return chosen;
  const { receivers, doubts, targets, founded } = chosen;

  const taken = targets.size < receivers.size ? revisionsOfProjects(revisions, new Set(targets.keys())) : revisions;
  const arrivals = new Arrivals(sides, (key) => shownHere(key) ?? about.shown);
  const projects = taken.filter(({ kind, entity }) => kind === 'project' && targets.get(entity) === entity);
  for (const [key, log] of groupByEntity([...founded, ...projects]))
    arrivals.add(key, here.entities.get(key)?.isDeleted === false ? withoutLastDeletions(log) : log);

  const settings = new Map<string, SettingsPlan>();
  const routes: Route[] = [];
  for (const source of file.all('project')) {
    const target = here.get('project', targets.get(source.id) ?? '');
    if (!target || target.isDeleted) continue;
    const choice = given.get(source.id);
    const whose = typeof choice === 'object' && 'settings' in choice ? choice.settings : undefined;
    const planned = planSettings(sides, { source, target, given: whose, routes: earlier, author });
    if (planned.revision) arrivals.addAll([planned.revision]);
    settings.set(source.id, planned);
    const [years, mark] = [yearsOf(source, target), settingsMarkOf(file, source)];
    routes.push({ source: source.id, target: target.id, years, mark, choice: planned.choice });
  }

  const filingFor = (key: string, source: string): Filing | undefined => {
    const [held, entity] = [here.entities.get(key), file.entities.get(key)];
    const project = projectAfter(sides, targets.get(source));
    if (!project || !entity) return undefined;
    const isMoved = held !== undefined && held.projectId !== project.id;
    // Nothing is moved into the bin, and work that the sender counts is not left in it.
    const isStranded = projectAfter(sides, held?.projectId)?.isDeleted && !file.get('project', source)?.isDeleted;
    if (isMoved && (project.isDeleted || !(receiverIn(given.get(source)) || isStranded))) return undefined;
    const theirs = file.get('record', entity.id);
    if (entity.kind !== 'record' || !theirs) return { projectId: project.id, originOverrides: undefined };
    const ours = here.get('record', entity.id);
    const filing = { ours, theirs, project: project.body, isMoved, choice: settings.get(source)?.choice };
    return { projectId: project.id, originOverrides: originOverridesAfter(sides, filing) };
  };
  for (const [key, log] of groupByEntity(taken.filter(({ kind }) => kind !== 'project')))
    arrivals.add(key, log, filingFor(key, projectIdOfLog(log)));
  arrivals.addAll(keepersOf(sides));
  const lastCopies = lastCopiesOf(sides);
  for (const lastCopy of lastCopies) keepLastCopy(sides, arrivals, lastCopy);
  const partings = partOtherYears(sides, author);
  arrivals.addAll(partings);
  const parted = new Set(partings.flatMap(({ kind, entity }) => (kind === 'record' ? entity : [])));
  const { incoming, moves } = arrivals;
  return { ...sides, author, receivers, doubts, targets, settings, routes, incoming, moves, lastCopies, parted };
}
