import { forEachSliced, groupSliced, type Sliced } from '../../calc/sliced';
import { ALL_PARTS, findMethod, METHODS } from '../../methods';
import { type Part, PARTS } from '../../methods/definition/parts';
import type { Project, Subject } from '../../records/entities';
import { findCanonicalRegion } from '../../records/places';
import { isCounted, type LedgerEntry } from '../entry';
import { rollUp } from '../ledger';
import { contains, type Place, regionPlace, WHOLE_COUNTRY } from '../place-tree';
import { projectEdition } from '../project-edition';
import type { Summary } from '../summary';
import { includesPart, sliceOf } from '../total';
import { listUnsettled, type Unsettled } from '../unsettled';
import { buildCoverage } from './coverage';

// How far a project has come with each part of the totals.

export interface PartProgress {
  readonly part: Part;
  readonly status: 'done' | 'begun' | 'missing' | 'notApplicable';
  readonly records: readonly Summary[];
  /** Those that are incomplete, the blank ones of a new year included. */
  readonly unfinished: readonly Summary[];
  /** How many other questions keep its total partial. */
  readonly unsettled: number;
  /** How many units on the roster have not reported, and are or may be of it. */
  readonly unreported: number;
  /** Set if its records by area leave some of the project's area out. */
  readonly isPartlyCovered: boolean;
  /** The titles of the forms that each give a share of it, and that it still lacks. */
  readonly lackingForms: readonly string[];
}

export interface Checklist {
  readonly parts: readonly PartProgress[];
  /** As 待处理 counts them. */
  readonly unsettled: number;
  /** Undefined without a roster. */
  readonly unreported?: number;
}

interface Roster {
  readonly units: readonly Subject[];
  readonly isVillage: (unit: Subject) => boolean;
}

const SITE_PARTS = ALL_PARTS.filter(({ isByArea }) => !isByArea);

/** The parts that each unreported unit may be of. A roster states no class, so a site without records may be of any. */
function* listUnreported(roster: Roster, entries: readonly LedgerEntry[]): Sliced<(readonly Part[])[]> {
  if (roster.units.length === 0) return [];
  const partOf = new Map<Summary, Part>();
  yield* forEachSliced(entries, ({ record, part }) => partOf.set(record, part));
  const reporters = (yield* buildCoverage(roster.units, [...partOf.keys()])).flatMap((each) => each.reporters);
  const unreported: (readonly Part[])[] = [];
  yield* forEachSliced(reporters, ({ status, subject, records }) => {
    if (status !== 'missing') return;
    const own = records.flatMap((record) => partOf.get(record) ?? []);
    unreported.push(own.length > 0 ? own : roster.isVillage(subject) ? [PARTS.rural] : SITE_PARTS);
  });
  return unreported;
}

function covers(areas: readonly Place[], place: Place): boolean {
  if (areas.some((area) => contains(area, place))) return true;
  const children = place.region?.children.filter(({ isRetired }) => !isRetired) ?? [];
  return children.length > 0 && children.every((child) => covers(areas, regionPlace(child)));
}

/** A part by area is whole once its records cover the project's area, with each share of it if it has shares. */
function findGaps(part: Part, entries: readonly LedgerEntry[], whole: Place) {
  const counted = part.isByArea ? entries.filter((entry) => !entry.isVillage && isCounted(entry)) : [];
  const areas = counted.filter(({ place }) => place.kind !== 'rest').map(({ area }) => area);
  const lacking = METHODS.filter(({ id, part: own, counting }) => {
    if (own !== part || !counting?.isShareOfPart) return false;
    const given = counted.flatMap(({ record, area }) => (record.method === id ? area : []));
    return counted.some(
      ({ record, area }) => findMethod(record.method)?.counting?.isShareOfPart && !covers(given, area),
    );
  });
  return {
    isPartlyCovered: counted.length > 0 && (whole === WHOLE_COUNTRY ? areas.length === 0 : !covers(areas, whole)),
    lackingForms: lacking.map(({ topics }) => topics[0].title),
  };
}

function* progressOf(
  part: Part,
  entries: readonly LedgerEntry[],
  questions: readonly Unsettled[],
  whole: Place,
  unreported: number,
): Sliced<PartProgress> {
  const scope = { place: WHOLE_COUNTRY, sourceClass: part.sourceClass, part };
  const waitedFor = new Set<LedgerEntry>();
  let unsettled = 0;
  yield* forEachSliced(entries.length > 0 ? questions : [], ({ kind, entries: involved }) => {
    const own = kind === 'incomplete' && involved.find((entry) => entry.part === part);
    if (own) waitedFor.add(own);
    else if (involved.some((entry) => includesPart(scope, entry.part))) unsettled += 1;
  });
  // Data that may not be used leave nothing to do once another record replaces them.
  const unfinished = entries.filter(
    (entry) => waitedFor.has(entry) || (entry.record.state === 'incomplete' && !entry.record.figures.isOnlyIneligible),
  );
  const gaps = findGaps(part, entries, whole);
  const isBegun = entries.some(({ record, isComplete }) => isComplete || !record.isEmpty);
  const hasGaps = gaps.isPartlyCovered || gaps.lackingForms.length > 0;
  const isDone = unfinished.length + unsettled + unreported === 0 && !hasGaps;
  return {
    part,
    status: isBegun ? (isDone ? 'done' : 'begun') : 'missing',
    records: entries.map(({ record }) => record),
    unfinished: unfinished.map(({ record }) => record),
    unsettled,
    unreported: entries.length > 0 ? unreported : 0,
    ...gaps,
  };
}

/** A part is done when it has figures, and nothing that the user could still do about it is known. */
export function* buildChecklist(project: Project, records: readonly Summary[], roster: Roster): Sliced<Checklist> {
  const ledger = yield* rollUp(records, projectEdition(project, records), project.notApplicable);
  const all = sliceOf(ledger, { place: WHOLE_COUNTRY });
  const entries = all.subtotals.flatMap((subtotal) => subtotal.entries);
  const byPart = yield* groupSliced(entries, ({ part }) => part);
  const questions = listUnsettled(all);
  yield;
  const unreported = yield* listUnreported(roster, entries);
  const whole = regionPlace(findCanonicalRegion(project.region));
  const parts: PartProgress[] = [];
  for (const part of ALL_PARTS) {
    const awaited = unreported.filter((each) => each.includes(part)).length;
    const progress = yield* progressOf(part, byPart.get(part) ?? [], questions, whole, awaited);
    parts.push(ledger.notApplicable.includes(part) ? { ...progress, status: 'notApplicable' } : progress);
    yield;
  }
  return {
    parts,
    unsettled: questions.length,
    ...(roster.units.length > 0 && { unreported: unreported.length }),
  };
}
