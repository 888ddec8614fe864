import { useMemo } from 'react';
import type { ProjectComparison } from '../../engine/aggregate';
import { parseYear } from '../../engine/calc';
import { comparableYear, findCanonicalRegion, type Project, projectName, regionsOverlap } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { allProjects } from '../../storage/records/projects';
import { useListing } from './use-listing';
import { useStored } from './use-stored';

/** The project of the year before, of the same area if there are several. */
export function lastYearOf(
  { year, region }: Project,
  others: readonly EntityRow<Project>[],
): EntityRow<Project> | undefined {
  const [now, area] = [parseYear(comparableYear({ year })), findCanonicalRegion(region)];
  const before = others.filter(({ body }) => typeof now === 'number' && comparableYear(body) === String(now - 1));
  const mayCover = ({ body }: EntityRow<Project>) => {
    const theirs = findCanonicalRegion(body.region);
    return !area || !theirs || regionsOverlap(area, theirs);
  };
  return before.find(({ body }) => body.region === region) ?? before.find(mayCover);
}

/**
 * The project that another is compared with: the one with the id `chosen`, last year's if that is blank, or else none.
 * Its records are not read until `isWanted`, so that they never hold up the project's own.
 */
export function useComparison(project: EntityRow<Project>, chosen: string, isWanted: boolean): ProjectComparison {
  const all = useStored(allProjects);
  const others = all?.filter(({ id, isDeleted }) => !isDeleted && id !== project.id) ?? [];
  const other = chosen ? others.find(({ id }) => id === chosen) : lastYearOf(project.body, others);
  const { records } = useListing(isWanted ? other?.id : undefined);
  const year = other?.body.year.trim();
  return {
    options: others.map(({ id, body }) => ({ value: id, label: projectName(body) })),
    id: other?.id,
    earlier: useMemo(() => (records && year !== undefined ? { year, records } : undefined), [records, year]),
    isLoading: !all || (other !== undefined && !records),
  };
}
