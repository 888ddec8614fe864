import { type Finding, finding } from '../calc/finding';
import { textOf } from '../calc/raw';
import { findTopic } from '../methods';
import type { Assessment, State } from '../records/assess';
import { type RecordContext, recordName, type Subject, type Waiting } from '../records/entities';
import { hasNoAmounts } from '../records/new-year';
import { regionName } from '../reference/regions';
import { type Figures, figuresOf, NO_FIGURES } from './figures';
import { type Measures, measuresOf, NO_MEASURES } from './measures';

/** What storage knows of a record, apart from its contents. */
interface Standing {
  readonly id: string;
  readonly dossier: RecordContext;
  readonly isDeleted: boolean;
  readonly createdAt?: number;
  readonly updatedAt: number;
}

/** All that lists and totals need of a record, so that they read neither it nor its working. */
export interface Summary extends Subject {
  readonly township: string;
  readonly id: string;
  readonly subjectId: string;
  readonly outlet: string;
  readonly method: string;
  readonly topicId: string;
  readonly state: State;
  /** Its first errors and warnings, and the first of every other kind that it has. */
  readonly findings: readonly Omit<Finding, 'fixes'>[];
  readonly figures: Figures;
  readonly measures: Measures;
  /** Set while none of the year's amounts has been entered. */
  readonly isEmpty?: true;
  /** Set once it is finalised. */
  readonly fingerprint?: string;
  readonly importId?: string;
  readonly waiting?: Waiting;
  readonly isFork: boolean;
  readonly isDeleted: boolean;
  readonly createdAt: number;
  readonly updatedAt: number;
}

const MOST_FINDINGS = 8;
const UNREADABLE = finding(
  'invalid',
  '这条记录打不开。它可能已损坏，或出自较新的版本；请从它的“历史”恢复，或换用较新的版本。',
);

const isKept = ({ code }: Finding, at: number, all: readonly Finding[]): boolean =>
  at < MOST_FINDINGS || all.findIndex((each) => each.code === code) === at;

/** `assessment` is undefined for a record that cannot be worked out. Nothing in it is then taken on trust. */
export function summaryOf(stored: Standing, assessment: Assessment | undefined): Summary {
  const { id, isDeleted, createdAt = 0, updatedAt } = stored;
  const { subject, record } = (assessment ?? stored).dossier;
  const findings = (assessment?.findings ?? [UNREADABLE]).filter(({ level }) => level !== 'note');
  return {
    id,
    subjectId: textOf(record.subjectId),
    name: textOf(subject.name),
    region: textOf(subject.region),
    township: textOf(subject.township),
    censusCode: textOf(subject.censusCode),
    creditCode: textOf(subject.creditCode),
    outlet: textOf(record.outlet),
    method: textOf(record.method),
    topicId: assessment?.topic.id ?? '',
    state: assessment?.state ?? 'incomplete',
    findings: findings.filter(isKept).map(({ fixes: _fixes, ...rest }) => rest),
    figures: assessment ? figuresOf(assessment) : NO_FIGURES,
    fingerprint: assessment?.finalised?.final.fingerprint,
    measures: assessment ? measuresOf(assessment) : NO_MEASURES,
    ...(assessment && hasNoAmounts(assessment) && { isEmpty: true }),
    ...(record.source?.importId && { importId: record.source.importId }),
    ...(assessment && record.waiting && { waiting: record.waiting }),
    ...(Array.isArray(stored.dossier.subject.distinctFrom) && { distinctFrom: stored.dossier.subject.distinctFrom }),
    isFork: record.forkOf !== undefined,
    isDeleted,
    createdAt,
    updatedAt,
  };
}

export const listedName = (summary: Summary): string => recordName({ subject: summary, record: summary });

export const topicTitle = ({ topicId }: Summary): string => findTopic(topicId)?.topic.title ?? '未知';

const words = new WeakMap<Summary, readonly string[]>();

/** What a search looks through. It is the same list each time, so that the search can keep its pinyin. */
export function wordsOf(summary: Summary): readonly string[] {
  const known = words.get(summary) ?? listWords(summary);
  words.set(summary, known);
  return known;
}

function listWords(summary: Summary): string[] {
  const { region, township, censusCode, creditCode, fingerprint = '' } = summary;
  return [
    listedName(summary),
    topicTitle(summary),
    regionName(region),
    township,
    region,
    censusCode,
    creditCode,
    fingerprint,
  ];
}
