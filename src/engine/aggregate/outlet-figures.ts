import { groupBy } from '../calc/group-by';
import type { Medium } from '../calc/substance';
import { findMethod } from '../methods';
import type { Precedence } from '../methods/definition/method';
import type { Discharge } from './discharges';
import type { LedgerEntry, Omission } from './entry';
import { pointId } from './outlet-answers';

// Splits a subject's records into one figure per result and per discharge or monitored outlet.

export interface OutletFigure {
  readonly entry: LedgerEntry;
  readonly precedence: Precedence | undefined;
  /** Set if the figure comes from coefficients or a balance. */
  readonly discharge?: Discharge;
  /** The result's key in the totals, and its keys in the record. */
  readonly key: string;
  readonly ownKeys: readonly string[];
  /** Undefined while it is unknown. */
  readonly amount?: bigint;
  /** Set if the figure's data may not be used. */
  readonly isIneligible: boolean;
  readonly isNmhc: boolean;
  /** Why the figure does not count. */
  omission?: Omission;
  /** The monitoring records that may replace it, once the user has answered. */
  awaited?: readonly LedgerEntry[];
}

const precedenceOf = ({ record }: LedgerEntry): Precedence | undefined => findMethod(record.method)?.precedence;

export const isMeasurement = (precedence: Precedence | undefined): boolean =>
  precedence === 'automatic' || precedence === 'manual';

export const isMonitoring = (entry: LedgerEntry): boolean => isMeasurement(precedenceOf(entry));

export const WATER_ONLY: readonly Medium[] = ['废水'];
const SINGLE_MEDIUM: Readonly<Record<Medium, readonly Medium[]>> = { 废水: WATER_ONLY, 废气: ['废气'], 固废: ['固废'] };

/** Undefined if a site's record may have results in several media. */
function onlyMediumOf({ record }: LedgerEntry): Medium | undefined {
  const topics = findMethod(record.method)?.topics ?? [];
  // A record that cannot be calculated has no topic, but its method may have only one.
  return topics.find(({ id }) => id === record.topicId || topics.length === 1)?.medium;
}

/** The media that a site's record could add to, once it is complete. */
export function siteMediaOf(entry: LedgerEntry): readonly Medium[] {
  const medium = onlyMediumOf(entry);
  return medium ? SINGLE_MEDIUM[medium] : entry.part.media;
}

export function outletFiguresOf(entry: LedgerEntry): OutletFigure[] {
  const { discharges, results, unknown = [], ineligible = [] } = entry.record.figures;
  const { keys } = entry;
  const precedence = precedenceOf(entry);
  return (discharges ?? [undefined]).flatMap((discharge) => {
    const known = discharge?.results ?? results;
    const all = discharge
      ? [...Object.keys(known), ...(discharge.unknown ?? [])]
      : [...(keys?.countedAmong(known) ?? Object.keys(known)), ...unknown];
    return [...groupBy(all, (own) => keys?.keyFor(own) ?? own)].map(([key, given]) => {
      // At one outlet, the data for VOCs may be usable and those for 非甲烷总烃 not, or the reverse.
      const usable = given.filter((own) => !ineligible.includes(own));
      const ownKeys = usable.length > 0 ? usable : given;
      const amounts = ownKeys.flatMap((own) => known[own] ?? []);
      const amount = amounts.length < ownKeys.length ? undefined : amounts.reduce((a, b) => a + b, 0n);
      const isNmhc = ownKeys.every((own) => keys?.isNmhc(own));
      return { entry, precedence, discharge, key, ownKeys, amount, isIneligible: usable.length === 0, isNmhc };
    });
  });
}

export const mediumMeasuredBy = (monitor: LedgerEntry): Medium => onlyMediumOf(monitor) ?? '废气';

export const measuringPointId = (monitor: LedgerEntry): string =>
  pointId(mediumMeasuredBy(monitor), monitor.record.outlet);
