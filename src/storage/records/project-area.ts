import { groupBy } from '../../engine/calc/group-by';
import type { Project } from '../../engine/records/entities';
import { overlap, regionOf, standingRegion } from '../../engine/records/places';
import { liesIn, lineageOf, type Region } from '../../engine/reference/regions';

export interface Area {
  /** The project's own region, or else the smallest that holds most of its records. Undefined if nothing tells. */
  readonly region?: Region;
  readonly isStated: boolean;
  /** Where the records of a project without a region lie. */
  readonly places: readonly Region[];
}

/** `placesOfRecords` is called only for a project that states no region. */
export function areaOf({ region }: Pick<Project, 'region'>, placesOfRecords: () => readonly Region[]): Area {
  const stated = regionOf(region);
  if (stated) return { region: standingRegion(stated), isStated: true, places: [] };
  const places = placesOfRecords();
  const holding = [...groupBy(places.flatMap(lineageOf), (each) => each)];
  const most = holding.flatMap(([each, held]) => (held.length * 2 > places.length ? each : []));
  const smallest = most.find((each) => most.every((other) => liesIn(each, other)));
  return { region: smallest, isStated: false, places: [...new Set(places)] };
}

/** How surely work in one area belongs to a project of another: the less, the surer. Undefined if it does not. */
export function distanceOf(work: Area, project: Area): number | undefined {
  const { region } = work;
  const isUnknown = ({ isStated, places }: Area) => !isStated && places.length === 0;
  if (isUnknown(work) || isUnknown(project)) return 9;
  if (!region) return undefined;
  if (project.region && liesIn(region, project.region))
    return lineageOf(region).length - lineageOf(project.region).length;
  return project.places.some((place) => liesIn(region, place)) ? 8 : undefined;
}

/** Whether both say where they are, and those places have nothing in common. */
export const areApart = (a: Area, b: Area): boolean =>
  a.isStated && b.isStated && a.region !== undefined && b.region !== undefined && !overlap(a.region, b.region);
