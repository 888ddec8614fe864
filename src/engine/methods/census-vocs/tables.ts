import zones from '../../../../coefficients/census-2-households/vocs-3-1.csv?raw';
import coatings from '../../../../coefficients/census-2-households/vocs-6-1.csv?raw';
import asphalt from '../../../../coefficients/census-2-households/vocs-6-2.csv?raw';
import cooking from '../../../../coefficients/census-2-households/vocs-6-3.csv?raw';
import dryCleaning from '../../../../coefficients/census-2-households/vocs-6-4.csv?raw';
import consumerProducts from '../../../../coefficients/census-2-households/vocs-6-5.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { RegionClasses } from '../../reference/region-classes';
import { Table } from '../../reference/table';

/** The tables print 克/（人年）, and the formulas 克/人: every result is a year's. */
export const PER_PERSON = '克/人';
export const PER_FLOOR_AREA = '千克/万平方米';
export const PER_LENGTH = '吨/公里';

function table<K extends string>(id: string, csv: string, keys: Record<K, string>, unit: string) {
  return new Table({ id, manual: MANUALS.households, csv, keys, columns: { discharge: { header: '排污系数', unit } } });
}

export const coatingsTable = table('vocs-6-1', coatings, { material: '原料类型', works: '房屋类型' }, PER_FLOOR_AREA);
export const asphaltTable = table('vocs-6-2', asphalt, { road: '道路类型', works: '子类型' }, PER_LENGTH);
export const cookingTable = table('vocs-6-3', cooking, { zone: '区域范围' }, PER_PERSON);
export const dryCleaningTable = table('vocs-6-4', dryCleaning, { activity: '行业' }, PER_PERSON);
export const consumerProductsTable = table('vocs-6-5', consumerProducts, { activity: '行业' }, PER_PERSON);

/** These are not the six zones of the sewage tables. */
export const cookingZones = new RegionClasses({ csv: zones, header: '餐饮油烟区域', values: ['一区', '二区', '三区'] });
