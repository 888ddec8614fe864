import { ComparableTotal, takesDeclarations } from '../../../engine/aggregate/comparable-total';
import type { Summary } from '../../../engine/aggregate/summary';
import { groupBy } from '../../../engine/calc/group-by';
import { getOrCreate } from '../../../engine/calc/memoize';
import { compareNames } from '../../../engine/calc/name-order';
import type { Subject } from '../../../engine/records/entities';
import { matchSubjects } from '../../../engine/records/identity';
import { lookalikeKeys, resemblanceOf } from '../../../engine/records/lookalikes';
import { normalizeSubjectName } from '../../../engine/records/townships';

/** A unit of the project that may declare figures. */
export interface Firm {
  /** The record that takes its declarations. */
  readonly record: Summary;
  readonly total: ComparableTotal;
}

export function listFirms(records: readonly Summary[]): Firm[] {
  const live = records.filter(({ isDeleted, waiting }) => !isDeleted && !waiting);
  const declaring = new Set(live.filter(takesDeclarations).map(({ subjectId }) => subjectId));
  const own = live.filter(({ subjectId }) => declaring.has(subjectId)).sort((a, b) => (a.id < b.id ? -1 : 1));
  return [...groupBy(own, ({ subjectId }) => subjectId).values()]
    .flatMap((all) =>
      all
        .filter(takesDeclarations)
        .slice(0, 1)
        .map((record) => ({ record, total: new ComparableTotal(all) })),
    )
    .sort((a, b) => compareNames(a.record.name, b.record.name));
}

/** `firm` is set only if it is certain. */
export interface FirmMatch {
  readonly firm?: Firm;
  readonly candidates: readonly Firm[];
}

/** Matches by the rules of identity, as long as the name agrees and no other unit fits as well. */
export function createFirmMatcher(firms: readonly Firm[]): (subject: Subject) => FirmMatch {
  const index = new Map<string, Firm[]>();
  for (const firm of firms) for (const key of lookalikeKeys(firm.record)) getOrCreate(index, key, () => []).push(firm);
  return (subject) => {
    // A row without a region may be of any in the project.
    const placedLike = ({ record }: Firm) => ({ ...subject, region: subject.region || record.region });
    const candidates = [...new Set(lookalikeKeys(subject).flatMap((key) => index.get(key) ?? []))];
    const basisOf = (firm: Firm) => matchSubjects(placedLike(firm), firm.record);
    const matches = candidates.filter(basisOf);
    const coded = matches.filter((firm) => basisOf(firm) !== 'name');
    const hasName = ({ record }: Firm) =>
      !subject.name || normalizeSubjectName(subject.name) === normalizeSubjectName(record.name);
    const isRival = (firm: Firm) => matches.includes(firm) || resemblanceOf(placedLike(firm), firm.record) === 'same';
    const [firm, other] = (coded.length > 0 ? coded : candidates.filter(isRival)).filter(hasName);
    return { firm: firm && !other && matches.includes(firm) ? firm : undefined, candidates };
  };
}
