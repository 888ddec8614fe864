import { groupBy } from '../calc/group-by';
import { aquaculture } from './agriculture/aquaculture';
import { crops } from './agriculture/crops';
import { farm } from './agriculture/farm';
import { livestock } from './agriculture/livestock';
import { censusEnergy } from './census-energy/method';
import { censusCounty } from './census-rural/county';
import { censusVillage } from './census-rural/village';
import { censusUrban } from './census-urban/method';
import { censusVocs } from './census-vocs/method';
import { sewagePlant } from './central-sewage/method';
import type { BuiltInTable, Method, Topic } from './definition/method';
import { type Part, PARTS } from './definition/parts';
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
import { industryCoefficient, wastePlant } from './industry-coefficient/method';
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
  farm,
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

const isNamesake = (own: Topic) => TOPICS.some(({ topic }) => topic !== own && topic.title === own.title);

const CENSUS_NAMESAKES = new Set(
  TOPICS.flatMap(({ method, topic }) => (method.edition === 'census' && isNamesake(topic) ? topic : [])),
);

/** A topic's title wherever both editions may be listed. No two are the same. */
export const listedTitle = (topic: Topic): string =>
  CENSUS_NAMESAKES.has(topic) ? `${topic.title}（普查）` : topic.title;

/** The shared parts of the totals, and then those that a method has defined for itself. */
export const ALL_PARTS: readonly Part[] = [...new Set([...Object.values(PARTS), ...METHODS.map(({ part }) => part)])];

export type ListedTable = BuiltInTable & (typeof TOPICS)[number];

const inPrintedOrder = (a: ListedTable, b: ListedTable) =>
  (a.topic.volume ?? 1) - (b.topic.volume ?? 1) || Number(a.isSupplement ?? false) - Number(b.isSupplement ?? false);

const tables = TOPICS.flatMap(({ method, topic }) => topic.tables.map((each) => ({ ...each, method, topic })));

/** Every table that ships, manual by manual. */
export const BUILT_IN_TABLES: readonly ListedTable[] = [
  ...groupBy(tables, ({ topic }) => topic.manual).values(),
].flatMap((ofManual) => ofManual.sort(inPrintedOrder));

// For features that are specific to one method: the villages' and counties' totals, industry packs, and hourly files.
export { facilitySludge, sewagePlant };
export { censusCounty, censusVillage };
export {
  closestPack,
  packCopyOf,
  industryCodeOf,
  industryCodesInPack,
  packsForStage,
  rowsOfIndustry,
  DIRECT_DISCHARGE,
  NOT_COUNTED,
  WASTE_PLANT_CODE,
} from './industry-coefficient/pack-facts';
export { findBuiltInIndustry } from './industry-coefficient/tables';
export { outletPathsIn, outletsInRows } from './industry-coefficient/discharge-inputs';
export { copyOfStage, sharingAbove, withAmountOf } from './industry-coefficient/line-edits';
export { BY_PASTE } from './industry-coefficient/plastics-facts';
export { PLASTICS, PLASTICS_TABLES } from './industry-coefficient/plastics-tables';
export { packToAdopt } from './industry-coefficient/stage-edits';
export { lackingManual, tablePollutants } from './industry-coefficient/stage-facts';
export { AS_STAGE } from './shared/operating-rate';
export { AS_ABOVE, OWN_AMOUNT, STAGE_AMOUNT } from './industry-coefficient/line-facts';
export { BUILT_IN_TRADES, FACTORY_TOPIC, isFactory } from './industry-coefficient/topics';
export { HOUR_STATES, type HourState } from './monitoring/automatic-inputs';
export { isInlet, type MonitoredMedium, monitoredStream, MONITORED_STREAMS } from './monitoring/media';
export {
  describeSuspectCause,
  findSuspectRuns,
  FLOW_CHANNEL,
  countSuspectHours,
  formatSuspectRuns,
  formatSuspectRun,
  channelLabel,
} from './monitoring/suspects';
export type { MonitoringPoint, SuspectRun } from './monitoring/suspects';

// What the pages may use of a definition.
export { ANIMALS, BASES, HERD_KINDS, type HerdKind, herdName, HERDS, scaleLabel, SCALES } from './definition/herds';
export { FUEL_HEADERS, FUEL_KEYS, FUEL_OFFERS, isFuelTotal, NOT_FUEL, UNIT_FUELS } from './definition/fuel';
export { SUBJECT_CLASSES } from './definition/keys';
export { isAreaMethod, type Method, type PackForm, type Step, type Topic } from './definition/method';
export { type Edition, EDITION_LABELS, EDITIONS, type Part, SOURCE_CLASSES } from './definition/parts';
export { isOfferedIn, JOB_LABELS, jobOf, JOBS, otherJob } from './jobs';
