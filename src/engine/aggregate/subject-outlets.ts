import type { EmissionRow } from '../calc/emission-row';
import type { Medium } from '../calc/substance';
import type { Assessment } from '../records/assess';
import { outletKey, outletsOfRecords, trimmedOutlet } from '../records/outlets';
import { rowsOf } from './discharges';
import { isMeasurement } from './outlet-figures';

/** A stack or a drain, with all that a subject's records say about it. */
export interface Outlet {
  /** Empty for the monitoring records that name none. */
  readonly name: string;
  /** Empty if nothing tells. Both only by mistake. */
  readonly media: readonly Medium[];
  readonly rows: readonly EmissionRow[];
  /** The records of coefficients or balances that name it in their headings. */
  readonly estimates: readonly Assessment[];
  readonly monitors: readonly Assessment[];
  /** Every record that names it. */
  readonly records: readonly Assessment[];
}

const OUTLET_MEDIA: readonly Medium[] = ['废气', '废水'];

const isMonitor = ({ method }: Assessment): boolean => isMeasurement(method.precedence);

const mediaOf = ({ topic, work }: Assessment) => [
  topic.medium,
  ...work.resultLines.map(({ name }) => name?.substance?.medium),
];

/** A subject's outlets. The first census's records name facilities instead, and are ignored. */
export function listOutlets(all: readonly Assessment[]): Outlet[] {
  const sites = all.filter(({ method }) => method.precedence && method.precedence !== 'census');
  return [...outletsOfRecords(sites), ''].flatMap((name): Outlet | [] => {
    const isHere = (outlet: string) => outletKey(outlet) === outletKey(name);
    const headed = sites.filter((each) => isHere(trimmedOutlet(each)) && (name || isMonitor(each)));
    if (!name && headed.length === 0) return [];
    const rows = name ? sites.flatMap(rowsOf).filter(({ outlet }) => isHere(outlet)) : [];
    const monitors = headed.filter(isMonitor);
    const known = [...rows.map(({ substance }) => substance.medium), ...monitors.map(({ topic }) => topic.medium)];
    const media = known.length > 0 ? known : headed.flatMap(mediaOf);
    return {
      name,
      media: OUTLET_MEDIA.filter((medium) => media.includes(medium)),
      rows,
      estimates: headed.filter((each) => !isMonitor(each)),
      monitors,
      records: name ? sites.filter((each) => outletsOfRecords([each]).some(isHere)) : headed,
    };
  });
}
