import { memoize } from '../calc/memoize';
import type { Medium, Substance } from '../calc/substance';
import { fold } from '../calc/text';

/** Each substance's medium, its name, and the other names that manuals and users give it. */
const CATALOGUE = {
  wastewater: [
    '废水',
    '废水',
    '废水量',
    '工业废水量',
    '废水排放量',
    '工业废水排放量',
    '生活污水量',
    '生活污水',
    '污水量',
  ],
  leachate: ['废水', '渗滤液', '渗滤液量', '渗滤液产生量'],
  flueGas: ['废气', '烟气', '烟气量', '烟气体积', '废气量', '工业废气量', '废气排放量', '工业废气排放量'],
  cod: ['废水', '化学需氧量', 'CODcr'],
  bod5: ['废水', '五日生化需氧量', '生化需氧量', 'BOD'],
  nh3n: ['废水', '氨氮', 'NH3-N', 'NH4-N', 'NH4+-N'],
  tn: ['废水', '总氮', 'T-N'],
  tp: ['废水', '总磷', 'T-P'],
  oil: ['废水', '动植物油', '动植物油类'],
  petroleum: ['废水', '石油类'],
  phenol: ['废水', '挥发酚', '挥发性酚', '挥发酚类'],
  cyanide: ['废水', '氰化物', '总氰', '总氰化物', '总氰化合物', 'CN', 'CN-'],
  hg: ['废水', '汞', '总汞'],
  cd: ['废水', '镉', '总镉'],
  pb: ['废水', '铅', '总铅'],
  as: ['废水', '砷', '总砷'],
  cr: ['废水', '总铬', '铬', 'TCr', 'T-Cr'],
  so2: ['废气', '二氧化硫'],
  nox: ['废气', '氮氧化物'],
  pm: ['废气', '颗粒物', '烟尘', '粉尘', '烟粉尘', '烟(粉)尘', '工业烟尘', '工业粉尘', '工业烟粉尘'],
  pm25: ['废气', '细颗粒物', 'PM2.5'],
  vocs: ['废气', '挥发性有机物', 'TVOC', 'VOC', 'TVOCs', '总挥发性有机物', '挥发性有机化合物'],
  nh3: ['废气', '氨', '氨气'],
  sludge: ['固废', '污泥'],
  slag: ['固废', '炉渣', '焚烧残渣'],
  flyAsh: ['固废', '飞灰'],
  recyclable: ['固废', '可回收固废'],
  nonRecyclable: ['固废', '不可回收固废'],
} as const satisfies Record<string, readonly [Medium, string, ...string[]]>;

export type SubstanceKey = keyof typeof CATALOGUE;

/** Substances without a key, whose results use the user's name for them. The usual name is first. */
const UNLISTED = [
  '悬浮物 SS 悬浮固体',
  '六价铬 Cr6+ Cr(VI) Cr(6+) 铬(六价) 铬(VI)',
  '总铜 铜 Cu',
  '总锌 锌 Zn',
  '总镍 镍 Ni',
  '总锰 锰 Mn',
  '总铁 铁 Fe',
  '总银 银 Ag',
  '总锑 锑 Sb',
  '总铊 铊 Tl',
  '总钴 钴',
  '总有机碳 TOC',
  '高锰酸盐指数 CODMn',
  '阴离子表面活性剂 LAS',
  '可吸附有机卤化物 AOX 可吸附有机卤素',
  '氟化物 F-',
  '一氧化碳 CO',
  '二氧化碳 CO2',
  '一氧化氮 NO',
  '二氧化氮 NO2',
  '氯化氢 HCl',
  '氟化氢 HF',
  '硫化氢 H2S',
  '氰化氢 HCN',
  '氯气 Cl2',
  '甲烷 CH4',
  '甲醛 HCHO',
  '总烃 THC',
  '非甲烷总烃 NMHC 非甲烷烃',
  '可吸入颗粒物 PM10',
  '二噁英 二噁英类 二恶英 二恶英类',
  '二甲基甲酰胺 DMF',
  '一般工业固废 一般固废 一般工业固体废物',
  '危险废物 危废',
  '苯并[a]芘 苯并(a)芘 BaP',
].map((names) => names.split(' '));

/** What each substance is measured as by definition, so that such a suffix 以…计 changes nothing. */
const BASES: Readonly<Record<string, RegExp | undefined>> = {
  氨氮: /^(n|氮)$/,
  总氮: /^(n|氮)$/,
  总磷: /^(p|磷)$/,
  挥发酚: /^苯酚$/,
  氮氧化物: /^(no2|二氧化氮)$/,
  挥发性有机物: /^(nmhc|非甲烷总烃)$/,
  非甲烷总烃: /^(c|碳)$/,
  氟化物: /^(f|氟)$/,
};

const byUsualName = new Map<string, Substance>();
/** Maps every folded synonym to its usual name. */
const usualNames = new Map(UNLISTED.flatMap((names) => names.map((name) => [fold(name), names[0] ?? name])));
export const SUBSTANCES: readonly Substance[] = Object.entries(CATALOGUE).map(([key, [medium, ...names]]) => {
  // A total may hold both an incinerator's 烟气 and a factory's 工业废气量.
  const each = { key, label: key === 'flueGas' ? '废气量' : names[0], medium };
  byUsualName.set(names[0], each);
  for (const name of [key, ...names]) usualNames.set(fold(name), names[0]);
  return each;
});

const COMPOUNDS = /及其?化合物/;
/** A name with a second after it: 氨氮(NH3-N), 二氧化硫SO2. */
const TWO_NAMES = /^(.+?)[([【](.+)[)\]】]$|^([\u4E00-\u9FFF]+)([!-~]+)$|^([!-~]+)([\u4E00-\u9FFF]+)$/;
const MAX_NAME_LENGTH = 40;

function findUsualName(name: string): string | undefined {
  const whole = usualNames.get(name);
  if (whole || name.length > MAX_NAME_LENGTH) return whole;
  const [, first = '', second = ''] = TWO_NAMES.exec(name)?.filter(Boolean) ?? [];
  const usual = usualNames.get(first);
  if (!usual) return undefined;
  const basis = /^[以按](.+)计$/.exec(second)?.[1];
  const other = usualNames.get(basis ?? second);
  // 铬(Cr6+) is the narrower of its two names.
  if (usual === '总铬' && other === '六价铬') return other;
  return other === usual || (basis && BASES[usual]?.test(basis)) ? usual : undefined;
}

const comparable = (name: string): string => fold(name).replace(COMPOUNDS, '').replace(/[−–—]/g, '-');

export const isKnownName = (name: string): boolean => findUsualName(comparable(name)) !== undefined;

/** The usual Chinese spelling of a substance's name or key, listed or not. A name that we do not know stays. */
export const usualName = memoize((name) => {
  // Folding would take cobalt for carbon monoxide.
  if (name.trim() === 'Co') return '总钴';
  return findUsualName(comparable(name)) ?? name.trim();
});

/** A listed substance, under the name that one manual gives it if that differs. */
export function substance(key: SubstanceKey, label: string = CATALOGUE[key][1]): Substance {
  return { key, label, medium: CATALOGUE[key][0] };
}

/** Each name that one of these substances goes by, with its label. */
export const aliasesOf = (substances: readonly Substance[]): Record<string, string> =>
  Object.fromEntries([...usualNames].filter(([, usual]) => substances.some(({ label }) => label === usual)));

/** The listed substance with this key or name. */
export const findSubstance = (name: string): Substance | undefined => byUsualName.get(usualName(name));

/** One id for all names of a substance: a listed substance's key, or else the folded usual name. */
export const substanceId = (name: string): string => findSubstance(name)?.key ?? fold(usualName(name));

const INDUSTRIAL_GAS = substance('flueGas', '工业废气量');

/** A listed substance, under the name that the industry manuals give it. */
export function findIndustrySubstance(name: string): Substance | undefined {
  const listed = findSubstance(name);
  return listed?.key === INDUSTRIAL_GAS.key ? INDUSTRIAL_GAS : listed;
}

/** A listed substance, or else a custom one whose key is the user's name for it. */
export const substanceNamed = (name: string): Substance => findIndustrySubstance(name) ?? { key: name, label: name };

/** Picks the name for a substance's results from its synonyms in one record: the usual name, or else the first. */
export function pickSubstanceName(name: string, names: readonly string[]): string {
  const synonyms = names.filter((each) => substanceId(each) === substanceId(name));
  return synonyms.find((each) => each === usualName(name)) ?? synonyms[0] ?? name;
}

/** The medium that a name implies. Only the air standards write 汞及其化合物. */
export function usualMedium(name: string): Medium | undefined {
  const listed = findSubstance(name);
  if (usualName(name) === '非甲烷总烃') return '废气';
  return listed && COMPOUNDS.test(name) ? '废气' : listed?.medium;
}

export const isWaterVolume = ({ key }: Substance): boolean => key === 'wastewater' || key === 'leachate';
export const isVolume = (each: Substance): boolean => isWaterVolume(each) || each.key === 'flueGas';

const SUFFIXES: Record<Medium, string> = { 废水: 'Water', 废气: 'Air', 固废: 'Solid' };

/** Outside its usual medium a substance has a key of its own, so that media are never added together. */
export function inMedium(usual: Substance, medium: Medium): Substance {
  if (medium === usual.medium) return usual;
  return { key: usual.key + SUFFIXES[medium], label: `${usual.label}（${medium}）`, medium };
}
