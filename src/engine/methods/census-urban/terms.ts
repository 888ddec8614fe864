import { unit } from '../../calc/unit';
import type { POLLUTANT_KEYS } from '../shared/households';

export { POLLUTANT_KEYS, SEWAGE } from '../shared/households';
export type PollutantKey = (typeof POLLUTANT_KEYS)[number];

export const TOWN_TYPES = ['市区', '县城', '镇区'] as const;
export type TownType = (typeof TOWN_TYPES)[number];

export const TOWN_DEFINITIONS: Readonly<Record<TownType, string>> = {
  市区: '直辖市、地级市所辖各区的建成区：各街道，市政设施连到的镇乡，以及 3000 人以上的独立工矿区、开发区、院校等',
  县城: '县、县级市、旗的建成区：政府驻地的镇、乡或街道，市政设施连到的镇乡，以及 3000 人以上的独立工矿区、开发区、院校等',
  镇区: '市区、县城以外的镇：镇政府驻地和与它连片的区域；不连片而有 3000 人以上的工矿区、开发区的办公生活区，科研单位、院校，以及机场、农林场的场部，也算镇区',
};

/** The one district that all of a city's urban districts make up. */
export const CITY_PROPER = '市辖区';

export const WATER_UNIT = unit('万立方米');
export const PEOPLE = unit('万人');
export const PER_CAPITA = unit('升/(人·天)');
export const CONCENTRATION = unit('毫克/升');

/** In 万人. No single area has more. */
export const MAX_PEOPLE = 3000;
