import { groupBy } from '../../../engine/calc/group-by';
import { subjectRegion } from '../../../engine/records/places';
import { settingsOf } from '../../../engine/records/project-settings';
import { isSameYear, comparableYear } from '../../../engine/records/project-year';
import { isLive, type MergeRoute } from '../../db/database';
import { type ProjectArea, findArea, areApart, areaDistance } from '../../records/project-area';
import type { Entity, MergeSide, Sides } from './side';

// Proposes the local project that receives each of a file's, unless the user chooses another.

/** Why the user must choose a receiver. */
export type ReceiverQuestion = 'year' | 'area' | 'several' | 'contended';

export type Proposal = { readonly id: string } | 'new' | 'none' | { readonly question: ReceiverQuestion };

type Project = Entity<'project'>;

/** `routes` are those of earlier merges, the latest first. */
type State = Pick<Sides, 'file' | 'here'> & { readonly routes: readonly MergeRoute[] };

function areaOn(side: MergeSide, project: Project): ProjectArea {
  return findArea(project.body, () =>
    side.liveRecordsOf(project.id).flatMap((record) => subjectRegion(side.subjectOf(record)) ?? []),
  );
}

/** Whether it is the project that the app created by itself, and nobody has used. */
export function isUntouched(side: MergeSide, { id, body }: Project): boolean {
  const { name, region, overrides } = body;
  return (
    !name.trim() &&
    !region &&
    Object.keys({ ...overrides, ...settingsOf(body) }).length === 0 &&
    side.entitiesIn(id).length === 0
  );
}

export const yearsKey = (source: Project, target: Project): string =>
  `${comparableYear(source.body)} ${comparableYear(target.body)}`;

/** The live project that received its work before: itself, or the one that holds most of it, or took its last file. */
function knownReceiver(project: Project, { file, here, routes }: State): Project | undefined {
  const holders = groupBy(file.entitiesIn(project.id), ({ key }) => here.entities.get(key)?.projectId ?? '');
  const ids = [
    ...(holders.has(project.id) ? [project.id] : []),
    ...[...holders].sort(([, a], [, b]) => b.length - a.length).map(([id]) => id),
    ...routes.flatMap(({ source, target }) => (source === project.id ? target : [])),
    project.id,
  ];
  return ids.map((id) => here.get('project', id)).find((each) => each?.isDeleted === false);
}

function agreesInYear(project: Project, known: Project, { file, here, routes }: State): boolean {
  if (isSameYear(project.body, known.body)) return true;
  // One side has corrected the year of a project that both hold.
  if (known.id === project.id && !(here.hasNotSeenEditOf(project) && file.hasNotSeenEditOf(known))) return true;
  const years = yearsKey(project, known);
  return routes.some((each) => each.source === project.id && each.target === known.id && each.years === years);
}

function byYearAndArea(project: Project, file: MergeSide, here: MergeSide): Proposal {
  const area = areaOn(file, project);
  const ofYear = here
    .all('project')
    .filter(({ isDeleted, body }) => !isDeleted && isSameYear(body, project.body))
    .map((each) => ({ id: each.id, area: areaOn(here, each) }))
    .filter((each) => !areApart(area, each.area));
  if (ofYear.length === 0) return here.get('project', project.id) ? { id: project.id } : 'new';
  const distances = ofYear.map((each) => areaDistance(area, each.area) ?? Infinity);
  const least = Math.min(...distances);
  const [nearest, another] = least === Infinity ? [] : ofYear.filter((_, index) => distances[index] === least);
  if (!nearest) return { question: 'area' };
  return another ? { question: 'several' } : { id: nearest.id };
}

/** By the ids of the file's projects. */
export function proposeReceivers(state: State): Map<string, Proposal> {
  const { file, here } = state;
  const proposals = new Map<string, Proposal>();
  const unknownProjects: Project[] = [];
  for (const project of file.all('project')) {
    const known = knownReceiver(project, state);
    const own = here.get('project', project.id);
    // A project that the sender has deleted is not revived here, and takes nothing into the bin.
    if (project.isDeleted) proposals.set(project.id, !own ? 'new' : own.isDeleted ? { id: own.id } : 'none');
    else if (known) {
      const isSure = agreesInYear(project, known, state);
      proposals.set(project.id, isSure ? { id: known.id } : { question: 'year' });
    } else {
      proposals.set(project.id, byYearAndArea(project, file, here));
      unknownProjects.push(project);
    }
  }

  const targetOf = ({ id }: Project) => {
    const proposal = proposals.get(id);
    return typeof proposal === 'object' && 'id' in proposal ? proposal.id : '';
  };
  const hasWork = ({ id }: Project) => file.entitiesIn(id).some(isLive);
  const claims = groupBy(file.all('project').filter(hasWork), targetOf);
  for (const project of unknownProjects) {
    const target = here.get('project', targetOf(project));
    const [first, second] = (target && claims.get(target.id)) ?? [];
    const proposal = proposals.get(project.id);
    if (!hasWork(project)) {
      // An empty project is not worth a question, and must not take another's place.
      if (first || (typeof proposal === 'object' && 'question' in proposal)) proposals.set(project.id, 'none');
    } else if (target && second) {
      // The sender keeps them apart, perhaps because one is for practice.
      if (!isUntouched(here, target)) proposals.set(project.id, { question: 'contended' });
      else if (project !== first) proposals.set(project.id, 'new');
    }
  }
  return proposals;
}
