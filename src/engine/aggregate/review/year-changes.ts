import { forEachSliced } from '../../calc/sliced';
import { findMethod } from '../../methods';
import { SubjectIndex } from '../../records/identity';
import { outletKey } from '../../records/outlets';
import { sizesOf } from '../measures';
import type { Summary } from '../summary';
import type { ReportAnomaly } from './anomaly';
import { formatFigure, describeResult, figureToNumber, formatSize } from './format-figures';

/** The project that this one is compared with. */
export interface EarlierProject {
  readonly year: string;
  readonly records: readonly Summary[];
}

/** The projects that are available for comparison, and the chosen one. */
export interface ProjectComparison {
  readonly options: readonly { readonly value: string; readonly label: string }[];
  readonly id?: string;
  readonly earlier?: EarlierProject;
  readonly isLoading: boolean;
}

/** A change of exactly this much is not reported. */
const MAX_PERCENT = 20;

interface Change {
  readonly before: number;
  readonly now: number;
  readonly path?: string;
  /** The label, the earlier figure, the current figure and the unit. */
  readonly texts: () => readonly [string, string, string, string];
}

function sizeChanges(record: Summary, previous: Summary): Change[] {
  const { measures } = record;
  return sizesOf(record.method).flatMap(({ key, label, unit = measures.unit ?? '' }) => {
    const [before, now] = [previous.measures.sizes[key], measures.sizes[key]];
    if (before === undefined || now === undefined || measures.unit !== previous.measures.unit) return [];
    // Without the margin, floating-point error would make 3 to 3.6 more than 20 %.
    if (Math.abs(now - before) * 100 <= before * (MAX_PERCENT + 1e-9)) return [];
    return { before, now, path: measures.path ?? key, texts: () => [label, formatSize(before), formatSize(now), unit] };
  });
}

function resultChanges(record: Summary, previous: Summary): Change[] {
  return Object.entries(record.figures.results).flatMap(([key, now]) => {
    const before = previous.figures.results[key];
    if (typeof before !== 'bigint' || key.startsWith('removed.')) return [];
    // Each figure was rounded in its last place, which must not push exactly 20 % over the limit.
    if (((now > before ? now - before : before - now) - 2n) * 100n <= before * BigInt(MAX_PERCENT)) return [];
    const { label, unit } = describeResult(key);
    const texts = () => [label, formatFigure(before), formatFigure(now), unit] as const;
    return { before: figureToNumber(before), now: figureToNumber(now), texts };
  });
}

const relativeChange = ({ before, now }: Change): number => Math.abs(now - before) / before;

function describeChange(change: Change, others: number, year: string): string {
  const [label, before, now, unit] = change.texts();
  const percent = formatSize(Math.round(relativeChange({ ...change, before: change.before || 1 }) * 1000) / 10);
  const by = change.before > 0 ? `，${change.now > change.before ? '增加' : '减少'} ${percent}%` : '';
  const rest = others > 0 ? `另有 ${others} 项的变化也超过 ${MAX_PERCENT}%。` : '';
  return `${label}由 ${year} 年的 ${before} ${unit}变为 ${now} ${unit}${by}。${rest}请核对，或说明原因。`;
}

/** Whether two records of one subject match. A site may have one for water and one for gas, or a balance per substance. */
function coverSameSource(a: Summary, b: Summary): boolean {
  if (a.method !== b.method || outletKey(a.outlet) !== outletKey(b.outlet)) return false;
  if (!findMethod(a.method)?.precedence) return true;
  const [own, others] = [Object.keys(a.figures.results), Object.keys(b.figures.results)];
  return own.length > 0 && others.length > 0 ? own.some((key) => others.includes(key)) : a.topicId === b.topicId;
}

/** Reports each record with a size or result that differs by over 20 % from the same subject's earlier record. */
export function* findChanges(records: readonly Summary[], earlier: EarlierProject, report: ReportAnomaly) {
  const index = new SubjectIndex<Summary>();
  yield* forEachSliced(earlier.records, (each) => each.isDeleted || index.add(each));
  yield* forEachSliced(records, (record) => {
    const previous = index.find(record, (each) => coverSameSource(each, record));
    if (!previous) return;
    const [sizes, results] = [sizeChanges(record, previous), resultChanges(record, previous)];
    // A changed input explains the results calculated from it, so it is reported first.
    const [first] = (sizes.length > 0 ? sizes : results).sort((a, b) => relativeChange(b) - relativeChange(a) || 0);
    if (!first) return;
    const others = sizes.length + results.length - 1;
    const describe = () => describeChange(first, others, earlier.year);
    report(record.id, { kind: 'change', path: first.path, describe });
  });
}
