import { aquaculture } from './agriculture/aquaculture';
import { crops } from './agriculture/crops';
import { livestock } from './agriculture/livestock';
import { censusEnergy } from './census-energy/method';
import { censusCounty } from './census-rural/county';
import { censusVillage } from './census-rural/village';
import { censusUrban } from './census-urban/method';
import { censusVocs } from './census-vocs/method';
import { sewagePlant } from './central-sewage/method';
import type { Method, Topic } from './definition/method';
import { domesticAir } from './domestic/air';
import { domesticRural } from './domestic/rural';
import { domesticUrban } from './domestic/urban';
import { hazardousIncinerator } from './facility-hazardous/incinerator';
import { hazardousLandfill } from './facility-hazardous/landfill';
import { facilitySludge } from './facility-sludge/method';
import { compost } from './facility-waste/compost';
import { incinerator } from './facility-waste/incinerator';
import { landfill } from './facility-waste/landfill';
import { industryBalance } from './industry-balance/method';
import { industryCoefficient } from './industry-coefficient/method';
import { wastePlant } from './industry-coefficient/waste-plant';
import { industryNonKey } from './industry-non-key/method';
import { vehicles } from './mobile/vehicles';
import { automaticMonitoring } from './monitoring/automatic';
import { manualMonitoring } from './monitoring/manual';

/** Every method, in the home page's order. */
export const METHODS: readonly Method[] = [
  industryCoefficient,
  industryBalance,
  industryNonKey,
  crops,
  livestock,
  aquaculture,
  automaticMonitoring,
  manualMonitoring,
  censusVillage,
  censusCounty,
  censusUrban,
  censusEnergy,
  censusVocs,
  domesticUrban,
  domesticRural,
  domesticAir,
  sewagePlant,
  facilitySludge,
  landfill,
  incinerator,
  compost,
  hazardousLandfill,
  hazardousIncinerator,
  wastePlant,
  vehicles,
];

const BY_ID = new Map(METHODS.map((method) => [method.id, method]));

export const findMethod = (id: string): Method | undefined => BY_ID.get(id);

export const TOPICS: readonly { readonly method: Method; readonly topic: Topic }[] = METHODS.flatMap((method) =>
  method.topics.map((topic) => ({ method, topic })),
);

export const findTopic = (id: string) => TOPICS.find(({ topic }) => topic.id === id);
