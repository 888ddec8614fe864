import { groupBy } from '../calc/group-by';
import type { Medium } from '../calc/substance';
import { findMethod } from '../methods';
import type { Standing } from '../methods/definition/method';
import { areOtherOutlets, outletKey } from '../records/outlets';
import type { Entry, Omission } from './entry';
import { onlyMediumOf } from './site-media';
import type { StageFigures } from './stages';

// What a unit's records say, as one figure for each stage or measuring point and each result.

export interface OutletFigure {
  readonly entry: Entry;
  readonly standing: Standing | undefined;
  /** Set for one from coefficients or a balance. */
  readonly stage?: StageFigures;
  /** As the totals know it, and the record's own keys for it. */
  readonly key: string;
  readonly ownKeys: readonly string[];
  /** Undefined while it is unknown. */
  readonly amount?: bigint;
  /** Whether its data may not be used. */
  readonly isBarred: boolean;
  readonly isNmhc: boolean;
  /** Why it does not count. */
  omission?: Omission;
}

export const standingOf = ({ record }: Entry): Standing | undefined => findMethod(record.method)?.standing;

export const isMeasurement = (standing: Standing | undefined): boolean =>
  standing === 'automatic' || standing === 'manual';

export function figuresIn(entry: Entry): OutletFigure[] {
  const { stages, results, unknown = [], barred = [] } = entry.record.figures;
  const { keys } = entry;
  const standing = standingOf(entry);
  return (stages ?? [undefined]).flatMap((stage) => {
    const known = stage?.results ?? results;
    const all = [...(keys?.countedAmong(known) ?? Object.keys(known)), ...unknown];
    return [...groupBy(all, (own) => keys?.keyFor(own) ?? own)].map(([key, given]) => {
      // Of VOCs and 非甲烷总烃 at one point, the data for one may be usable and for the other not.
      const usable = given.filter((own) => !barred.includes(own));
      const ownKeys = usable.length > 0 ? usable : given;
      const amounts = ownKeys.flatMap((own) => known[own] ?? []);
      return {
        entry,
        standing,
        stage,
        key,
        ownKeys,
        amount: amounts.length < ownKeys.length ? undefined : amounts.reduce((a, b) => a + b, 0n),
        isBarred: usable.length === 0,
        isNmhc: ownKeys.every((own) => keys?.isNmhc(own)),
      };
    });
  });
}

const mediumMeasuredBy = (monitor: Entry): Medium => onlyMediumOf(monitor) ?? '废气';

/** Names a monitored outlet within its unit. A stage's answers are kept under it. */
export const measuringPointId = (monitor: Entry): string =>
  `${mediumMeasuredBy(monitor)}${outletKey(monitor.record.outlet).toUpperCase()}`;

/**
 * Whether all that a stage discharges of a medium goes through a monitored outlet. Undefined until the user has said.
 * A record's outlet answers for it only if it is one stage, and never says that there is no fugitive part.
 */
export function goesThrough(
  { entry, stage }: Pick<OutletFigure, 'entry' | 'stage'>,
  monitor: Entry,
  media: ReadonlySet<Medium | undefined>,
): boolean | undefined {
  const [own, measured] = [entry.record.outlet, monitor.record.outlet];
  const isSameOutlet = outletKey(own) === outletKey(measured);
  // A sewage plant's record is one stream of water, with nowhere to keep an answer.
  if (!stage?.paths.length) return isSameOutlet || (areOtherOutlets(own, measured) ? false : undefined);
  const answer = stage.measuredAt[measuringPointId(monitor)];
  if (answer !== undefined) return answer;
  if (stage.name !== '' || stage.paths.length > 1) return undefined;
  if (areOtherOutlets(own, measured)) return media.has('废水') && media.has('废气') ? undefined : false;
  return (isSameOutlet && outletKey(own) !== '' && mediumMeasuredBy(monitor) === '废水') || undefined;
}
