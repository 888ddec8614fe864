import { finding } from '../core/finding';
import type { Standing } from '../core/method';
import { named, type Quantity, unknown } from '../core/quantity';
import { fold } from '../core/text';
import type { Assessment } from './assess';

/** The 2021 manual's order of priority. */
const ORDER: readonly (Standing | undefined)[] = ['automatic', 'manual', 'coefficients'];

export const STANDING_LABELS: Readonly<Record<Standing, string>> = {
  automatic: '自动监测',
  manual: '手工监测',
  coefficients: '系数法或物料衡算',
  census: '第一次普查的系数',
};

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

export const outletOf = ({ dossier }: Assessment): string => dossier.record.outlet.trim();
/** DA-001 is DA001, and 全厂 says no more than a blank. */
export const outletKey = (outlet: string): string =>
  fold(outlet).replace(/[\p{P}\p{S}]|^(全厂|全部|所有|整厂|合计).*/gu, '');
const rankOf = ({ method }: Assessment): number => ORDER.indexOf(method.standing);
const barOf = ({ findings }: Quantity) => findings.find(({ code }) => code === 'ineligible');

type Entrant = Pick<Candidate, 'record' | 'figure'>;

/** No figure counts: which of these are for the same discharge cannot be told. */
function undecided(outlet: string, entrants: readonly [Entrant, ...Entrant[]], reason: string): Contest {
  const taken = unknown(entrants[0].figure.unit, [finding('inconsistent', reason)]);
  return { outlet, taken, candidates: entrants.map((each) => ({ ...each, isTaken: false, reason })) };
}

function contestAt(entrants: readonly [Entrant, ...Entrant[]]): Contest {
  const outlet = outletOf(entrants[0].record);
  // A figure that is only unfinished is still the best, and the total waits for it.
  const [best, next] = entrants.filter(({ figure }) => !barOf(figure));
  if (best && next && rankOf(best.record) === rankOf(next.record)) {
    const reason = '同一排放口有两条同级的记录，不能相加。是不同排放口的，请分别写明排放口；是重复的，请删去一条。';
    return undecided(outlet, entrants, reason);
  }
  const standing = best?.record.method.standing;
  const candidates = entrants.map((each) => ({
    ...each,
    isTaken: each === best,
    reason:
      each === best ? undefined : (barOf(each.figure)?.message ?? `${standing && STANDING_LABELS[standing]}优先。`),
  }));
  return { outlet, candidates, taken: (best ?? entrants[0]).figure };
}

const isFilled = <T>(items: readonly T[]): items is readonly [T, ...T[]] => items.length > 0;

/** For one result of a unit, decides at each outlet which record's figure counts. */
export function contestsFor(key: string, records: readonly Assessment[]): Contest[] {
  const given = [...records]
    .sort((a, b) => rankOf(a) - rankOf(b))
    .flatMap((record) => {
      const figure = record.work.results.get(key);
      return figure ? { record, figure } : [];
    });
  // All in the unit of the first, so that they can be compared at a glance.
  const entrants = given.map(({ record, figure }) => {
    const unit = given[0]?.figure.unit ?? figure.unit;
    const { name } = figure;
    return { record, figure: name && unit.shiftTo(figure.unit) !== 0 ? named(name, figure.to(unit)) : figure };
  });
  const outlets = new Set(entrants.map(({ record }) => outletKey(outletOf(record))));
  if (outlets.has('') && outlets.size > 1 && isFilled(entrants)) {
    return [
      undecided(
        '',
        entrants,
        '有的记录没有写排放口（或写的是全厂），看不出是不是同一处排放，不能相加。请在每条记录的“基本信息”里写明排放口。',
      ),
    ];
  }
  return [...outlets].flatMap((outlet) => {
    const own = entrants.filter(({ record }) => outletKey(outletOf(record)) === outlet);
    return isFilled(own) ? contestAt(own) : [];
  });
}
