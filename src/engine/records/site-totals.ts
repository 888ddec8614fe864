import { FLOW_LABELS, labelOf } from '../core/describe';
import type { Method } from '../core/method';
import { named, type Quantity, sum } from '../core/quantity';
import { findSubstance } from '../core/substances';
import { inScope } from '../core/working';
import type { Assessment } from './assess';
import { type Contest, contestsFor, outletKey, outletOf } from './priority';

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
  const { substance: own, flow } = like?.name ?? {};
  // One name for it, whatever each method calls it.
  const substance = own && (findSubstance(own.key) ?? own);
  return like && flow ? named({ id, label: FLOW_LABELS[flow], substance, flow }, sum(terms, like.unit)) : [];
}

function namesakeAmong(records: readonly Assessment[]): Assessment | undefined {
  const names = records.map((record) => record.method.standing === 'census' && partName(record));
  return records.find((_, at) => names[at] && names.indexOf(names[at]) < at);
}

function added(records: readonly Assessment[]): Omit<SiteTotal, 'edition' | 'records'> {
  const results = keysOf(records).flatMap((key) => {
    const terms = records.flatMap((record) => {
      const result = record.work.results.get(key);
      return result ? inScope(partName(record), result) : [];
    });
    return totalOf(key, terms[0], terms);
  });
  const note = '有两条记录分不清是不是同一处设施。请在“基本信息”里分别写明设施名称；是重复的，请删去一条。';
  return { results, contests: [], notes: namesakeAmong(records) ? [note] : [] };
}

const takenIn = ({ candidates }: Contest) => candidates.find(({ isTaken }) => isTaken);

function byPriority(records: readonly Assessment[]): Omit<SiteTotal, 'edition' | 'records'> {
  const byKey = new Map(keysOf(records).map((key) => [key, contestsFor(key, records)]));
  const results: Quantity[] = [];
  const contests: Contest[] = [];
  const withheld: string[] = [];
  const mixed: string[] = [];

  for (const [key, own] of byKey) {
    const like = own[0]?.candidates[0]?.figure;
    const { flow, substance } = like?.name ?? {};
    const siblings = ['generated', 'discharged'].flatMap((each) => byKey.get(`${each}.${substance?.key}`) ?? []);
    if (flow !== 'removed') contests.push(...own.filter((each) => each.candidates.length > 1 || !takenIn(each)));

    // A sum over only some of the outlets would pass for the unit's, and a removal would not match a measured discharge.
    const isPartial = siblings.some(({ outlet }) => !own.some((each) => outletKey(each.outlet) === outletKey(outlet)));
    const isMeasured = siblings.some(
      (each) => (takenIn(each)?.record.method.standing ?? 'coefficients') !== 'coefficients',
    );
    const isDecided = siblings.every(takenIn);
    if (like && ((isPartial && isDecided) || (flow === 'removed' && (isMeasured || isPartial)))) {
      if (flow !== 'removed') withheld.push(labelOf(like));
      continue;
    }
    const standings = new Set(own.flatMap((each) => takenIn(each)?.record.method.standing ?? []));
    if (like && standings.has('coefficients') && standings.size > 1) mixed.push(labelOf(like));
    const terms = own.map((each) => {
      const record = takenIn(each)?.record;
      return record ? inScope(partName(record), each.taken) : each.taken;
    });
    results.push(...[totalOf(key, like, terms)].flat());
  }
  return {
    results,
    contests,
    notes: [
      ...(withheld.length > 0 ? [`${withheld.join('、')}只有部分排放口有数据，不给合计。`] : []),
      ...(mixed.length > 0 ? [`${mixed.join('、')}是监测值与系数法的结果相加的。请确认它们确是不同的排放口。`] : []),
    ],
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
    records.find((record) => record.state === 'incomplete' && !isPassedOver(record)) ??
    undecided?.candidates[0]?.record ??
    namesakeAmong(records)
  );
}
