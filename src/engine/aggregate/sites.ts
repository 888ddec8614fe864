import { groupBy } from '../calc/group-by';
import { forEachSliced, type Sliced } from '../calc/sliced';
import type { Substance } from '../calc/substance';
import { findMethod } from '../methods';
import { SUBJECT_CLASSES, type SubjectClass } from '../methods/definition/keys';
import type { Method } from '../methods/definition/method';
import { type Edition, EDITION_LABELS, type Part, PARTS, UNCLASSIFIED } from '../methods/definition/parts';
import { findDuplicates } from '../records/duplicates';
import { areDifferentOutlets, outletKey } from '../records/outlets';
import { allFlowKeys, parseSubstanceKey } from '../records/substances';
import { byId, type LedgerEntry, isCopy, isCounted, type Omission } from './entry';
import { leaveOut, leaveOutDuplicates, unsettledBy } from './leave-out';
import { isMeasurement, isMonitoring, siteMediaOf, WATER_ONLY } from './outlet-figures';
import { settleSubject } from './subject';
import type { Summary } from './summary';

// Decides which records of factories and central facilities count, and in which class.

const STATED_PARTS: Readonly<Record<SubjectClass, Part>> = {
  工业企业: PARTS.key,
  污水处理厂: PARTS.sewagePlant,
  垃圾或危险废物处理厂: PARTS.waste,
};

export const subjectClassOfPart = (part: Part): SubjectClass | undefined =>
  SUBJECT_CLASSES.find((each) => STATED_PARTS[each] === part);

/** Tests, without a ledger, whether a record is of a part. Monitoring is of the class that it or its subject has. */
export function createPartFilter(records: readonly Summary[], partId: string): (record: Summary) => boolean {
  const isMonitored = ({ method }: Summary) => isMeasurement(findMethod(method)?.precedence);
  const partOf = (record: Summary) =>
    isMonitored(record)
      ? record.figures.unitClass && STATED_PARTS[record.figures.unitClass]
      : findMethod(record.method)?.part;
  const subjects = new Set(records.flatMap((record) => (partOf(record)?.id === partId ? record.subjectId : [])));
  return (record) => (partOf(record) ? partOf(record)?.id === partId : subjects.has(record.subjectId));
}

const statedPart = ({ record: { figures } }: LedgerEntry): Part | undefined =>
  figures.unitClass && STATED_PARTS[figures.unitClass];

/** Sets monitoring records' class: the stated one, or the one that the subject's other records agree on. Never from a name. */
function classify(site: readonly LedgerEntry[]): void {
  const stated = new Set(site.flatMap((entry) => statedPart(entry) ?? []));
  const [agreed, another] =
    stated.size > 0 ? stated : new Set(site.flatMap((each) => (isMonitoring(each) ? [] : each.part)));
  for (const entry of site.filter(isMonitoring))
    entry.part = statedPart(entry) ?? (agreed && !another ? agreed : UNCLASSIFIED);
}

/** The class that all of a subject's classified records agree on. */
export function findSubjectClass(site: readonly LedgerEntry[]): SubjectClass | undefined {
  const [agreed, another] = SUBJECT_CLASSES.filter((each) => site.some(({ part }) => part === STATED_PARTS[each]));
  return another ? undefined : agreed;
}

const NO_CLASS = '无法判断该单位是工业企业，还是集中式污染治理设施。请选择单位类别。';

function askClass(site: readonly LedgerEntry[]): void {
  const entries = site.filter((entry) => entry.part === UNCLASSIFIED && !isCopy(entry));
  const question = { kind: 'class', entries } as const;
  for (const entry of entries) {
    leaveOut(entry, { ...unsettledBy(question, NO_CLASS), keys: allFlowKeys(Object.keys(entry.counted)) });
  }
}

const substancesOf = ({ results }: LedgerEntry): string[] => Object.keys(results).map(comparableSubstance);

/** Whether records of two subjects would count something twice, if the subjects were the same. */
function wouldDoubleCount(a: LedgerEntry, b: LedgerEntry): boolean {
  if (a.record.subjectId === b.record.subjectId) return false;
  const isLike = a.record.topicId === b.record.topicId;
  if (isLike && areDifferentOutlets(a.record.outlet, b.record.outlet)) return false;
  const [own, others] = [substancesOf(a), substancesOf(b)];
  if (own.length === 0 || others.length === 0) return isLike;
  // Under the first census, facilities of different kinds always add up.
  const areAdded = !isLike && a.edition === 'census' && b.edition === 'census';
  return !areAdded && own.some((key) => others.includes(key));
}

const extentOf = (entry: LedgerEntry): Pick<Omission, 'keys' | 'media'> =>
  entry.isComplete ? { keys: allFlowKeys(Object.keys(entry.results)) } : { media: siteMediaOf(entry) };

/** A landfill's leachate is the waste water that is measured at its outlet. */
const comparableSubstance = (key: string): string => parseSubstanceKey(key).replace(/^leachate$/, 'wastewater');

/** Whether records of these methods can cover one source under both editions, so that the totals must prefer one. */
export function mayHaveRivalEditions(methodIds: readonly string[]): boolean {
  const methods = methodIds.flatMap((id) => findMethod(id) ?? []);
  const isFacility = ({ part, precedence }: Method) =>
    precedence !== undefined && (part !== PARTS.key || isMeasurement(precedence));
  const areRivals = (a: Method, b: Method) => a.part === b.part || (isFacility(a) && isFacility(b));
  return methods.some((a) => methods.some((b) => a.edition !== b.edition && areRivals(a, b)));
}

/** Where both editions give a substance, all of its flows come from the preferred edition. */
function chooseEdition(entries: readonly LedgerEntry[], edition: Edition): void {
  const rivals = entries.filter((entry) => entry.part !== PARTS.key || isMonitoring(entry));
  const text = `本单位的该污染物，按两版手册均有核算，只采用${EDITION_LABELS[edition]}的。`;
  for (const by of rivals.filter((entry) => entry.edition === edition)) {
    const given = new Set(Object.keys(by.counted).map(comparableSubstance));
    for (const entry of rivals.filter((each) => each.edition !== edition)) {
      const keys = new Set(Object.keys(entry.counted).filter((key) => given.has(comparableSubstance(key))));
      if (keys.size > 0) leaveOut(entry, { cause: 'edition', text, by, keys });
    }
  }
}

const IN_OTHER_CLASSES = '污水处理厂的水污染物已计入工业源和生活源，不计入集中式污染治理设施的总量。';
const NO_MEDIUM = '未注明该污染物是随废水还是随废气排出的，不能与其他单位相加。请在记录中选择“类别”。';

function leaveOutByMedium(entry: LedgerEntry, substances: ReadonlyMap<string, Substance>): void {
  const mediumOf = (key: string) => substances.get(parseSubstanceKey(key))?.medium;
  if (entry.part === PARTS.sewagePlant && siteMediaOf(entry) === WATER_ONLY) {
    // Even an incomplete record does not make the total partial, but any question about it stays open.
    entry.omissions = entry.omissions
      .filter(({ cause, question }) => question ?? cause === 'duplicate')
      .map((each) => ({ ...each, keys: new Set() }));
    leaveOut(entry, { cause: 'apart', text: IN_OTHER_CLASSES, media: WATER_ONLY });
  }
  const keys = new Set(Object.keys(entry.counted).filter((key) => !mediumOf(key)));
  if (keys.size > 0) leaveOut(entry, { cause: 'unsettled', text: NO_MEDIUM, keys });
}

const subjectIdOf = ({ record }: LedgerEntry): string => record.subjectId;

/** `blocked` are the records that are already left out. They still help to determine their subject's class. */
export function* settleSites(
  entries: readonly LedgerEntry[],
  blocked: readonly LedgerEntry[],
  edition: Edition,
  substances: ReadonlyMap<string, Substance>,
): Sliced<void> {
  const sites = groupBy([...entries, ...blocked], subjectIdOf);
  const sizeOf = (entry: LedgerEntry) => sites.get(subjectIdOf(entry))?.length ?? 0;
  // If a subject was entered twice, the copies that count all come from the one with the most records.
  const ordered = [...entries].sort(
    (a, b) => sizeOf(b) - sizeOf(a) || subjectIdOf(a).localeCompare(subjectIdOf(b), 'en') || byId(a, b),
  );
  const duplicates = yield* findDuplicates(ordered, {
    subjectOf: ({ record }) => record,
    contentOf: ({ isComplete, record }) =>
      isComplete ? `${record.method} ${outletKey(record.outlet)} ${record.figures.content}` : undefined,
    overlap: wouldDoubleCount,
  });
  leaveOutDuplicates(duplicates, extentOf);

  yield* forEachSliced(sites.values(), (site) => {
    classify(site);
    if (site.length > 1) for (const entry of site) entry.site = site;
    const undecided = site.filter(({ omissions }) => omissions.length === 0);
    const editions = groupBy(undecided, (entry) => entry.edition);
    for (const own of editions.values()) settleSubject(own, substances);
    for (const entry of site) leaveOutByMedium(entry, substances);
    if (editions.size > 1) chooseEdition(site.filter(isCounted), edition);
    askClass(site);
  });
}
