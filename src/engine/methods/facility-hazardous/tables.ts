import landfill from '../../../../coefficients/census-1-facilities/hazardous-1.csv?raw';
import hazardous from '../../../../coefficients/census-1-facilities/hazardous-2.csv?raw';
import medical from '../../../../coefficients/census-1-facilities/hazardous-3.csv?raw';
import so2Removal from '../../../../coefficients/census-1-facilities/hazardous-5.csv?raw';
import dustRemoval from '../../../../coefficients/census-1-facilities/hazardous-6.csv?raw';
import boiler from '../../../../coefficients/census-1-facilities/hazardous-boiler.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { Table } from '../../reference/table';

const manual = MANUALS.facilities;

/** The columns of tables 1 to 3. `keys` identify a generation coefficient, which spans its treatments' rows. */
function columns<K extends string>(keys: readonly K[]) {
  return {
    generation: { header: '产污核算系数', keys, range: 'generationRange' },
    generationRange: { header: '产污校核系数', keys, isRange: true },
    discharge: { header: '排污核算系数', range: 'dischargeRange' },
    dischargeRange: { header: '排污校核系数', isRange: true },
  };
}

export const landfillTable = new Table({
  id: 'hazardous-1',
  manual,
  csv: landfill,
  keys: { zone: '区域', substance: '污染物指标', treatment: '末端治理组合工艺类别' },
  columns: columns(['zone', 'substance'] as const),
});

function furnaceTable(id: string, csv: string) {
  return new Table({
    id,
    manual,
    csv,
    keys: { furnace: '焚烧炉型', substance: '污染物指标', control: '末端治理技术名称' },
    columns: columns(['furnace', 'substance'] as const),
  });
}

export const FURNACE_TABLES = {
  危险废物: furnaceTable('hazardous-2', hazardous),
  医疗废物: furnaceTable('hazardous-3', medical),
};

function removalTable(id: string, csv: string) {
  const removal = { header: '效率取值（%）', unit: '%' };
  return new Table({ id, manual, csv, keys: { control: '治理技术' }, columns: { removal } });
}

/** The efficiencies that tables 2 and 3 were derived from. No formula uses them; they help in choosing a row. */
export const REMOVAL_TABLES = {
  so2: removalTable('hazardous-5', so2Removal),
  pm: removalTable('hazardous-6', dustRemoval),
};

export const boilerTable = new Table({
  id: 'hazardous-boiler',
  manual,
  csv: boiler,
  keys: { fuel: '原料名称', substance: '污染物指标', control: '末端治理技术名称' },
  columns: { generation: { header: '产污系数', keys: ['fuel', 'substance'] }, discharge: { header: '排污系数' } },
});
