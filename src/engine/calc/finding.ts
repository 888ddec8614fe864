import type { Fix, Finding as PublicFinding } from './api';

export type { Fix };

export type FindingLevel = PublicFinding['level'];

export const LEVEL_LABELS: Readonly<Record<FindingLevel, string>> = { error: '错误', warning: '提醒', note: '说明' };

/** The position of an input in a record's `input`. */
export type Path = readonly (string | number)[];

/** The catalogue of findings, each with its usual level. */
const LEVELS = {
  missing: 'error',
  invalid: 'error',
  'no-coefficient': 'error',
  /** It draws on other records, and none counts. */
  'no-source': 'error',
  inconsistent: 'error',
  ineligible: 'error',
  conflict: 'error',
  waiting: 'error',
  'needs-review': 'warning',
  'suspect-coefficient': 'warning',
  adjusted: 'warning',
  implausible: 'warning',
  'possible-slip': 'warning',
  'flush-exceeds-toilets': 'warning',
  'shared-material': 'warning',
  'unknown-input': 'warning',
  'unused-input': 'warning',
  'unused-override': 'warning',
  'outdated-pack': 'warning',
  'other-year': 'warning',
  'partial-total': 'warning',
  overridden: 'note',
  'kept-pack': 'note',
  /** A blank was read as "there is none". A stored record is incomplete until the user confirms that. */
  unconfirmed: 'note',
  note: 'note',
} as const satisfies Record<string, FindingLevel>;

export type FindingCode = keyof typeof LEVELS;

export interface Finding extends PublicFinding {
  readonly code: FindingCode;
  /** The linked record and its field, if the remedy lies there. */
  readonly source?: { readonly id: string; readonly path: string };
}

interface Details {
  readonly path?: Path;
  readonly id?: string;
  readonly level?: FindingLevel;
  readonly fixes?: readonly Fix[];
}

export function finding(code: FindingCode, message: string, { path, id, level, fixes }: Details = {}): Finding {
  const result: { -readonly [K in keyof Finding]: Finding[K] } = path
    ? { level: level ?? LEVELS[code], code, path: path.length === 1 ? String(path[0]) : path.join('.'), message }
    : { level: level ?? LEVELS[code], code, message };
  if (id !== undefined) result.id = id;
  if (fixes) result.fixes = fixes;
  return result;
}

/** Sliced from an array of objects: V8 types `[]` as integers, and would recompile all arithmetic at the first finding. */
export const NO_FINDINGS: readonly Finding[] = [finding('note', '')].slice(1);

/** The union of two lists of findings. */
export function mergeFindings(a: readonly Finding[], b: readonly Finding[]): readonly Finding[] {
  if (b.length === 0 || a === b) return a;
  return a.length === 0 ? b : [...new Set([...a, ...b])];
}

/** The union of the sources' findings. */
export function findingsOf(sources: readonly { readonly findings: readonly Finding[] }[]): readonly Finding[] {
  let first = NO_FINDINGS;
  let all: Set<Finding> | undefined;
  for (const { findings } of sources) {
    if (findings.length === 0 || findings === first) continue;
    if (first.length === 0) first = findings;
    else {
      all ??= new Set(first);
      for (const each of findings) all.add(each);
    }
  }
  return all ? [...all] : first;
}

const ORDER: readonly FindingLevel[] = ['error', 'warning', 'note'];

/** Findings with the same key look the same to the user, though they may concern different cells. */
export const findingKey = ({ code, path, message }: Finding): string => `${code} ${path} ${message}`;

/** Removes duplicates, and puts errors first. */
export function dedupeFindings(findings: Iterable<Finding>, keyOf = findingKey): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const each of findings) {
    const key = keyOf(each);
    if (!distinct.has(key)) distinct.set(key, each);
  }
  return [...distinct.values()].sort((a, b) => ORDER.indexOf(a.level) - ORDER.indexOf(b.level));
}
