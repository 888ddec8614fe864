import { type Finding, finding } from '../calc/finding';
import { memoizeWeakly } from '../calc/memoize';
import { textOf } from '../calc/raw';
import { findTopic, listedTitle } from '../methods';
import { isAreaRecord, shownName } from '../records/area-subject';
import type { Assessment, RecordState } from '../records/assess';
import { type RecordContext, recordName, type Subject, type Waiting } from '../records/entities';
import { hasNoAmounts } from '../records/new-year';
import { regionName } from '../reference/regions';
import { extractFigures, NO_FIGURES, type RecordFigures } from './figures';
import { extractMeasures, type Measures, NO_MEASURES } from './measures';

/** A record with its storage metadata. */
interface StoredRecord {
  readonly id: string;
  readonly context: RecordContext;
  readonly isDeleted: boolean;
  readonly createdAt?: number;
  readonly updatedAt: number;
}

/** All that lists and totals need from a record, so that they never load the record or its working. */
export interface Summary extends Subject {
  readonly township: string;
  readonly id: string;
  readonly subjectId: string;
  readonly outlet: string;
  readonly method: string;
  readonly topicId: string;
  readonly state: RecordState;
  /** The first few errors and warnings, plus the first finding of every other code. */
  readonly findings: readonly Omit<Finding, 'fixes'>[];
  readonly figures: RecordFigures;
  readonly measures: Measures;
  /** Set while none of the year's amounts has been entered. */
  readonly isEmpty?: true;
  /** The checksum. Set once the record is finalised. */
  readonly fingerprint?: string;
  readonly importId?: string;
  readonly waiting?: Waiting;
  readonly isFork: boolean;
  readonly isDeleted: boolean;
  readonly createdAt: number;
  readonly updatedAt: number;
}

const MAX_FINDINGS = 8;
const UNREADABLE = finding(
  'invalid',
  '无法打开该记录。它可能已损坏，或出自较新的版本；请从其“历史”恢复，或换用较新的版本。',
);

const isKept = ({ code }: Finding, index: number, all: readonly Finding[]): boolean =>
  index < MAX_FINDINGS || all.findIndex((each) => each.code === code) === index;

/** `assessment` is undefined if the record cannot be calculated. Its members may then have any type. */
export function createSummary(stored: StoredRecord, assessment: Assessment | undefined): Summary {
  const { id, isDeleted, createdAt = 0, updatedAt } = stored;
  const { subject, record } = (assessment ?? stored).context;
  // The user's decisions about a subject are not frozen by finalising.
  const { distinctFrom, unitClass, trade } = stored.context.subject;
  const findings = (assessment?.findings ?? [UNREADABLE]).filter(({ level }) => level !== 'note');
  return {
    id,
    subjectId: textOf(record.subjectId),
    name: shownName({ name: textOf(subject.name), region: textOf(subject.region) }, record),
    region: textOf(subject.region),
    township: textOf(subject.township),
    censusCode: textOf(subject.censusCode),
    creditCode: textOf(subject.creditCode),
    outlet: textOf(record.outlet),
    method: textOf(record.method),
    topicId: assessment?.topic.id ?? '',
    state: assessment?.state ?? 'incomplete',
    findings: findings.filter(isKept).map(({ fixes: _fixes, ...rest }) => rest),
    figures: assessment ? extractFigures(assessment) : NO_FIGURES,
    fingerprint: assessment?.finalised?.final.fingerprint,
    measures: assessment ? extractMeasures(assessment) : NO_MEASURES,
    ...(assessment && hasNoAmounts(assessment) && { isEmpty: true }),
    ...(record.source?.importId && { importId: record.source.importId }),
    ...(assessment && record.waiting && { waiting: record.waiting }),
    ...(Array.isArray(distinctFrom) && { distinctFrom }),
    ...(unitClass && { unitClass: textOf(unitClass) }),
    ...(trade && { trade: textOf(trade) }),
    isFork: record.forkOf !== undefined,
    isDeleted,
    createdAt,
    updatedAt,
  };
}

/** For a record that is in no list: its summary has no dates. */
export const summariseAssessment = (each: Assessment): Summary =>
  createSummary({ ...each, isDeleted: false, updatedAt: 0 }, each);

export const listedName = (summary: Summary): string => recordName({ subject: summary, record: summary });

export function topicTitle({ topicId }: Summary): string {
  const found = findTopic(topicId);
  return found ? listedTitle(found.topic) : '未知';
}

/** Its name, with its topic unless the name already gives that. */
export const nameWithTopic = (summary: Summary): string =>
  isAreaRecord(summary) ? listedName(summary) : `${listedName(summary)}（${topicTitle(summary)}）`;

/** The texts that a search matches. Memoized, because the search caches pinyin by the list's identity. */
export const searchTexts = memoizeWeakly((summary: Summary): readonly string[] => {
  const { region, township, censusCode, creditCode, fingerprint = '' } = summary;
  const names = [listedName(summary), topicTitle(summary), regionName(region), township];
  return [...names, region, censusCode, creditCode, fingerprint];
});
