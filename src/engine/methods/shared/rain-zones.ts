import csv from '../../../../coefficients/census-1-facilities/rain-zones.csv?raw';
import { type Fact, mapFact } from '../../calc/fact';
import { choice } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Section } from '../../calc/working';
import { RegionClasses } from '../../reference/region-classes';
import { regionField } from '../../reference/regions';

const RAIN_ZONES = ['干旱半干旱区', '半湿润区', '湿润区', '强降雨区'] as const;
export type RainZone = (typeof RAIN_ZONES)[number];

/** The zones of the tables that have only two, either side of 800 mm a year. */
const JOINED_ZONES = ['干旱~半湿润区', '湿润区~强降雨区'] as const;
export type JoinedZone = (typeof JOINED_ZONES)[number];

const joinZone = (zone: RainZone): JoinedZone =>
  zone === '干旱半干旱区' || zone === '半湿润区' ? '干旱~半湿润区' : '湿润区~强降雨区';

export const rainZones = new RegionClasses({ csv, header: '降雨量分区', values: RAIN_ZONES });

/** A list of its own, because a province that spans two of the four zones may lie in one of these. */
const joinedZones = new RegionClasses({ csv, header: '降雨量分区（两区）', values: JOINED_ZONES });

export const rainZoneFields = {
  region: regionField({ help: '选到地级市即可。降雨量分区由地区决定。' }),
  rainZone: choice({
    label: '改用的降雨量分区',
    help: '通常不用选，分区由所在地区查出。当地的多年平均降雨量明显不属于手册所列分区的，可在此处改选；选了就以它为准。',
    options: RAIN_ZONES,
    hints: {
      干旱半干旱区: '年均降雨量 400 毫米以下',
      半湿润区: '年均降雨量 400 至 800 毫米',
      湿润区: '年均降雨量 800 至 1200 毫米',
      强降雨区: '年均降雨量 1200 毫米以上',
    },
    optional: true,
  }),
};

type Place = Values<typeof rainZoneFields>;

function lookUpZone<T extends string>(
  section: Section,
  { region, rainZone }: Place,
  classes: RegionClasses<T>,
  fromChosen: (zone: RainZone) => T,
): Fact<T> {
  const placed = rainZone.given
    ? mapFact(rainZone, (zone) => ({ value: fromChosen(zone), source: '填表人选定，未按所在地区查表' }))
    : classes.place(region);
  if (placed.value) section.state('降雨量分区', placed.value.value, placed.value.source);
  return mapFact(placed, ({ value }) => value);
}

/** The zone, stated in the section. `rainZone` wins over `region`. */
export const rainZoneOf = (section: Section, place: Place): Fact<RainZone> =>
  lookUpZone(section, place, rainZones, (zone) => zone);

/** The same, for a table that has only two zones. */
export const joinedZoneOf = (section: Section, place: Place): Fact<JoinedZone> =>
  lookUpZone(section, place, joinedZones, joinZone);
