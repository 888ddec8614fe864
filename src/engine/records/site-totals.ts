import { FLOW_LABELS, labelOf } from '../core/describe';
import { finding } from '../core/finding';
import { groupBy } from '../core/group-by';
import type { Method } from '../core/method';
import { named, type Quantity, sum, unknown } from '../core/quantity';
import { inScope } from '../core/working';
import type { Assessment } from './assess';
import { barOf, type Entrant, isOnlyBarred, outletOf, type Ruling, STANDING_LABELS, verdictsOn } from './priority';
import { keyOf, standardSubstance } from './substances';

/** Records add up only within one edition. A method that accounts for an area has none here. */
export function editionOf({ standing }: Method): string | undefined {
  return standing && (standing === 'census' ? '第一次普查的方法' : '2021 年手册的方法');
}

/** One record's figure for a discharge. */
export interface Candidate {
  readonly record: Assessment;
  readonly figure: Quantity;
  readonly isTaken: boolean;
  /** Why it is passed over. */
  readonly reason?: string;
}

/** All the figures for one result at one outlet, the best first, and the one that counts. */
export interface Contest {
  readonly outlet: string;
  readonly candidates: readonly Candidate[];
  readonly taken: Quantity;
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

interface Given extends Entrant, Pick<Candidate, 'record' | 'figure'> {
  readonly key: string;
}

/** The records' results, without breakdowns, by the key that a total knows them by. */
function figuresByKey(records: readonly Assessment[]): Map<string, Given[]> {
  const given = records.flatMap((record) =>
    [...record.work.results.values()].flatMap((figure): Given | [] => {
      const { part, flow, substance } = figure.name ?? {};
      if (part || !flow || !substance) return [];
      return {
        key: keyOf(flow, standardSubstance(substance)),
        record,
        figure,
        standing: record.method.standing,
        outlet: outletOf(record),
        isBarred: barOf(figure) !== undefined,
      };
    }),
  );
  return groupBy(given, ({ key }) => key);
}

/** `like` is one of the figures, which says what the total is of. */
function totalOf(id: string, like: Quantity | undefined, terms: readonly Quantity[]): Quantity | [] {
  const { substance: own, flow } = like?.name ?? {};
  const substance = own && standardSubstance(own);
  return like && flow ? named({ id, label: FLOW_LABELS[flow], substance, flow }, sum(terms, like.unit)) : [];
}

function namesakeAmong(records: readonly Assessment[]): Assessment | undefined {
  const names = records.map((record) => record.method.standing === 'census' && partName(record));
  return records.find((_, at) => names[at] && names.indexOf(names[at]) < at);
}

function added(records: readonly Assessment[]): Omit<SiteTotal, 'edition' | 'records'> {
  const results = [...figuresByKey(records)].flatMap(([key, given]) => {
    const terms = given.map(({ record, figure }) => inScope(partName(record), figure));
    return totalOf(key, terms[0], terms);
  });
  const note = '有两条记录分不清是不是同一处设施。请在“基本信息”里分别写明设施名称；是重复的，请删去一条。';
  return { results, contests: [], notes: namesakeAmong(records) ? [note] : [] };
}

const takenIn = ({ candidates }: Contest) => candidates.find(({ isTaken }) => isTaken);

/** Its figures are all in the unit of `like`, so that they can be compared at a glance. */
function contestOf({ outlet, entrants, best, doubt }: Ruling<Given>, like: Quantity): Contest {
  const inUnit = (figure: Quantity) =>
    figure.name && like.unit.shiftTo(figure.unit) !== 0 ? named(figure.name, figure.to(like.unit)) : figure;
  const outranked = `${best?.standing && STANDING_LABELS[best.standing]}优先。`;
  const candidates = entrants.map((each) => ({
    record: each.record,
    figure: inUnit(each.figure),
    isTaken: each === best,
    reason: each === best ? undefined : (doubt ?? barOf(each.figure)?.message ?? outranked),
  }));
  const standIn = (candidates.find(({ isTaken }) => isTaken) ?? candidates[0])?.figure ?? like;
  return { outlet, candidates, taken: doubt ? unknown(like.unit, [finding('inconsistent', doubt)]) : standIn };
}

function byPriority(records: readonly Assessment[]): Omit<SiteTotal, 'edition' | 'records'> {
  const results: Quantity[] = [];
  const contests: Contest[] = [];
  const withheld: string[] = [];
  const mixed: string[] = [];

  for (const [key, { rulings, isWithheld, isMixed }] of verdictsOn(figuresByKey(records))) {
    const like = rulings[0]?.entrants[0]?.figure;
    if (!like) continue;
    const own = rulings.map((ruling) => contestOf(ruling, like));
    if (like.name?.flow !== 'removed') {
      contests.push(...own.filter((each) => each.candidates.length > 1 || !takenIn(each)));
      if (isWithheld) withheld.push(labelOf(like));
    }
    if (isWithheld) continue;
    if (isMixed) mixed.push(labelOf(like));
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
    totals.some((total) => total.records.includes(record)) && isOnlyBarred(record);
  return (
    records.find((record) => record.state === 'incomplete' && !isPassedOver(record)) ??
    undecided?.candidates[0]?.record ??
    namesakeAmong(records)
  );
}
