import { MEDIA, type Medium } from '../../calc/substance';

// What makes up each source class's total. A method names its part, which may also be a new one of its own.

export const SOURCE_CLASSES = ['工业源', '农业源', '生活源', '集中式污染治理设施', '移动源'] as const;
export type SourceClass = (typeof SOURCE_CLASSES)[number];

export interface Part {
  /** Part of a route. */
  readonly id: string;
  readonly title: string;
  /** Unknown for a record that cannot be read, and for a subject whose class is not given. */
  readonly sourceClass?: SourceClass;
  /** The parts that such a record may turn out to be of, if not any. */
  readonly mayBe?: readonly Part[];
  /** The media that an unfinished record of it could add to. */
  readonly media: readonly Medium[];
  /** Set if it is accounted for an area as a whole, and not site by site. */
  readonly isByArea?: boolean;
  /** Areas whose parts share this should all give the same substances. A factory need not. */
  readonly peers?: string;
}

export type AreaPart = Part & { readonly sourceClass: SourceClass; readonly isByArea: true };
export type SitePart = Part & { readonly sourceClass: SourceClass; readonly isByArea?: false };

function area(id: string, title: string, sourceClass: SourceClass, media: readonly Medium[], peers = id): AreaPart {
  return { id, title, sourceClass, media, isByArea: true, peers };
}

/** In the order of a total's rows. */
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
} as const satisfies Record<string, AreaPart | SitePart>;

export const UNREADABLE: Part = { id: 'unreadable', title: '无法打开的记录', media: MEDIA };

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
