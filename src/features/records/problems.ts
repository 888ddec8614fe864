import { ANOMALY_LABELS, type AnomalyKind, REASON_LABEL, type Summary } from '../../engine/aggregate';
import type { FindingCode } from '../../engine/calc';
import type { Review } from '../../ui/data/use-review';
import { NOTHING } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';

/** What is known about the records besides their summaries. */
export interface RecordRemarks extends Pick<Review, 'anomalies' | 'explained' | 'stateOf'> {
  /** The open and the unread notes, by the record's id. */
  readonly notes: ReadonlyMap<string, readonly unknown[]>;
}

const LABELS: Partial<Record<FindingCode | AnomalyKind | 'fork' | 'open-note', string>> = {
  conflict: '有冲突',
  fork: '冲突副本',
  'open-note': '有未处理或未读的批注',
  missing: '有漏填',
  invalid: '填写有误',
  inconsistent: '前后矛盾',
  'no-coefficient': '缺系数',
  'no-source': '缺引用的记录',
  ineligible: '数据不可用',
  'needs-review': '校核待核查',
  implausible: '数值可疑',
  'possible-slip': '疑似单位弄错',
  'flush-exceeds-toilets': '厕所户数不符',
  'suspect-coefficient': '系数存疑',
  adjusted: '已按规定调整',
  'shared-material': '原料用量共用',
  'partial-total': '合计不全',
  'unknown-input': '有多余的数据',
  'unused-override': '改用的数值已失效',
  ...ANOMALY_LABELS,
};

const ANY = 'any';
const OTHER = 'other';
const EXPLAINED = 'explained';

/** The kinds of problem that the list can be filtered by, in the order of the filter's options. */
export const PROBLEM_LABELS: ReadonlyMap<string, string> = new Map([
  [ANY, '有任何问题'],
  ...Object.entries(LABELS),
  [OTHER, '其他问题'],
  [EXPLAINED, `已填写${REASON_LABEL}`],
]);

/** Runs for every record at each change of filter, so a record without problems allocates nothing. */
export function listProblemKinds({ id, findings, isFork }: Summary, { anomalies, explained, notes }: RecordRemarks) {
  const own = anomalies.get(id) ?? NOTHING;
  if (findings.length === 0 && own.length === 0 && !isFork && !notes.has(id))
    return explained.has(id) ? [EXPLAINED] : NOTHING;
  const kinds = new Set([ANY, ...findings.map(({ code }) => (code in LABELS ? code : OTHER))]);
  for (const { kind } of own) kinds.add(kind);
  if (isFork) kinds.add('fork');
  if (notes.has(id)) kinds.add('open-note');
  if (explained.has(id)) kinds.add(EXPLAINED);
  return [...kinds];
}

/** A record's findings and anomalies, each with a link to where it can be fixed. */
export function listProblems({ id, subjectId, name, findings }: Summary, { anomalies }: RecordRemarks) {
  const fromFindings = findings.map((finding) => ({
    label: PROBLEM_LABELS.get(finding.code) ?? '其他问题',
    isError: finding.level === 'error',
    message: finding.message,
    to: finding.code === 'conflict' ? routes.conflicts : routes.record(id),
    state: { field: finding.path, id: finding.id },
  }));
  const fromAnomalies = (anomalies.get(id) ?? NOTHING).map(({ kind, describe, path }) => ({
    label: ANOMALY_LABELS[kind],
    isError: false,
    message: describe(),
    to:
      kind === 'declared'
        ? routes.declaredOf(name)
        : kind === 'duplicate' || kind === 'site'
          ? routes.unsettledIn({ unit: subjectId })
          : routes.record(id),
    state: { field: path },
  }));
  return [...fromFindings, ...fromAnomalies];
}
