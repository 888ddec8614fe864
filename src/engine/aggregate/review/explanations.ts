import { type Finding, finding } from '../../calc/finding';
import { hashOf } from '../../calc/hash';
import { resultAmounts } from '../../records/amounts';
import type { Assessment, RecordState } from '../../records/assess';
import type { Explained } from '../../records/note';
import { extractMeasures } from '../measures';
import type { Summary } from '../summary';
import { type AnomaliesById, type Anomaly, ANOMALY_LABELS } from './anomaly';

// A doubt counts as a warning until the user has mended the record, or has given a reason for its figures.

export const REASON_LABEL = '变化原因';

/** A reason that the user has recorded. */
export interface Explanation {
  readonly author: string;
  readonly text: string;
  readonly explains: Explained;
}

/** By record id, oldest first. */
export type ExplanationsById = ReadonlyMap<string, readonly Explanation[]>;

/** Of a record's figures alone, so that correcting its name or finalising it does not void a reason. */
export function figuresHash({ figures, measures }: Pick<Summary, 'figures' | 'measures'>): string {
  const inputs = [...Object.values(measures.sizes), ...(measures.amounts ?? []).map(([, , value]) => value)];
  const results = Object.entries(figures.results).map(([key, value]) => `${key} ${value}`);
  return hashOf([inputs.map(String).sort(), results.sort()]).slice(0, 16);
}

/** What a reason given now would explain. */
export const toExplained = (record: Summary, anomalies: readonly Anomaly[]): Explained => ({
  figures: figuresHash(record),
  doubts: anomalies.flatMap(({ basis }) => basis?.() ?? []),
});

/** The reasons that were given for the figures that a record has now. */
function currentReasons(record: Pick<Summary, 'figures' | 'measures'>, all: readonly Explanation[]): Explanation[] {
  const hash = figuresHash(record);
  return all.filter(({ explains }) => explains.figures === hash);
}

/** A project's doubts, parted by whether a reason has been given. */
export interface Doubts {
  /** Those that count as warnings. */
  readonly anomalies: AnomaliesById;
  readonly explained: ReadonlyMap<string, readonly { readonly anomaly: Anomaly; readonly reason: Explanation }[]>;
}

export function applyExplanations(records: readonly Summary[], found: AnomaliesById, given: ExplanationsById): Doubts {
  const explained = new Map<string, { anomaly: Anomaly; reason: Explanation }[]>();
  if (given.size === 0) return { anomalies: found, explained };
  const anomalies = new Map(found);
  for (const record of records) {
    const [all, own] = [given.get(record.id), found.get(record.id)];
    if (!all || !own) continue;
    const latestFirst = currentReasons(record, all).reverse();
    const settled = own.flatMap((anomaly) => {
      const basis = anomaly.basis?.();
      const reason = basis && latestFirst.find(({ explains }) => explains.doubts.includes(basis));
      return reason ? { anomaly, reason } : [];
    });
    const open = own.filter((each) => !settled.some(({ anomaly }) => anomaly === each));
    if (settled.length > 0) explained.set(record.id, settled);
    if (open.length > 0) anomalies.set(record.id, open);
    else anomalies.delete(record.id);
  }
  return { anomalies, explained };
}

/** A record's state, with its doubts counted as warnings. */
export const reviewedState = ({ id, state }: Pick<Summary, 'id' | 'state'>, anomalies: AnomaliesById): RecordState =>
  state === 'complete' && anomalies.has(id) ? 'warnings' : state;

export const anomalyFinding = ({ kind, describe, path }: Anomaly): Finding =>
  finding('implausible', `${ANOMALY_LABELS[kind]}：${describe()}`, {
    level: 'warning',
    path: path ? [path] : undefined,
  });

/** For a sheet or an export: the record with the latest reason for its present figures, as a note. */
export function withReason(assessment: Assessment, given: ExplanationsById): Assessment {
  const all = given.get(assessment.id);
  if (!all) return assessment;
  const figures = { results: resultAmounts(assessment.work) };
  const reason = currentReasons({ figures, measures: extractMeasures(assessment) }, all).pop();
  if (!reason) return assessment;
  const note = finding('note', `${REASON_LABEL}：${reason.text}（${reason.author}）`);
  return { ...assessment, findings: [...assessment.findings, note] };
}

/** For an export: the record with its doubts as warnings. */
export function withDoubts(assessment: Assessment, anomalies: AnomaliesById): Assessment {
  const own = anomalies.get(assessment.id);
  if (!own) return assessment;
  const findings = [...assessment.findings, ...own.map(anomalyFinding)];
  return { ...assessment, findings, state: reviewedState(assessment, anomalies) };
}
