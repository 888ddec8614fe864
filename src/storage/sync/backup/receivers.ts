import { groupBy } from '../../../engine/calc/group-by';
import { placeOf } from '../../../engine/records/places';
import { isSameYear, projectYearOf } from '../../../engine/records/project-year';
import type { Route } from '../../db/database';
import { type Area, areApart, areaOf, distanceOf } from '../../records/project-area';
import type { Entity, Side } from './side';

// Which project here takes each of a file's, unless the user says otherwise.

/** Why the user must say where a project goes. */
export type Doubt = 'year' | 'area' | 'several' | 'contended';

export type Proposal = { readonly id: string } | 'new' | 'none' | { readonly doubt: Doubt };

type Project = Entity<'project'>;

function areaOn(side: Side, project: Project): Area {
  return areaOf(project.body, () =>
    side.liveRecordsOf(project.id).flatMap((record) => placeOf(side.unitOf(record)) ?? []),
  );
}

/** The project that the app made by itself, and that nobody has used. */
export function isUntouched(side: Side, { id, body: { name, region, overrides } }: Project): boolean {
  return !name.trim() && !region && Object.keys(overrides).length === 0 && side.filedUnder(id).length === 0;
}

export const yearsOf = (source: Project, target: Project): string =>
  `${projectYearOf(source.body)} ${projectYearOf(target.body)}`;

/** The live project that has had its work before: itself, or the one that holds most of it, or took its last file. */
function knownReceiver(project: Project, file: Side, here: Side, routes: readonly Route[]): Project | undefined {
  const holders = groupBy(file.filedUnder(project.id), ({ key }) => here.entities.get(key)?.projectId ?? '');
  const ids = [
    ...(holders.has(project.id) ? [project.id] : []),
    ...[...holders].sort(([, a], [, b]) => b.length - a.length).map(([id]) => id),
    ...routes.flatMap(({ source, target }) => (source === project.id ? target : [])),
    project.id,
  ];
  return ids.map((id) => here.get('project', id)).find((each) => each?.isDeleted === false);
}

function agreesInYear(project: Project, known: Project, file: Side, here: Side, routes: readonly Route[]): boolean {
  if (isSameYear(project.body, known.body)) return true;
  // One side has corrected the year of a project that both hold.
  if (known.id === project.id && !(here.lacksEditOf(project) && file.lacksEditOf(known))) return true;
  const years = yearsOf(project, known);
  return routes.some((each) => each.source === project.id && each.target === known.id && each.years === years);
}

function byYearAndArea(project: Project, file: Side, here: Side): Proposal {
  const area = areaOn(file, project);
  const ofYear = here
    .all('project')
    .filter(({ isDeleted, body }) => !isDeleted && isSameYear(body, project.body))
    .map((each) => ({ id: each.id, area: areaOn(here, each) }))
    .filter((each) => !areApart(area, each.area));
  if (ofYear.length === 0) return here.get('project', project.id) ? { id: project.id } : 'new';
  const distances = ofYear.map((each) => distanceOf(area, each.area) ?? Infinity);
  const least = Math.min(...distances);
  const [nearest, another] = least === Infinity ? [] : ofYear.filter((_, at) => distances[at] === least);
  if (!nearest) return { doubt: 'area' };
  return another ? { doubt: 'several' } : { id: nearest.id };
}

/** By the ids of the file's projects. `routes` are those of earlier merges, the latest first. */
export function proposeReceivers(file: Side, here: Side, routes: readonly Route[]): Map<string, Proposal> {
  const proposals = new Map<string, Proposal>();
  const strangers: Project[] = [];
  for (const project of file.all('project')) {
    const known = knownReceiver(project, file, here, routes);
    const own = here.get('project', project.id);
    // What the sender has deleted neither comes to life here, nor takes anything into the bin.
    if (project.isDeleted) proposals.set(project.id, !own ? 'new' : own.isDeleted ? { id: own.id } : 'none');
    else if (known) {
      const isSure = agreesInYear(project, known, file, here, routes);
      proposals.set(project.id, isSure ? { id: known.id } : { doubt: 'year' });
    } else {
      proposals.set(project.id, byYearAndArea(project, file, here));
      strangers.push(project);
    }
  }

  const targetOf = ({ id }: Project) => {
    const proposal = proposals.get(id);
    return typeof proposal === 'object' && 'id' in proposal ? proposal.id : '';
  };
  const hasWork = ({ id }: Project) => file.filedUnder(id).some(({ isDeleted }) => !isDeleted);
  const claims = groupBy(file.all('project').filter(hasWork), targetOf);
  for (const project of strangers) {
    const target = here.get('project', targetOf(project));
    const [first, second] = (target && claims.get(target.id)) ?? [];
    const proposal = proposals.get(project.id);
    if (!hasWork(project)) {
      // An empty project is not worth a question, and must not take another's place.
      if (first || (typeof proposal === 'object' && 'doubt' in proposal)) proposals.set(project.id, 'none');
    } else if (target && second) {
      // The sender keeps them apart, perhaps because one is for practice.
      if (!isUntouched(here, target)) proposals.set(project.id, { doubt: 'contended' });
      else if (project !== first) proposals.set(project.id, 'new');
    }
  }
  return proposals;
}
