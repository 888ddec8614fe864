import { parseYear } from '../calc/calendar';
import type { Project } from './entities';
import { findCanonicalRegion, regionsOverlap } from './places';
import { comparableYear } from './project-year';

function yearOf(project: Project): number {
  const year = parseYear(comparableYear(project));
  return typeof year === 'number' ? year : NaN;
}

/** The project of the latest earlier year whose area overlaps. Of several in that year, the one of the same area. */
export function findEarlierProject<T extends { readonly body: Project }>(own: Project, all: readonly T[]) {
  const area = findCanonicalRegion(own.region);
  const earlier = all.filter(({ body }) => {
    const theirs = findCanonicalRegion(body.region);
    return yearOf(body) < yearOf(own) && (!area || !theirs || regionsOverlap(area, theirs));
  });
  const isSameArea = ({ body }: T) => Number(findCanonicalRegion(body.region) === area);
  const [latest] = earlier.sort((a, b) => yearOf(b.body) - yearOf(a.body) || isSameArea(b) - isSameArea(a));
  return latest;
}
