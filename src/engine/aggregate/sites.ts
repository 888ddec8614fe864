import { groupBy } from '../calc/group-by';
import { forEachSliced, type Sliced } from '../calc/sliced';
import type { Substance } from '../calc/substance';
import { findMethod } from '../methods';
import type { UnitClass } from '../methods/definition/keys';
import type { Method } from '../methods/definition/method';
import { type Edition, EDITION_LABELS, type Part, PARTS, UNCLASSIFIED } from '../methods/definition/parts';
import { findDuplicates } from '../records/duplicates';
import { areOtherOutlets, outletKey } from '../records/outlets';
import { allFlowsOf, substanceKeyIn } from '../records/substances';
import { leaveOutDuplicates } from './duplicates';
import { asking, byId, type Entry, isCounted, leaveOut, type Omission } from './entry';
import { mediaOf, WATER } from './site-media';
import { settleUnit } from './unit';
import { isMeasurement, standingOf } from './unit-figures';

// Factories and central facilities: which units count, and in which class.

const isMonitoring = (entry: Entry): boolean => isMeasurement(standingOf(entry));

const STATED_PARTS: Readonly<Record<UnitClass, Part>> = {
  工业企业: PARTS.key,
  污水处理厂: PARTS.sewagePlant,
  垃圾或危险废物处理厂: PARTS.waste,
};

const statedPart = ({ record: { figures } }: Entry): Part | undefined =>
  figures.unitClass && STATED_PARTS[figures.unitClass];

/** A monitoring record may say what its unit is, or the unit's other records may all agree on it. A name tells nothing. */
function classify(unit: readonly Entry[]): void {
  const stated = new Set(unit.flatMap((entry) => statedPart(entry) ?? []));
  const [told, another] =
    stated.size > 0 ? stated : new Set(unit.flatMap((each) => (isMonitoring(each) ? [] : each.part)));
  for (const entry of unit.filter(isMonitoring))
    entry.part = statedPart(entry) ?? (told && !another ? told : UNCLASSIFIED);
}

const NO_CLASS = '看不出这个单位是工业企业，还是集中式污染治理设施。请选择单位类别。';

function askClass(unit: readonly Entry[]): void {
  const entries = unit.filter(
    (entry) => entry.part === UNCLASSIFIED && entry.omissions.every(({ cause }) => cause !== 'duplicate'),
  );
  const question = { kind: 'class', entries } as const;
  for (const entry of entries) {
    leaveOut(entry, { ...asking(question, NO_CLASS), keys: allFlowsOf(Object.keys(entry.counted)) });
  }
}

const substancesOf = ({ results }: Entry): string[] => Object.keys(results).map(sourceIn);

/** Whether records of two units would count something twice, if the units were one. */
function overlap(a: Entry, b: Entry): boolean {
  if (a.record.subjectId === b.record.subjectId) return false;
  const isLike = a.record.topicId === b.record.topicId;
  if (isLike && areOtherOutlets(a.record.outlet, b.record.outlet)) return false;
  const [own, others] = [substancesOf(a), substancesOf(b)];
  if (own.length === 0 || others.length === 0) return isLike;
  // The first census's facilities of different kinds only add up.
  const areAdded = !isLike && a.edition === 'census' && b.edition === 'census';
  return !areAdded && own.some((key) => others.includes(key));
}

const extentOf = (entry: Entry): Pick<Omission, 'keys' | 'media'> =>
  entry.isComplete ? { keys: allFlowsOf(Object.keys(entry.results)) } : { media: mediaOf(entry) };

/** A landfill's leachate is the waste water that is measured at its outlet. */
const sourceIn = (key: string): string => substanceKeyIn(key).replace(/^leachate$/, 'wastewater');

/** Whether records of these methods can account for one source by both editions, so that the totals must prefer one. */
export function mayHaveRivalEditions(methodIds: readonly string[]): boolean {
  const methods = methodIds.flatMap((id) => findMethod(id) ?? []);
  const isFacility = ({ part, standing }: Method) =>
    standing !== undefined && (part !== PARTS.key || isMeasurement(standing));
  const areRivals = (a: Method, b: Method) => a.part === b.part || (isFacility(a) && isFacility(b));
  return methods.some((a) => methods.some((b) => a.edition !== b.edition && areRivals(a, b)));
}

/** Where both editions give a substance, all its flows are the chosen one's. */
function chooseEdition(entries: readonly Entry[], edition: Edition): void {
  const rivals = entries.filter((entry) => entry.part !== PARTS.key || isMonitoring(entry));
  const text = `本单位的这种污染物，两版手册都算了，只取${EDITION_LABELS[edition]}的。`;
  for (const by of rivals.filter((entry) => entry.edition === edition)) {
    const given = new Set(Object.keys(by.counted).map(sourceIn));
    for (const entry of rivals.filter((each) => each.edition !== edition)) {
      const keys = new Set(Object.keys(entry.counted).filter((key) => given.has(sourceIn(key))));
      if (keys.size > 0) leaveOut(entry, { cause: 'edition', text, by, keys });
    }
  }
}

const IN_OTHER_CLASSES = '污水处理厂的水污染物已算在工业源和生活源里，不计入集中式污染治理设施的总量。';
const NO_MEDIUM = '没有注明这种污染物是随废水还是随废气排出的，不能与别的单位相加。请在记录里选上“类别”。';

function setApart(entry: Entry, substances: ReadonlyMap<string, Substance>): void {
  const mediumOf = (key: string) => substances.get(substanceKeyIn(key))?.medium;
  if (entry.part === PARTS.sewagePlant && mediaOf(entry) === WATER) {
    // Even an unfinished one leaves no hole, though a question about it still stands.
    entry.omissions = entry.omissions
      .filter(({ cause, question }) => question ?? cause === 'duplicate')
      .map((each) => ({ ...each, keys: new Set() }));
    leaveOut(entry, { cause: 'apart', text: IN_OTHER_CLASSES, media: WATER });
  }
  const keys = new Set(Object.keys(entry.counted).filter((key) => !mediumOf(key)));
  if (keys.size > 0) leaveOut(entry, { cause: 'unsettled', text: NO_MEDIUM, keys });
}

const subjectOf = ({ record }: Entry): string => record.subjectId;

/** `held` are the records that are left out already. They still tell their unit's class. */
export function* settleSites(
  entries: readonly Entry[],
  held: readonly Entry[],
  edition: Edition,
  substances: ReadonlyMap<string, Substance>,
): Sliced<void> {
  const units = groupBy([...entries, ...held], subjectOf);
  const sizeOf = (entry: Entry) => units.get(subjectOf(entry))?.length ?? 0;
  // Where a unit was entered twice, all that count are of the entry that has most records.
  const ordered = [...entries].sort(
    (a, b) => sizeOf(b) - sizeOf(a) || subjectOf(a).localeCompare(subjectOf(b), 'en') || byId(a, b),
  );
  const duplicates = yield* findDuplicates(ordered, {
    unitOf: ({ record }) => record,
    contentOf: ({ isComplete, record }) =>
      isComplete ? `${record.method} ${outletKey(record.outlet)} ${record.figures.content}` : undefined,
    overlap,
  });
  leaveOutDuplicates(duplicates, extentOf);

  yield* forEachSliced(units.values(), (unit) => {
    classify(unit);
    if (unit.length > 1) for (const entry of unit) entry.site = unit;
    const editions = groupBy(
      unit.filter(({ omissions }) => omissions.length === 0),
      (entry) => entry.edition,
    );
    for (const own of editions.values()) settleUnit(own, substances);
    for (const entry of unit) setApart(entry, substances);
    if (editions.size > 1) chooseEdition(unit.filter(isCounted), edition);
    askClass(unit);
  });
}
