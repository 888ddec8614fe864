import type { Substance } from '../calc/substance';
import { fold } from '../calc/text';
import type { Part } from '../methods/definition/parts';
import type { Amounts } from '../records/amounts';
import { parseSubstanceKey } from '../records/substances';
import { substance } from '../reference/substances';
import type { RecordFigures } from './figures';

// Maps a record's own result keys to the keys that totals use.

const VOCS = substance('vocs');

export const isNmhc = ({ label, medium }: Substance): boolean =>
  (medium ?? '废气') === '废气' && /^(非甲烷总?烃|nmhc)/.test(fold(label));

export class TotalKeys {
  private readonly renamed = new Map<string, string>();
  private readonly nmhc = new Set<string>();

  /** Also adds the record's uncatalogued substances to `substances`. */
  constructor(figures: RecordFigures, part: Part, substances: Map<string, Substance>) {
    for (const [own, given] of figures.substances ?? []) {
      // Agricultural methods do not ask for a medium, so each part's uncatalogued substances stay separate.
      const isApart = !given.medium && part.isByArea;
      const named = isApart ? { key: `${given.key} ${part.id}`, label: `${given.label}（${part.title}）` } : given;
      const known = isNmhc(given) ? VOCS : named;
      if (known === VOCS) this.nmhc.add(own);
      if (!substances.has(known.key)) substances.set(known.key, known);
      this.renamed.set(own, known.key);
    }
  }

  keyFor(ownKey: string): string {
    const own = parseSubstanceKey(ownKey);
    return ownKey.slice(0, ownKey.length - own.length) + (this.renamed.get(own) ?? own);
  }

  isNmhc(ownKey: string): boolean {
    return this.nmhc.has(parseSubstanceKey(ownKey));
  }

  /** The keys of one outlet's results that count: 非甲烷总烃 is dropped if there is a figure for VOCs. */
  countedAmong(results: Amounts): string[] {
    return Object.keys(results).filter((key) => !(this.isNmhc(key) && this.keyFor(key) in results));
  }

  /** A record's results under the keys of the totals. Two spellings of one name are one substance. */
  sumOf({ discharges, results: whole }: RecordFigures): Amounts {
    const sums: Record<string, bigint> = {};
    for (const { results } of discharges ?? [{ results: whole }]) {
      for (const own of discharges ? Object.keys(results) : this.countedAmong(results)) {
        sums[this.keyFor(own)] = (sums[this.keyFor(own)] ?? 0n) + (results[own] ?? 0n);
      }
    }
    return sums;
  }
}
