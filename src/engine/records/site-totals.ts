import { FLOW_LABELS } from '../core/describe';
import type { Method } from '../core/method';
import { named, type Quantity, sum } from '../core/quantity';
import { inScope } from '../core/working';
import type { Manual } from '../tables/manuals';
import type { Assessment } from './assess';

/** Whether a method's records are parts of one site. A city's records overlap, or have nothing to add. */
export const isSite = ({ sourceClass }: Method): boolean =>
  sourceClass === '工业源' || sourceClass === '集中式污染治理设施';

export interface SiteTotal {
  readonly manual: Manual;
  readonly records: readonly Assessment[];
  readonly results: readonly Quantity[];
}

/** What tells a record from the others of its unit. */
export const partName = ({ dossier, topic }: Assessment): string => dossier.record.outlet.trim() || topic.title;

function totalsOf(records: readonly Assessment[]): Quantity[] {
  const terms = new Map<string, Quantity[]>();
  for (const record of records) {
    for (const [key, result] of record.work.results) {
      if (!result.name?.part) terms.set(key, [...(terms.get(key) ?? []), inScope(partName(record), result)]);
    }
  }
  return [...terms].flatMap(([id, each]) => {
    const [first] = each;
    const { substance, flow } = first?.name ?? {};
    return first && flow ? named({ id, label: FLOW_LABELS[flow], substance, flow }, sum(each, first.unit)) : [];
  });
}

/** The sums over one unit's records. Only those of one manual are added, so that editions never mix. */
export function siteTotals(all: readonly Assessment[]): SiteTotal[] {
  const sites = all.filter(({ method }) => isSite(method));
  return [...new Set(sites.map(({ topic }) => topic.manual))].flatMap((manual) => {
    const records = sites.filter(({ topic }) => topic.manual === manual);
    return records.length > 1 ? { manual, records, results: totalsOf(records) } : [];
  });
}
