import { groupBy } from '../../engine/core/group-by';
import { Refusal } from '../../engine/core/text';
import { isSame } from '../../engine/records/canonical';
import { type Contents, logsOf, partOf, projectOf } from '../../files/backup/contents';
import { NEWER } from '../../files/backup/header';
import { DATABASE_VERSION, newId, type Refiling, type Revision } from '../database';
import { filedUnder, holdSame } from '../standing';
import { keepersOf, made } from './keepers';
import { type Entity, Side } from './side';
import type { Snapshot } from './snapshot';

/** Where one of a file's projects goes: into a project here, into a new one, or nowhere. */
export type Receiver = { readonly id: string } | 'new' | 'none';

/**
 * By the ids of the file's projects. A chosen receiver also takes the records that are here under another project.
 * A project that is left out goes where it most likely belongs, and moves nothing.
 */
export type Choices = ReadonlyMap<string, Receiver>;

/** What a merge would do. The preview describes it, and the merge carries it out. */
export interface Plan {
  readonly here: Side;
  readonly file: Side;
  /** The entities that the merge concerns, as they will be. */
  readonly after: Side;
  readonly choices: Choices;
  /** The project here for each of the file's that is taken. */
  readonly targets: ReadonlyMap<string, string>;
  /** Each filed as it will be here. Some may be here already. */
  readonly incoming: readonly Revision[];
  readonly moves: readonly Refiling[];
}

const CLASH = new Refusal(
  '这个文件里有一个版本与本机的编号相同，内容却不同：文件或本机的记录被改动过，或已损坏。没有合并任何内容。请让对方重新备份一份。',
);

const agree = (a: Revision, b: Revision): boolean =>
  a.kind === b.kind && a.entity === b.entity && isSame(a.parents, b.parents) && holdSame(a, b);

/** The same project, or else the one that took most of its records last time, or else a new one. */
function likelyReceiver(project: Entity<'project'>, records: readonly Entity[], here: Side): Receiver {
  if (here.get('project', project.id)) return { id: project.id };
  // What the sender has deleted must not come to life in another project's totals.
  if (project.isDeleted) return 'new';
  const holders = groupBy(records, ({ key }) => here.entities.get(key)?.projectId ?? '');
  const live = [...holders].filter(([id]) => here.get('project', id)?.isDeleted === false);
  const [most] = live.sort(([, a], [, b]) => b.length - a.length);
  return most ? { id: most[0] } : 'new';
}

export function planMerge(contents: Contents, snapshot: Snapshot, given: Choices): Plan | Refusal {
  const { about, revisions } = contents;
  const isPartial = about.damaged > 0 || revisions.length === 0;
  if (about.databaseVersion > DATABASE_VERSION && isPartial) return NEWER;
  const shownHere = (key: string) => snapshot.rows.get(key)?.heads;
  const here = new Side(snapshot.logs, (key) => shownHere(key) ?? []);
  const file = new Side(logsOf(revisions), () => about.shown);
  const clashes = (revision: Revision) => {
    const held = here.revisions.get(revision.id);
    return held && !agree(held, revision);
  };
  if (revisions.some(clashes)) return CLASH;

  const filed = groupBy(file.entities.values(), ({ projectId }) => projectId);
  const choices = new Map<string, Receiver>();
  const targets = new Map<string, string>();
  const founded: Revision[] = [];
  for (const project of file.all('project')) {
    const held = filed.get(project.id) ?? [];
    const choice = given.get(project.id) ?? likelyReceiver(project, held, here);
    choices.set(project.id, choice);
    if (choice === 'none') continue;
    if (choice !== 'new' && !here.get('project', choice.id))
      return new Refusal('接收的项目已不在本机。请重新打开文件。');
    // A new project keeps its id if it can, so that the next file finds it again.
    const isCopy = choice === 'new' && here.get('project', project.id) !== undefined;
    const id = isCopy ? newId() : choice === 'new' ? project.id : choice.id;
    targets.set(project.id, id);
    if (isCopy && held.length > 0) founded.push(made({ ...project, id }, [], snapshot.author));
  }

  const taken = targets.size < choices.size ? partOf(revisions, new Set(targets.keys())) : revisions;
  const logs = logsOf([
    ...founded,
    ...taken.filter(({ kind, entity }) => kind !== 'project' || targets.get(entity) === entity),
  ]);
  const after = new Side([], () => []);
  const incoming: Revision[] = [];
  const moves: Refiling[] = [];
  // Nothing is moved into the bin.
  const isLive = (id: string) => (after.get('project', id) ?? here.get('project', id))?.isDeleted === false;
  const add = (key: string, log: readonly Revision[]) => {
    const held = after.entities.get(key) ?? here.entities.get(key);
    const source = after.entities.has(key) ? '' : projectOf(log);
    const target = targets.get(source) ?? '';
    const isMoved = held && given.has(source) && held.projectId !== target && isLive(target);
    if (isMoved) moves.push({ kind: held.kind, id: held.id, from: held.projectId, to: target });
    const projectId = held && !isMoved ? held.projectId : target;
    const refile = (each: Revision) =>
      each.body && projectId ? { ...each, body: filedUnder(each.body, projectId) } : each;
    const refiled = log.map(refile);
    for (const revision of refiled) incoming.push(revision);
    const fresh = refiled.filter(({ id }) => !here.revisions.has(id));
    const ours = isMoved ? held.log.map(refile) : (held?.log ?? []);
    after.set(key, [...ours, ...fresh], shownHere(key) ?? about.shown);
  };
  const isProject = (log: readonly Revision[]) => log[0]?.kind === 'project';
  for (const [key, log] of logs) if (isProject(log)) add(key, log);
  for (const [key, log] of logs) if (!isProject(log)) add(key, log);
  for (const [key, log] of logsOf(keepersOf({ here, file, after }, snapshot.author))) add(key, log);
  return { here, file, after, choices, targets, incoming, moves };
}
