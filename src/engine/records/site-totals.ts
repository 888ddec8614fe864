import { FLOW_LABELS, labelOf } from '../core/describe';
import type { Method } from '../core/method';
import { named, type Quantity, sum } from '../core/quantity';
import { fold } from '../core/text';
import { inScope } from '../core/working';
import type { Assessment } from './assess';
import { type Contest, contestsFor, outletOf } from './priority';

/** Records add up only within one edition. A method that accounts for an area has none here. */
export function editionOf({ standing }: Method): string | undefined {
  return standing && (standing === 'census' ? '第一次普查的方法' : '2021 年手册的方法');
}

export interface SiteTotal {
  readonly edition: string;
  readonly records: readonly Assessment[];
  readonly results: readonly Quantity[];
  /** Where more than one figure stood for a discharge, or the only one may not be used. */
  readonly contests: readonly Contest[];
  readonly notes: readonly string[];
}

/** What tells a record from the others of its unit. */
export function partName(record: Assessment): string {
  const outlet = outletOf(record);
  return outlet ? `${outlet}（${record.topic.title}）` : record.topic.title;
}

const keysOf = (records: readonly Assessment[]): string[] => [
  ...new Set(records.flatMap(({ work }) => [...work.results].flatMap(([key, { name }]) => (name?.part ? [] : key)))),
];

/** `like` is one of the figures, which says what the total is of. */
function totalOf(id: string, like: Quantity | undefined, terms: readonly Quantity[]): Quantity | [] {
  const { substance, flow } = like?.name ?? {};
  return like && flow ? named({ id, label: FLOW_LABELS[flow], substance, flow }, sum(terms, like.unit)) : [];
}

function added(records: readonly Assessment[]): Omit<SiteTotal, 'edition' | 'records'> {
  const results = keysOf(records).flatMap((key) => {
    const terms = records.flatMap((record) => {
      const result = record.work.results.get(key);
      return result ? inScope(partName(record), result) : [];
    });
    return totalOf(key, terms[0], terms);
  });
  const hasNamesakes = new Set(records.map(partName)).size < records.length;
  return { results, contests: [], notes: hasNamesakes ? ['其中有名称相同的记录，请确认不是重复录入。'] : [] };
}

const takenIn = ({ candidates }: Contest) => candidates.find(({ isTaken }) => isTaken);

function byPriority(records: readonly Assessment[]): Omit<SiteTotal, 'edition' | 'records'> {
  const byKey = new Map(keysOf(records).map((key) => [key, contestsFor(key, records)]));
  const results: Quantity[] = [];
  const contests: Contest[] = [];
  const withheld: string[] = [];

  for (const [key, own] of byKey) {
    const like = own[0]?.candidates[0]?.figure;
    const { flow, substance } = like?.name ?? {};
    const siblings = ['generated', 'discharged'].flatMap((each) => byKey.get(`${each}.${substance?.key}`) ?? []);
    if (flow !== 'removed') contests.push(...own.filter((each) => each.candidates.length > 1 || !takenIn(each)));

    // A sum over only some of the outlets would pass for the unit's, and a removal would not match a measured discharge.
    const isPartial = siblings.some(({ outlet }) => !own.some((each) => fold(each.outlet) === fold(outlet)));
    const isMeasured = siblings.some(
      (each) => (takenIn(each)?.record.method.standing ?? 'coefficients') !== 'coefficients',
    );
    const isDecided = siblings.every(takenIn);
    if (like && ((isPartial && isDecided) || (flow === 'removed' && (isMeasured || isPartial)))) {
      if (flow !== 'removed') withheld.push(labelOf(like));
      continue;
    }
    const terms = own.map((each) => {
      const record = takenIn(each)?.record;
      return record ? inScope(partName(record), each.taken) : each.taken;
    });
    results.push(...[totalOf(key, like, terms)].flat());
  }
  return {
    results,
    contests,
    notes: withheld.length > 0 ? [`${withheld.join('、')}只有部分排放口有数据，不给合计。`] : [],
  };
}

/** The totals over one unit's records: one for each edition of which it has several. */
export function siteTotals(all: readonly Assessment[]): SiteTotal[] {
  return [...new Set(all.flatMap(({ method }) => editionOf(method) ?? []))].flatMap((edition) => {
    const records = all.filter(({ method }) => editionOf(method) === edition);
    if (records.length < 2) return [];
    return { edition, records, ...(records[0]?.method.standing === 'census' ? added(records) : byPriority(records)) };
  });
}

/** A record that keeps its unit's sheet from being signed. Data that may not be used do not, once another record stands in. */
export function unfinishedAmong(records: readonly Assessment[]): Assessment | undefined {
  const totals = siteTotals(records);
  const undecided = totals.flatMap(({ contests }) => contests).find((contest) => !takenIn(contest));
  const isPassedOver = (record: Assessment) =>
    totals.some((total) => total.records.includes(record)) &&
    record.findings.every(({ level, code }) => level !== 'error' || code === 'ineligible');
  return (
    records.find((record) => record.state === 'incomplete' && !isPassedOver(record)) ?? undecided?.candidates[0]?.record
  );
}
