import { fold } from './text';

export const MEDIA = ['废水', '废气', '固废'] as const;
export type Medium = (typeof MEDIA)[number];

export interface Substance {
  /** As in result keys. */
  readonly key: string;
  readonly label: string;
  /** Unknown only for a user's own substance. */
  readonly medium?: Medium;
}

/** Each substance's medium, its name, and the other names that manuals and users give it. */
const CATALOGUE = {
  wastewater: ['废水', '废水', '废水量', '工业废水量', '废水排放量', '生活污水量', '生活污水', '污水量'],
  leachate: ['废水', '渗滤液', '渗滤液量', '渗滤液产生量'],
  flueGas: ['废气', '烟气', '烟气量', '烟气体积', '废气量', '工业废气量'],
  cod: ['废水', '化学需氧量', 'CODcr'],
  bod5: ['废水', '五日生化需氧量', '生化需氧量', 'BOD'],
  nh3n: ['废水', '氨氮', 'NH3-N'],
  tn: ['废水', '总氮'],
  tp: ['废水', '总磷'],
  oil: ['废水', '动植物油'],
  petroleum: ['废水', '石油类'],
  phenol: ['废水', '挥发酚'],
  cyanide: ['废水', '氰化物'],
  hg: ['废水', '汞', '总汞'],
  cd: ['废水', '镉', '总镉'],
  pb: ['废水', '铅', '总铅'],
  as: ['废水', '砷', '总砷'],
  cr: ['废水', '总铬'],
  so2: ['废气', '二氧化硫'],
  nox: ['废气', '氮氧化物'],
  pm: ['废气', '颗粒物', '烟尘'],
  pm25: ['废气', '细颗粒物', 'PM2.5'],
  vocs: ['废气', '挥发性有机物', 'TVOC'],
  nh3: ['废气', '氨', '氨气'],
  sludge: ['固废', '污泥'],
  slag: ['固废', '炉渣', '焚烧残渣'],
  flyAsh: ['固废', '飞灰'],
  recyclable: ['固废', '可回收固废'],
  nonRecyclable: ['固废', '不可回收固废'],
} as const satisfies Record<string, readonly [Medium, string, ...string[]]>;

export type SubstanceKey = keyof typeof CATALOGUE;

const byName = new Map<string, Substance>();
export const SUBSTANCES: readonly Substance[] = Object.entries(CATALOGUE).map(([key, [medium, ...names]]) => {
  const each = { key, label: names[0], medium };
  for (const name of [key, ...names]) byName.set(fold(name), each);
  return each;
});

/** A listed substance, under the name that one manual gives it if that differs. */
export function substance(key: SubstanceKey, label: string = CATALOGUE[key][1]): Substance {
  return { key, label, medium: CATALOGUE[key][0] };
}

/** The listed substance with this key or name. */
export const findSubstance = (name: string): Substance | undefined => byName.get(fold(name));

export const isWaterVolume = ({ key }: Substance): boolean => key === 'wastewater' || key === 'leachate';
export const isVolume = (each: Substance): boolean => isWaterVolume(each) || each.key === 'flueGas';

const SUFFIXES: Record<Medium, string> = { 废水: 'Water', 废气: 'Air', 固废: 'Solid' };

/** Outside its usual medium a substance has a key of its own, so that media are never added together. */
export function inMedium(usual: Substance, medium: Medium): Substance {
  if (medium === usual.medium) return usual;
  return { key: usual.key + SUFFIXES[medium], label: `${usual.label}（${medium}）`, medium };
}
