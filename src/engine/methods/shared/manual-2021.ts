import { MANUALS } from '../../reference/manuals';
import { regionField } from '../../reference/regions';

/** What all the 2021 manual's topics share. It prints no tables, so they have no exercises either. */
export const TOPIC_2021 = { manual: MANUALS.methods2021, tables: [], exercise: undefined } as const;

// The 2021 manual accounts for agriculture by province, and for households and vehicles by city.
// No figure depends on the region: it only says whose they are, and which of a pack's rows apply.

const areaField = (level: string) =>
  regionField({ help: `选择核算的地区。手册以${level}为单元核算，更小地区的结果为地方估算。`, optional: true });

export const provinceField = areaField('省');
export const cityField = areaField('地市');
