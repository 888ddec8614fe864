import { groupBy } from '../../calc/group-by';
import { forEachSliced, type Sliced } from '../../calc/sliced';
import { findMethod } from '../../methods';
import { coveredAreaOf } from '../../records/area-names';
import { isAreaRecord } from '../../records/area-subject';
import { type IdentifiableSubject, matchSubjects, SubjectIndex } from '../../records/identity';
import { outletKey } from '../../records/outlets';
import { createLocator } from '../../records/places';
import type { Summary } from '../summary';

// Finds the record of an earlier year that a record succeeds.

type Named = IdentifiableSubject & Pick<Summary, 'subjectId' | 'method'>;

function areaKey(record: Named): string | undefined {
  const { region, township } = coveredAreaOf(record, createLocator([record])(record));
  return region && `${record.method} ${region.code} ${township?.key ?? ''}`;
}

/** Whether `pairYears` could pair two records, to tell before either is calculated. */
export function mayPrecede(record: Named, earlier: Named): boolean {
  if (record.method !== earlier.method) return false;
  const area = isAreaRecord(record) && areaKey(record);
  return matchSubjects(record, earlier) !== undefined || (Boolean(area) && area === areaKey(earlier));
}

/** What tells a subject's records of one method and outlet apart: water from gas, one substance or animal from another. */
function contentsOf({ method, figures }: Summary): readonly string[] {
  if (!findMethod(method)?.precedence) return figures.kinds ?? [];
  return [...Object.keys(figures.results), ...(figures.unknown ?? [])];
}

/** Chooses among the earlier records of one subject or area. `isSole` says that it has no other record this year. */
function choose(record: Summary, candidates: readonly Summary[], isSole: () => boolean): Summary | undefined {
  const [outlet, contents] = [outletKey(record.outlet), contentsOf(record)];
  const atOutlet = candidates.filter((each) => outletKey(each.outlet) === outlet);
  const shared = (other: Summary) => contentsOf(other).filter((each) => contents.includes(each)).length;
  const [best, rival] = atOutlet.length > 1 ? atOutlet.sort((a, b) => shared(b) - shared(a)) : atOutlet;
  if (best && shared(best) > 0) return best;
  if (best && !rival && (contents.length === 0 || contentsOf(best).length === 0)) return best;
  // The only record of each year is the same source, even if it has other pollutants, or only one year names its outlet.
  const [only, other] = candidates;
  const mayBeOne = only && !other && (only === best || !outlet || !outletKey(only.outlet));
  return mayBeOne && isSole() ? only : undefined;
}

/** Returns a function that finds, for one of `records`, its predecessor among `earlier`. */
export function* pairYears(
  records: readonly Summary[],
  earlier: readonly Summary[],
): Sliced<(record: Summary) => Summary | undefined> {
  const index = new SubjectIndex<Summary>();
  const usable = earlier.filter(
    ({ topicId, isDeleted, waiting, isEmpty }) => topicId && !isDeleted && !waiting && !isEmpty,
  );
  yield* forEachSliced(usable, (each) => index.add(each));
  const areasBefore = groupBy(usable.filter(isAreaRecord), areaKey);
  const areasNow = groupBy(records.filter(isAreaRecord), areaKey);
  let bySubject: ReadonlyMap<string, readonly Summary[]> | undefined;
  return (record) => {
    const { method, subjectId } = record;
    const ofMethod = (each: Summary) => each.method === method;
    const found = index.findAll(record).filter(ofMethod);
    const sameId = found.filter((each) => each.subjectId === subjectId);
    const area = isAreaRecord(record) ? areaKey(record) : undefined;
    // A city and a county in it may have one name, such as an office's.
    const own = sameId.length > 0 ? sameId : found.filter((each) => !area || areaKey(each) === area);
    if (own.length > 0) {
      const siblings = () => (bySubject ??= groupBy(records, (each) => each.subjectId)).get(subjectId) ?? [];
      return choose(record, own, () => siblings().filter(ofMethod).length <= 1);
    }
    if (!area) return undefined;
    // Under another name, it could be one of several parts of the area, unless its animals tell.
    const isSole = (areasNow.get(area)?.length ?? 0) <= 1;
    const before = areasBefore.get(area) ?? [];
    return (isSole && before.length === 1) || record.figures.kinds ? choose(record, before, () => isSole) : undefined;
  };
}
