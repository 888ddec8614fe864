export type Level = 'error' | 'warning' | 'note';

/** Where an input stands in a record's `input`. */
export type Path = readonly (string | number)[];

/** The catalogue of findings, each with its usual level. */
const LEVELS = {
  missing: 'error',
  invalid: 'error',
  'no-coefficient': 'error',
  inconsistent: 'error',
  ineligible: 'error',
  'needs-review': 'warning',
  'suspect-coefficient': 'warning',
  adjusted: 'warning',
  implausible: 'warning',
  'possible-slip': 'warning',
  'flush-exceeds-toilets': 'warning',
  'shared-material': 'warning',
  'unknown-input': 'warning',
  'unused-override': 'warning',
  'partial-total': 'warning',
  overridden: 'note',
  note: 'note',
} as const satisfies Record<string, Level>;

export type FindingCode = keyof typeof LEVELS;

/** A correction that the page offers. Nothing applies it unasked. */
export interface Fix {
  readonly label: string;
  /** An undefined value removes what is there. */
  readonly set: readonly { readonly path: Path; readonly value: string | undefined }[];
}

export interface Finding {
  readonly level: Level;
  readonly code: FindingCode;
  /** In Chinese: what is wrong and what to do. */
  readonly message: string;
  /** The input concerned, such as `stages.0.output`. */
  readonly path?: string;
  /** The table cell or named quantity concerned, by the id that `overrides` takes. */
  readonly id?: string;
  readonly fixes?: readonly Fix[];
}

interface Details {
  readonly path?: Path;
  readonly id?: string;
  readonly level?: Level;
  readonly fixes?: readonly Fix[];
}

export function finding(code: FindingCode, message: string, { path, level, ...rest }: Details = {}): Finding {
  return { level: level ?? LEVELS[code], code, ...(path && { path: path.join('.') }), message, ...rest };
}

export const NO_FINDINGS: readonly Finding[] = [];

/** The findings of all the sources, each once. */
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

const ORDER: readonly Level[] = ['error', 'warning', 'note'];

/** Findings with the same key read the same, though they may concern different cells. */
export const findingKey = ({ code, path, message }: Finding): string => `${code} ${path} ${message}`;

/** Without repeats, errors first. */
export function tidyFindings(findings: Iterable<Finding>, keyOf = findingKey): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const each of findings) if (!distinct.has(keyOf(each))) distinct.set(keyOf(each), each);
  return [...distinct.values()].sort((a, b) => ORDER.indexOf(a.level) - ORDER.indexOf(b.level));
}
