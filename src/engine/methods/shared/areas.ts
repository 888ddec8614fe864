import { regionField } from '../../reference/regions';

// The 2021 manual accounts for agriculture by province, and for households and vehicles by city.
// No figure depends on the region: it only says whose they are, and which of a pack's rows apply.

export const provinceField = regionField({ help: '选到省、自治区或直辖市。', optional: true });
export const cityField = regionField({ help: '选到地级市（地区、州、盟）或直辖市。', optional: true });
