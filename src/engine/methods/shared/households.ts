import csv from '../../../../coefficients/census-2-households/zones.csv?raw';
import { type Fact, mapFact } from '../../calc/fact';
import type { Section } from '../../calc/working';
import { RegionClasses } from '../../reference/region-classes';
import type { Region } from '../../reference/regions';
import { substance } from '../../reference/substances';

// What the urban and the rural parts of the household manual have in common.

export const SEWAGE = substance('wastewater', '生活污水');
export const POLLUTANT_KEYS = ['cod', 'bod5', 'nh3n', 'tn', 'tp', 'oil'] as const;

const ZONES = ['一区', '二区', '三区', '四区', '五区', '六区'] as const;
export type Zone = (typeof ZONES)[number];

export const censusZones = new RegionClasses({ csv, header: '地域分区', values: ZONES });

export function zoneOf(section: Section, { region }: { readonly region: Fact<Region> }): Fact<Zone> {
  const zone = censusZones.place(region);
  if (zone.value) section.state('地域分区', zone.value.value, zone.value.source);
  return mapFact(zone, ({ value }) => value);
}
