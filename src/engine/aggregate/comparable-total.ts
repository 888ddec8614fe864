import type { Substance } from '../calc/substance';
import { findMethod } from '../methods';
import { type DeclaredItem, itemKey } from '../records/declarations';
import { parseSubstanceKey, standardSubstance } from '../records/substances';
import { substance as listed, SUBSTANCES } from '../reference/substances';
import { byId, createEntry, type LedgerEntry } from './entry';
import { leaveOutIfBlocked } from './leave-out';
import { NOWHERE } from './settle-records';
import { settleSubject } from './subject';
import type { Summary } from './summary';
import { appliesTo, needsUserAction } from './total';
import { isNmhc } from './total-keys';

// The figures of `subjectTotals`, from summaries, for comparing with those that a firm declares.

const precedenceOf = ({ method }: Pick<Summary, 'method'>) => findMethod(method)?.precedence;

/** Whether a record is a site's. The first census's facilities have their own 校核, which does change results. */
export const takesDeclarations = (record: Pick<Summary, 'method'>): boolean =>
  (precedenceOf(record) ?? 'census') !== 'census';

/** The substance that a total counts another as. */
export function totalSubstance(given: Substance): Substance {
  const standard = standardSubstance(given);
  return isNmhc(standard) ? listed('vocs') : standard;
}

/** Why a total has no figure: it is unfinished, lacks this flow or the whole substance, or leaves it to a 校核. */
export type Lack = 'unfinished' | 'flow' | 'substance' | 'checked';

function keysOf({ results, keys, record }: LedgerEntry): string[] {
  return [...Object.keys(results), ...(record.figures.unknown ?? []).map((key) => keys?.keyFor(key) ?? key)];
}

export class ComparableTotal {
  /** The substances that its records give, or will give once they are complete. */
  readonly substances: readonly Substance[];
  private readonly entries: readonly LedgerEntry[];
  private readonly checked: ReadonlySet<string>;

  /** Takes the live records of one subject. */
  constructor(records: readonly Summary[]) {
    const known = new Map(SUBSTANCES.map((each) => [each.key, each]));
    const all = records.map((record) => createEntry(record, NOWHERE, known)).sort(byId);
    // A record that cannot be read may be any kind, so the total waits for it.
    this.entries = all.filter(({ record }) => takesDeclarations(record) || !findMethod(record.method));
    this.checked = new Set(all.filter(({ record }) => precedenceOf(record) === 'census').flatMap(keysOf));
    const keys = new Set(this.entries.flatMap(keysOf).map(parseSubstanceKey));
    this.substances = [...keys].flatMap((key) => known.get(key) ?? []);
    const unblocked = this.entries.filter((entry) => !leaveOutIfBlocked(entry));
    settleSubject(unblocked, known);
  }

  /** In units of 10⁻³⁰ t, m³ or Nm³. */
  figure(item: DeclaredItem): bigint | Lack {
    const key = itemKey(item);
    if (this.checked.has(key)) return 'checked';
    const gaps = this.entries.flatMap(({ omissions }) => omissions.filter(needsUserAction));
    if (gaps.some((gap) => appliesTo(gap, key, item.substance))) return 'unfinished';
    const amounts = this.entries.flatMap(({ counted }) => counted[key] ?? []);
    if (amounts.length > 0) return amounts.reduce((sum, each) => sum + each);
    return this.substances.some((each) => each.key === item.substance.key) ? 'flow' : 'substance';
  }

  /** A record that gives the figure, if one does. */
  recordOf(item: DeclaredItem): Summary | undefined {
    return this.entries.find(({ counted }) => itemKey(item) in counted)?.record;
  }
}
