import { groupBy } from '../calc/group-by';
import { findMethod } from '../methods';
import type { Amounts } from '../records/amounts';
import { areDifferentOutlets, outletKey } from '../records/outlets';
import { parseSubstanceKey } from '../records/substances';
import { findSubstance, isVolume } from '../reference/substances';
import { isMeasurement } from './outlet-figures';

// The manual takes a plant's concentrations from its monitoring first, so its water record must agree with that.

export interface PlantRecord {
  readonly method: string;
  readonly outlet: string;
  readonly results: Amounts;
}

export interface MonitoredConcentration {
  /** The result's key, whose flow says whether it is the influent's or the effluent's. */
  readonly key: string;
  readonly label: string;
  /** In mg/L, to four significant digits. */
  readonly value: string;
  /** Whether the water record has this concentration, and another. */
  readonly isContradicted: boolean;
}

/** Our own allowance for a concentration that was rounded when it was typed. */
const TOLERANCE = 0.01;

const volumeKey = (key: string): string => `${key.split('.')[0]}.wastewater`;

/** In mg/L, weighted by volume. It is only compared and offered, so a double is precise enough. */
function concentrationIn(records: readonly PlantRecord[], key: string): number | undefined {
  const total = (of: string) => records.reduce((all, { results }) => all + Number(results[of] ?? Number.NaN), 0);
  const concentration = (total(key) / total(volumeKey(key))) * 1e6;
  return Number.isFinite(concentration) ? concentration : undefined;
}

const isAutomatic = ({ method }: PlantRecord): boolean => findMethod(method)?.precedence === 'automatic';

/** The concentrations that a subject's monitoring gives, and that its water record lacks or states otherwise. */
export function findUnusedMonitoring(water: PlantRecord, site: readonly PlantRecord[]): MonitoredConcentration[] {
  const monitors = site.filter(
    ({ method, outlet }) => isMeasurement(findMethod(method)?.precedence) && !areDifferentOutlets(outlet, water.outlet),
  );
  return [...new Set(monitors.flatMap(({ results }) => Object.keys(results)))].flatMap((key) => {
    const substance = findSubstance(parseSubstanceKey(key));
    if (!substance || isVolume(substance)) return [];
    const usable = monitors.filter(({ results }) => key in results && volumeKey(key) in results);
    const best = [...groupBy(usable, ({ outlet }) => outletKey(outlet)).values()].flatMap((atOutlet) =>
      atOutlet.some(isAutomatic) ? atOutlet.filter(isAutomatic) : atOutlet,
    );
    const [monitored, own] = [concentrationIn(best, key), concentrationIn([water], key)];
    if (monitored === undefined || (own !== undefined && Math.abs(own - monitored) <= monitored * TOLERANCE)) return [];
    const label = `${substance.label}${key.startsWith('generated.') ? '进口' : '排口'}浓度`;
    return { key, label, value: String(Number(monitored.toPrecision(4))), isContradicted: own !== undefined };
  });
}
