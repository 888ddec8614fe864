import { groupBy } from '../../engine/calc/group-by';
import type { Project } from '../../engine/records/entities';
import { regionsOverlap, findCanonicalRegion, canonicalRegion } from '../../engine/records/places';
import { liesIn, lineageOf, type Region } from '../../engine/reference/regions';

export interface ProjectArea {
  /** The project's own region, or else the smallest that holds most of its records. Undefined if unknown. */
  readonly region?: Region;
  readonly isStated: boolean;
  /** Where the records of a project without a region lie. */
  readonly places: readonly Region[];
}

/** `placesOfRecords` is called only for a project that states no region. */
export function findArea({ region }: Pick<Project, 'region'>, placesOfRecords: () => readonly Region[]): ProjectArea {
  const stated = findCanonicalRegion(region);
  if (stated) return { region: canonicalRegion(stated), isStated: true, places: [] };
  const places = placesOfRecords();
  const byAncestor = [...groupBy(places.flatMap(lineageOf), (each) => each)];
  const majority = byAncestor.flatMap(([each, within]) => (within.length * 2 > places.length ? each : []));
  const smallest = majority.find((each) => majority.every((other) => liesIn(each, other)));
  return { region: smallest, isStated: false, places: [...new Set(places)] };
}

/** How closely work in one area fits a project in another: lower is closer. Undefined if it does not fit. */
export function areaDistance(work: ProjectArea, project: ProjectArea): number | undefined {
  const { region } = work;
  const isUnknown = ({ isStated, places }: ProjectArea) => !isStated && places.length === 0;
  if (isUnknown(work) || isUnknown(project)) return 9;
  if (!region) return undefined;
  if (project.region && liesIn(region, project.region))
    return lineageOf(region).length - lineageOf(project.region).length;
  return project.places.some((place) => liesIn(region, place)) ? 8 : undefined;
}

/** Whether both state a region, and those do not overlap. */
export const areApart = (a: ProjectArea, b: ProjectArea): boolean =>
  a.isStated && b.isStated && a.region !== undefined && b.region !== undefined && !regionsOverlap(a.region, b.region);
