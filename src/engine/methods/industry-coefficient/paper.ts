import type { Topic } from '../definition/method';
import { NOT_COUNTED } from './pack-facts';
import { OTHER_MANUALS } from './plastics-notes';
import { PLASTICS, PLASTICS_TABLES } from './plastics-tables';

// What each topic's blank form leaves off: what is settled at the computer, is rare, or belongs to another trade.

const PACKS = ['manual', 'pack', 'codes', 'variants', 'nearbySettled', 'otherAmounts'];
const RARE = [
  'isCollectionIncluded',
  'lines.0.isCollectionIncluded',
  'lines.0.laterEfficiencies',
  'lines.0.source',
  'fuel',
  'lines.0.fuel',
];
const PLASTICS_ONLY = ['isDryOnly', 'outputUnit', 'density'];
const WATER_ONLY = ['capacity', 'treatment'];
const OWN_LINES = ['lines', 'source', 'parameters', 'isAmountShared'];

const without = (...keys: string[][]) => ({ without: [PACKS, RARE, ...keys].flat().map((key) => `stages.0.${key}`) });

export const FACTORY_PAPER = without(PLASTICS_ONLY, WATER_ONLY);

/** A built-in water table has one outlet and one treatment, and takes the output alone. */
export const WATER_PAPER = without(
  PLASTICS_ONLY,
  OWN_LINES,
  ['section', 'product', 'scale', 'materialUsed', 'dailyMaterialUsed'],
  ['treatments', 'hasOwnRates', 'rates', 'collections'],
  ['化学需氧量', '氨氮', '总氮', '总磷'].map((title) => `outlets.${title}`),
);

/** These pollutants follow the treatment and the outlet of another. */
const FOLLOWERS = ['工业废气量', '工业废水量', '氨氮', '总磷', '总氮'];

export const PLASTICS_PAPER: Topic['paper'] = {
  ...without(
    WATER_ONLY,
    OWN_LINES,
    ['section', 'scale', 'dailyMaterialUsed', 'hasOwnRates', 'rates'],
    FOLLOWERS.flatMap((title) => [`treatments.${title}`, `outlets.${title}`]),
  ),
  help: { 'stages.0.product': OTHER_MANUALS },
  rareAnswers: [NOT_COUNTED],
  starts: [
    ...[...PLASTICS_TABLES.keys()].map((industry) => ({ stages: [{ industry, manual: PLASTICS }] })),
    // Dust alone may be treated, so k's fields must not be tied to the treatment of VOCs.
    ...['按耗电量', '直接填 k'].map((kBy) => ({
      stages: [{ industry: '2922', manual: PLASTICS, treatments: { 颗粒物: '袋式除尘' }, kBy }],
    })),
  ],
};
