import { MANUALS } from '../../reference/manuals';
import { regionField } from '../../reference/regions';

/** What all the 2021 manual's topics share. It prints no tables, so they have no exercises either. */
export const TOPIC_2021 = { manual: MANUALS.methods2021, tables: [], exercise: undefined } as const;

// The 2021 manual accounts for agriculture by province, and for households and vehicles by city.
// No figure depends on the region: it only says whose they are, and which of a pack's rows apply.

export const provinceField = regionField({ help: '选到省、自治区或直辖市。', optional: true });
export const cityField = regionField({ help: '选到地级市（地区、州、盟）或直辖市。', optional: true });
