import { Scope } from '../calc/inputs/scope';
import type { LinkedWorking } from '../calc/linked';
import { getOrCreate } from '../calc/memoize';
import type { Raw } from '../calc/raw';
import { runToEnd } from '../calc/sliced';
import { findMethod } from '../methods';
import type { Linking } from '../methods/definition/linking';
import { liesIn, type Region } from '../reference/regions';
import { resultAmounts, contentHash } from './amounts';
import { coversPartOfRegion } from './area-names';
import type { Assessment } from './assess';
import { countVillages } from './duplicates';
import { type RecordContext, recordName, type SourceRecord } from './entities';
import { type KeyUnitStatus, statusByKeyUnit } from './key-units';
import { toComparable } from './lookalikes';
import { outletKey } from './outlets';
import { regionsOverlap, subjectRegion, findCanonicalRegion } from './places';

/** An `excluded` record is not of the kind that counts. One `ofWholeArea` cannot be assigned to a part of its area. */
export type LinkStatus = KeyUnitStatus | 'unplaced' | 'ofWholeArea';

export interface Link {
  readonly record: Assessment;
  readonly status: LinkStatus;
}

/** The statuses of a record that may belong but is not counted, which makes the result partial. */
export const LEFT_OUT = ['incomplete', 'unsettled', 'unplaced', 'unstated', 'contradictory', 'unclassified'] as const;

export const isLeftOut = ({ status }: Pick<Link, 'status'>): boolean => LEFT_OUT.some((each) => each === status);

/** Whether a subject in this region could belong to the area. False only where `classifyLinks` gives `elsewhere`. */
export function mayLieIn(region: string, area: string): boolean {
  const [place, within] = [findCanonicalRegion(region), findCanonicalRegion(area)];
  return within !== undefined && (!place || regionsOverlap(place, within));
}

/** The records that count. Their subjects are numbered, since an id differs from one computer to the next. */
export function includedSources(links: readonly Link[] = []): (LinkedWorking & { readonly record: Assessment })[] {
  const numbers = new Map<string, string>();
  return links.flatMap(({ status, record }) => {
    if (status !== 'included') return [];
    const { id, context, work, finalised } = record;
    const { subjectId, outlet } = context.record;
    const unit = getOrCreate(numbers, subjectId, () => String(numbers.size + 1));
    return { id, name: recordName(context), unit, outlet, work, offered: (finalised?.today ?? work).offered, record };
  });
}

/** Whether its figures depend on the records that it lists. */
export function drawsOnLinks({ method, context, links }: Pick<Assessment, 'method' | 'context' | 'links'>): boolean {
  return links !== undefined && !method.linking?.onlyCompares?.(new Scope(method.fields, context.record.input));
}

/** The input of a record that an import or a new year makes. If it lacks what its sources give, it draws on them. */
export function startingToDraw({ method: id, input }: Pick<SourceRecord, 'method' | 'input'>): Raw {
  const method = findMethod(id);
  const draws = method?.linking?.needsSources?.(new Scope(method.fields, input));
  return draws ? { ...method?.topics[0].start, ...input } : input;
}

const isComplete = ({ state, findings }: Assessment): boolean =>
  state !== 'incomplete' && !findings.some(({ code }) => code === 'other-year' || code === 'outdated-pack');

function statusByRecord(candidates: readonly Assessment[], { accepts }: Linking): (record: Assessment) => LinkStatus {
  const counted = runToEnd(
    countVillages(candidates, {
      subjectOf: ({ context }) => toComparable(context),
      outletOf: ({ context }) => context.record.outlet,
      isComplete,
      contentOf: ({ context, work }) => contentHash(context.record, resultAmounts(work)),
    }),
  );
  return (record) => {
    const { method, context } = record;
    // One side of a conflict says nothing certain about its kind.
    const isExcluded = accepts && !context.isInConflict && !accepts(new Scope(method.fields, context.record.input));
    return isExcluded ? 'excluded' : counted.statusOf(record);
  };
}

/** Decides which of a project's records this one draws on. `scope` is its input. */
export function classifyLinks(
  { subject, record: own }: RecordContext,
  linking: Linking,
  scope: Scope,
  records: readonly Assessment[],
): Link[] {
  const isOwnSubject = linking.within === 'subject';
  const area = findCanonicalRegion(subject.region);
  if (!area && !isOwnSubject) return [];
  const candidates = records.filter(
    ({ method, context }) =>
      linking.methods.includes(method.id) && (!isOwnSubject || context.record.subjectId === own.subjectId),
  );
  const byId = [...candidates].sort((a, b) => (a.id < b.id ? -1 : 1));
  const ownStatusOf = linking.isKeyUnitFuel ? statusByKeyUnit(byId) : statusByRecord(byId, linking);
  const part = linking.isByOutlet && outletKey(own.outlet);
  const statusOf = (record: Assessment): LinkStatus =>
    part && part !== outletKey(record.context.record.outlet) ? 'excluded' : ownStatusOf(record);
  const takesUnplaced = linking.takesUnplaced?.(scope);

  function statusIn(record: Assessment, within: Region): LinkStatus {
    const served = linking.servedRegion?.(new Scope(record.method.fields, record.context.record.input));
    const place = served ? findCanonicalRegion(served) : subjectRegion(record.context.subject);
    const status = statusOf(record);
    const isIrrelevant = status === 'excluded' || status === 'elsewhere' || status === 'sameUnit';
    // Without a region it may belong anywhere, so no total is complete.
    if (!place) return isIrrelevant ? status : 'incomplete';
    if (liesIn(place, within)) return status;
    if (!liesIn(within, place)) return 'elsewhere';
    return takesUnplaced || status === 'duplicate' || isIrrelevant ? status : 'unplaced';
  }
  // An area's parts add up, so each would deduct the same sources again.
  const isPart = !isOwnSubject && !linking.isVillageSum && coversPartOfRegion({ subject, record: own });
  return candidates.map((record): Link => {
    const status = area && !isOwnSubject ? statusIn(record, area) : statusOf(record);
    return { record, status: isPart && status !== 'elsewhere' ? 'ofWholeArea' : status };
  });
}
