import { textOf } from '../../engine/calc/raw';
import type { Subject } from '../../engine/records/entities';
import { mayLieIn } from '../../engine/records/links';
import { inPages } from '../db/chunks';
import { database, type Row } from '../db/database';

// A county's record draws on its own villages, of which a large project has one in hundreds. Records and units are read
// apart, so that a live query of the records does not run again while a unit's name is typed.

/** Rows to a request: the page is held up for as long as one takes to unpack. */
const PAGE = 5000;
/** Reading more rows than this only to count them would keep a save waiting. */
const MOST_COUNTED = 2000;

const ofMethod = (projectId: string, method: string) =>
  database.record.where('[body.projectId+body.method]').equals([projectId, method]);

export interface Candidate {
  readonly id: string;
  readonly subjectId: string;
  /** The region that it was finalised under, which its unit may have left since. */
  readonly region?: string;
}

export async function candidatesIn(projectId: string, method: string): Promise<Candidate[]> {
  return (await ofMethod(projectId, method).toArray())
    .filter(({ isDeleted }) => !isDeleted)
    .map(({ id, body }) => ({ id, subjectId: body.subjectId, region: body.final?.subject?.region }));
}

/** Every unit's region as typed, by its id. */
export async function regionsOfUnits(): Promise<ReadonlyMap<string, string>> {
  const regions = new Map<string, string>();
  await inPages<Row<Subject>>(
    PAGE,
    (last) =>
      database.subject
        .where(':id')
        .above(last?.id ?? '')
        .limit(PAGE)
        .toArray(),
    ({ id, body }) => regions.set(id, body.region),
  );
  return regions;
}

/** The ids of those that could belong to an area. */
export function idsNear(
  area: string,
  candidates: readonly Candidate[],
  regions: ReadonlyMap<string, string>,
): string[] {
  const verdicts = new Map<string, boolean>();
  const isNear = ({ subjectId, region = regions.get(subjectId) }: Candidate) => {
    const typed = textOf(region);
    if (!verdicts.has(typed)) verdicts.set(typed, mayLieIn(typed, area));
    return verdicts.get(typed);
  };
  return candidates.filter(isNear).map(({ id }) => id);
}

/** How many records of a method a project has. A rough count includes the deleted. */
export async function countOfMethod(projectId: string, method: string): Promise<{ count: number; isRough: boolean }> {
  const count = await ofMethod(projectId, method).count();
  if (count > MOST_COUNTED) return { count, isRough: true };
  return { count: (await candidatesIn(projectId, method)).length, isRough: false };
}
