import csv from '../../../../coefficients/census-2-households/zones.csv?raw';
import { RegionClasses } from '../../tables/region-classes';

export const ZONES = ['一区', '二区', '三区', '四区', '五区', '六区'] as const;
export type Zone = (typeof ZONES)[number];

/** The six zones of the household manual, which its urban and rural parts share. */
export const censusZones = new RegionClasses({ csv, header: '地域分区', values: ZONES });
