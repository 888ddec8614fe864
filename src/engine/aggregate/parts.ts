import { MEDIA, type Medium } from '../calc/substance';
import type { SourceClass } from '../methods/definition/method';

// What makes up each source class's total, and where each method's results go.

export interface Part {
  /** Part of an address. */
  readonly id: string;
  readonly title: string;
  /** Unknown for a record that cannot be read, and for a unit whose class the user has not said. */
  readonly sourceClass?: SourceClass;
  /** The parts that such a record may turn out to be of, if not any. */
  readonly mayBe?: readonly Part[];
  /** Those that an unfinished record of it could add to. */
  readonly media: readonly Medium[];
  /** Set if it is accounted for an area as a whole, and not site by site. */
  readonly isByArea?: boolean;
  /** Areas whose parts share this should all give the same substances. A factory need not. */
  readonly peers?: string;
}

const area = (id: string, title: string, sourceClass: SourceClass, media: readonly Medium[], peers = id): Part => ({
  id,
  title,
  sourceClass,
  media,
  isByArea: true,
  peers,
});

export const PARTS = {
  key: { id: 'key', title: '重点调查单位', sourceClass: '工业源', media: MEDIA },
  nonKey: area('non-key', '非重点调查单位', '工业源', ['废水']),
  crops: area('crops', '种植业', '农业源', ['废水', '废气']),
  livestock: area('livestock', '畜禽养殖业', '农业源', ['废水', '废气']),
  aquaculture: area('aquaculture', '水产养殖业', '农业源', ['废水']),
  urban: area('urban', '城镇生活污水', '生活源', ['废水'], 'sewage'),
  rural: area('rural', '农村生活污水', '生活源', ['废水'], 'sewage'),
  householdAir: area('household-air', '生活及其他废气', '生活源', ['废气']),
  waste: { id: 'waste', title: '垃圾和危险废物处理厂', sourceClass: '集中式污染治理设施', media: MEDIA },
  sewagePlant: { id: 'sewage-plant', title: '污水处理厂', sourceClass: '集中式污染治理设施', media: ['废气', '固废'] },
  vehicles: area('vehicles', '机动车', '移动源', ['废气']),
} as const satisfies Record<string, Part>;

export const ALL_PARTS: readonly Part[] = Object.values(PARTS);

export const UNREADABLE: Part = { id: 'unreadable', title: '打不开的记录', media: MEDIA };

export const UNCLASSIFIED: Part = {
  id: 'unclassified',
  title: '未定类别的单位',
  mayBe: [PARTS.key, PARTS.waste, PARTS.sewagePlant],
  media: MEDIA,
};

export const EDITIONS = ['census', '2021'] as const;
export type Edition = (typeof EDITIONS)[number];

export const EDITION_LABELS: Readonly<Record<Edition, string>> = { census: '普查手册', 2021: '2021 年手册' };

/** The 2021 manual first served the accounts of 2020. */
export const usualEdition = (year: string): Edition => (Number(year.normalize('NFKC')) < 2020 ? 'census' : '2021');

/** A monitoring record takes the part of its unit, once that is known. */
export const PLACINGS: ReadonlyMap<string, readonly [Part, Edition]> = new Map<string, [Part, Edition]>([
  ['industry.coefficient', [PARTS.key, '2021']],
  ['industry.balance', [PARTS.key, '2021']],
  ['monitoring.automatic', [PARTS.key, '2021']],
  ['monitoring.manual', [PARTS.key, '2021']],
  ['industry.non-key', [PARTS.nonKey, '2021']],
  ['agriculture.crops', [PARTS.crops, '2021']],
  ['agriculture.livestock', [PARTS.livestock, '2021']],
  ['agriculture.aquaculture', [PARTS.aquaculture, '2021']],
  ['census.urban', [PARTS.urban, 'census']],
  ['domestic.urban', [PARTS.urban, '2021']],
  ['census.village', [PARTS.rural, 'census']],
  ['census.county', [PARTS.rural, 'census']],
  ['domestic.rural', [PARTS.rural, '2021']],
  ['census.energy', [PARTS.householdAir, 'census']],
  ['census.vocs', [PARTS.householdAir, 'census']],
  ['domestic.air', [PARTS.householdAir, '2021']],
  ['facility.landfill', [PARTS.waste, 'census']],
  ['facility.incinerator', [PARTS.waste, 'census']],
  ['facility.compost', [PARTS.waste, 'census']],
  ['facility.hazardous-landfill', [PARTS.waste, 'census']],
  ['facility.hazardous-incinerator', [PARTS.waste, 'census']],
  ['central.waste-plant', [PARTS.waste, '2021']],
  ['facility.sludge', [PARTS.sewagePlant, 'census']],
  ['central.sewage-plant', [PARTS.sewagePlant, '2021']],
  ['mobile.vehicles', [PARTS.vehicles, '2021']],
]);

export const VILLAGE = 'census.village';
export const LIVESTOCK = 'agriculture.livestock';
export const URBAN_SEWAGE = 'domestic.urban';
/** The census has two methods for what the 2021 manual has one. They add up. */
export const CENSUS_FUEL = 'census.energy';
export const CENSUS_VOCS = 'census.vocs';
