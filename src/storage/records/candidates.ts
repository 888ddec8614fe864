import { groupBy } from '../../engine/calc/group-by';
import type { Pack } from '../../engine/calc/inputs/pack';
import { getOrCreate } from '../../engine/calc/memoize';
import { textOf } from '../../engine/calc/raw';
import { findMethod } from '../../engine/methods';
import type { Assessment } from '../../engine/records/assess';
import type { RecordContext } from '../../engine/records/entities';
import { mayLieIn } from '../../engine/records/links';
import { loadOutlinesByMethod, loadOutlinesBySubject, type LoadedRecord, tryAssess } from './load';

// A record's candidates are the records that it could draw on. They are always outlines: no link needs hourly readings.

interface Located {
  readonly method: string;
  readonly region: string;
  readonly subjectId: string;
}

/** Returns a function that finds a record's live candidates among these. */
export function candidateFinder<T extends Located & { readonly isDeleted: boolean }>(records: readonly T[]) {
  const groups = new Map<string, Map<string, T[]>>();
  const grouped = (method: string, key: 'region' | 'subjectId') =>
    getOrCreate(groups, `${key} ${method}`, () => {
      const live = records.filter((each) => each.method === method && !each.isDeleted);
      return groupBy(live, (each) => each[key]);
    });
  return ({ method, region: area, subjectId }: Located): T[] => {
    const linking = findMethod(method)?.linking;
    if (!linking) return [];
    const mayCount = (region: string) => linking.servedRegion !== undefined || mayLieIn(region, area);
    return linking.methods.flatMap((source) =>
      linking.within === 'subject'
        ? (grouped(source, 'subjectId').get(subjectId) ?? [])
        : [...grouped(source, 'region')].flatMap(([region, inRegion]) => (mayCount(region) ? inRegion : [])),
    );
  };
}

/** Returns a function that loads the candidates of one project's records. It reads each method's records once. */
export function candidateLoader() {
  const byMethod = new Map<string, Promise<LoadedRecord[]>>();
  return async ({ record, subject }: RecordContext): Promise<LoadedRecord[]> => {
    const linking = findMethod(record.method)?.linking;
    if (!linking) return [];
    if (linking.within === 'subject') {
      const own = await loadOutlinesBySubject(record.projectId, record.subjectId);
      return own.filter(({ context }) => linking.methods.includes(context.record.method));
    }
    const load = (method: string) => loadOutlinesByMethod(record.projectId, method);
    const all = await Promise.all(linking.methods.map((method) => getOrCreate(byMethod, method, load)));
    const regionOf = ({ context }: LoadedRecord) => textOf((context.record.final?.subject ?? context.subject).region);
    return all.flat().filter((each) => linking.servedRegion !== undefined || mayLieIn(regionOf(each), subject.region));
  };
}

/** A record that cannot be opened stands as a blank one, so that it is listed as left out. */
export function assessCandidate(stored: LoadedRecord, packs: readonly Pack[]): Assessment[] {
  const assessment = tryAssess(stored, undefined, packs);
  if (assessment) return [assessment];
  const { project, subject, record } = stored.context;
  const { projectId, subjectId, method } = record;
  const context = {
    project,
    subject: { name: textOf(subject.name), region: textOf(subject.region), censusCode: '', creditCode: '' },
    record: { projectId, subjectId, method, outlet: textOf(record.outlet), input: {}, overrides: {} },
  };
  const blank = tryAssess({ ...stored, context });
  return blank ? [blank] : [];
}

export const assessCandidates = (records: readonly LoadedRecord[], packs: readonly Pack[]): Assessment[] =>
  records.flatMap((each) => assessCandidate(each, packs));
