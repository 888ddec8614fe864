import type { Method, Topic } from '../core/method';
import { methods as censusEnergy } from './census-energy';
import { censusCounty } from './census-rural/county';
import { censusVillage } from './census-rural/village';
import { methods as censusUrban } from './census-urban';
import { methods as censusVocs } from './census-vocs';
import { methods as facilityHazardous } from './facility-hazardous';
import { methods as facilitySludge } from './facility-sludge';
import { methods as facilityWaste } from './facility-waste';
import { industryCoefficient } from './industry-coefficient/method';

/** Every method, in the home page's order. */
export const METHODS: readonly Method[] = [
  industryCoefficient,
  censusVillage,
  censusCounty,
  ...censusUrban,
  ...censusEnergy,
  ...censusVocs,
  ...facilitySludge,
  ...facilityWaste,
  ...facilityHazardous,
];

export const findMethod = (id: string): Method | undefined => METHODS.find((method) => method.id === id);

export const TOPICS: readonly { readonly method: Method; readonly topic: Topic }[] = METHODS.flatMap((method) =>
  method.topics.map((topic) => ({ method, topic })),
);

export const findTopic = (id: string) => TOPICS.find(({ topic }) => topic.id === id);
