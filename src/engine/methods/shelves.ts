import type { Raw } from '../calc/raw';
import type { RegionClasses } from '../reference/region-classes';
import type { Table } from '../reference/table';
import { fuelTable, provinceTable } from './census-energy/tables';
import { householdUnitTable, ruralClasses, ZONE_TABLES as RURAL_TABLES } from './census-rural/tables';
import { cityClasses, ZONE_TABLES as URBAN_TABLES } from './census-urban/tables';
import * as vocs from './census-vocs/tables';
import { boilerTable, FURNACE_TABLES, landfillTable, REMOVAL_TABLES } from './facility-hazardous/tables';
import * as sludge from './facility-sludge/tables';
import * as waste from './facility-waste/tables';
import { INDUSTRIES } from './industry-coefficient/tables';
import { censusZones } from './shared/households';
import { rainZones } from './shared/rain-zones';

/** A table that ships, as the library shows it. */
export interface Shelved {
  readonly table: Table | RegionClasses<string>;
  /** The topic that a calculation from one of its rows is of. */
  readonly topic: string;
  /** What all its rows imply, beyond the topic's own start. */
  readonly start?: Raw;
}

const on = (topic: string, tables: readonly Shelved['table'][], start?: Raw): Shelved[] =>
  tables.map((table) => ({ table, topic, start }));

/** Every table that ships, in the manuals' order. */
export const SHELVES: readonly Shelved[] = [
  ...INDUSTRIES.flatMap(({ table, topic }) => on(topic, [table])),
  ...on('urban', [censusZones, cityClasses, ...Object.values(URBAN_TABLES)]),
  ...on('village', [...Object.values(RURAL_TABLES), ruralClasses]),
  ...on('county', [householdUnitTable]),
  ...on('household-fuel', [fuelTable, provinceTable]),
  ...on('household-vocs', [vocs.cookingZones, vocs.coatingsTable, vocs.asphaltTable, vocs.cookingTable]),
  ...on('household-vocs', [vocs.dryCleaningTable, vocs.consumerProductsTable]),
  ...on('sludge', [sludge.physicalTable], { plantType: '城镇污水处理厂' }),
  ...on('sludge', [sludge.biologicalTable], { plantType: '城镇污水处理厂', level: '二级处理' }),
  ...on('sludge', [sludge.chemicalTable]),
  ...on('sludge', [sludge.industrialTable], { plantType: '工业废水集中处理设施' }),
  ...on('landfill', [waste.sanitaryLandfillTable], { type: '卫生填埋' }),
  ...on('landfill', [waste.simpleLandfillTable], { type: '简易填埋' }),
  ...on('incinerator', [waste.incineratorLeachateTable, waste.furnaceTable]),
  ...on('compost', [waste.indoorCompostTable], { type: '室内' }),
  ...on('landfill', [rainZones]),
  ...on('incinerator', [waste.coalTable], { auxiliaryFuel: '掺烧煤' }),
  ...on('hazardous-landfill', [landfillTable]),
  ...on('hazardous-incinerator', [FURNACE_TABLES.危险废物]),
  ...on('medical-incinerator', [FURNACE_TABLES.医疗废物]),
  ...on('hazardous-incinerator', Object.values(REMOVAL_TABLES)),
  ...on('hazardous-incinerator', [boilerTable], { fuels: [{}] }),
];
