import { groupBy } from '../core/group-by';
import type { Standing } from '../core/method';
import type { Quantity } from '../core/quantity';
import { fold } from '../core/text';
import type { Assessment } from './assess';
import { substanceKeyIn } from './substances';

// Which of a unit's figures count. The rule looks at no value, so that the unit's sheet, which has the working, and the
// totals, which have only summaries, both follow it.

/** The 2021 manual's order of priority. */
const ORDER: readonly (Standing | undefined)[] = ['automatic', 'manual', 'coefficients'];

export const STANDING_LABELS: Readonly<Record<Standing, string>> = {
  automatic: '自动监测',
  manual: '手工监测',
  coefficients: '系数法或物料衡算',
  census: '第一次普查的系数',
};

const UNNAMED =
  '有的记录没有写排放口（或写的是全厂），看不出是不是同一处排放，不能相加。请在每条记录的“基本信息”里写明排放口。';
const TIED = '同一排放口有两条同级的记录，不能相加。是不同排放口的，请分别写明排放口；是重复的，请删去一条。';

export const outletOf = ({ dossier }: Assessment): string => dossier.record.outlet.trim();

/** DA-001 is DA001, and 全厂 says no more than a blank. */
export const outletKey = (outlet: string): string =>
  outlet && fold(outlet).replace(/[\p{P}\p{S}]|^(全厂|全部|所有|整厂|合计).*/gu, '');

/** Why a figure's data may not be used, if they may not. */
export const barOf = ({ findings }: Quantity) => findings.find(({ code }) => code === 'ineligible');

/** Such a record needs no mending, once another of its unit stands in. */
export const isOnlyBarred = ({ findings }: Assessment): boolean =>
  findings.every(({ level, code }) => level !== 'error' || code === 'ineligible');

/** One record's figure for one result, known or not. */
export interface Entrant {
  readonly standing: Standing | undefined;
  readonly outlet: string;
  readonly isBarred: boolean;
}

/** All the figures for one result at one outlet. */
export interface Ruling<T> {
  readonly outlet: string;
  /** The best first. */
  readonly entrants: readonly T[];
  /** The one that counts. A figure that is only unfinished is still the best, and the total waits for it. */
  readonly best?: T;
  /** Set if none counts, since it cannot be told which are for the same discharge. */
  readonly doubt?: string;
}

export interface Verdict<T> {
  readonly rulings: readonly Ruling<T>[];
  /** Whether the unit has no total for this result, whatever counts at each outlet. */
  readonly isWithheld: boolean;
  /** Whether its total adds monitoring at one outlet to coefficients at another. */
  readonly isMixed: boolean;
}

const rankOf = ({ standing }: Entrant): number => ORDER.indexOf(standing);

function rulingsOn<T extends Entrant>(given: readonly T[]): Ruling<T>[] {
  const ranked = [...given].sort((a, b) => rankOf(a) - rankOf(b));
  const byOutlet = groupBy(ranked, ({ outlet }) => outletKey(outlet));
  if (byOutlet.has('') && byOutlet.size > 1) return [{ outlet: '', entrants: ranked, doubt: UNNAMED }];
  return [...byOutlet.values()].map((entrants) => {
    const outlet = entrants[0]?.outlet.trim() ?? '';
    const [best, next] = entrants.filter(({ isBarred }) => !isBarred);
    const isTied = best && next && rankOf(best) === rankOf(next);
    return isTied ? { outlet, entrants, doubt: TIED } : { outlet, entrants, best };
  });
}

/** Decides each result of a unit, from all its records' figures by result key. */
export function verdictsOn<T extends Entrant>(figures: ReadonlyMap<string, readonly T[]>): Map<string, Verdict<T>> {
  const byKey = new Map([...figures].map(([key, entrants]) => [key, rulingsOn(entrants)]));
  const verdicts = [...byKey].map(([key, rulings]): [string, Verdict<T>] => {
    const siblings = ['generated', 'discharged'].flatMap((flow) => byKey.get(`${flow}.${substanceKeyIn(key)}`) ?? []);
    // A sum over only some of the outlets would pass for the unit's, and a removal would not match a measured discharge.
    const isPartial = siblings.some(
      ({ outlet }) => !rulings.some((own) => outletKey(own.outlet) === outletKey(outlet)),
    );
    const isMeasured = siblings.some(({ best }) => (best?.standing ?? 'coefficients') !== 'coefficients');
    const isDecided = siblings.every(({ best }) => best);
    const isWithheld = key.startsWith('removed.') ? isMeasured || isPartial : isPartial && isDecided;
    const standings = new Set(rulings.flatMap(({ best }) => best?.standing ?? []));
    return [key, { rulings, isWithheld, isMixed: !isWithheld && standings.has('coefficients') && standings.size > 1 }];
  });
  return new Map(verdicts);
}
