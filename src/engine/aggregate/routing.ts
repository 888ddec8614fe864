import { NO_OUTLET } from '../calc/emission-row';
import { getOrCreate } from '../calc/memoize';
import type { Substance } from '../calc/substance';
import { areDifferentOutlets, haveSameNumber, outletKey } from '../records/outlets';
import { parseSubstanceKey } from '../records/substances';
import type { Route } from './discharges';
import type { LedgerEntry } from './entry';
import { isMonitoring, measuringPointId, mediumMeasuredBy, type OutletFigure } from './outlet-figures';

/**
 * Whether a figure goes through a monitored outlet. An `unconfirmed` one goes there, but may hold a fugitive part.
 * Of a `mixed` one only some does, and it cannot be divided.
 */
export type Passage = 'through' | 'apart' | 'unknown' | 'unconfirmed' | 'mixed';

export const reachesOutlet = (passage: Passage): boolean => passage !== 'apart' && passage !== 'unknown';

const isAt = (outlet: string, { record }: LedgerEntry): boolean => outletKey(outlet) === outletKey(record.outlet);

/** Says which of one subject's figures go through which of its monitored outlets. */
export class Routing {
  private readonly unreached = new Map<LedgerEntry, boolean>();

  constructor(
    private readonly entries: readonly LedgerEntry[],
    private readonly substances: ReadonlyMap<string, Substance>,
  ) {}

  passageOf({ entry, discharge }: OutletFigure, monitor: LedgerEntry): Passage {
    const passages = new Set((discharge?.routes ?? []).map((route) => this.follow(route, entry, monitor)));
    if (passages.has('unknown')) return 'unknown';
    if (passages.has('apart') && passages.size > 1) return 'mixed';
    return passages.has('unconfirmed') ? 'unconfirmed' : passages.has('through') ? 'through' : 'apart';
  }

  follow(route: Route, entry: LedgerEntry, monitor: LedgerEntry): Passage {
    const { outlet, answers } = route;
    if (outlet === NO_OUTLET) return 'apart';
    const answer = answers?.[measuringPointId(monitor)];
    if (answer !== undefined) return answer ? 'through' : 'apart';
    const arrival = route.isDucted || mediumMeasuredBy(monitor) === '废水' ? 'through' : 'unconfirmed';
    if (outlet) return isAt(outlet, monitor) ? arrival : this.mayMean(outlet, monitor) ? 'unknown' : 'apart';
    if (!route.heading) return 'unknown';

    const heading = entry.record.outlet;
    const isAlways = route.heading === 'always';
    if (isAt(heading, monitor)) return isAlways ? 'through' : outletKey(heading) ? arrival : 'unknown';
    const isApart = areDifferentOutlets(heading, monitor.record.outlet) && (isAlways || !this.hasBothMedia(entry));
    return isApart ? 'apart' : 'unknown';
  }

  /** One outlet in its heading cannot then stand for all of its rows. */
  private hasBothMedia({ results }: LedgerEntry): boolean {
    const media = Object.keys(results).map((key) => this.substances.get(parseSubstanceKey(key))?.medium);
    return media.includes('废水') && media.includes('废气');
  }

  /** Whether a row's outlet may be another name, or a slip, for a monitored one. Adding them would count it twice. */
  private mayMean(outlet: string, monitor: LedgerEntry): boolean {
    if (!areDifferentOutlets(outlet, monitor.record.outlet)) return true;
    if (this.entries.some((entry) => isMonitoring(entry) && isAt(outlet, entry))) return false;
    return haveSameNumber(outlet, monitor.record.outlet) || this.isUnreached(monitor);
  }

  /** Whether nothing is known to discharge through a monitored outlet. */
  private isUnreached(monitor: LedgerEntry): boolean {
    const reaches = ({ record }: LedgerEntry, { outlet, heading, answers }: Route) =>
      answers?.[measuringPointId(monitor)] ?? isAt(outlet ?? (heading ? record.outlet : ''), monitor);
    const feeds = (entry: LedgerEntry) =>
      entry.record.figures.discharges?.some(({ routes }) => routes.some((route) => reaches(entry, route)));
    return getOrCreate(this.unreached, monitor, () => !this.entries.some(feeds));
  }
}
