import zones from '../../../../coefficients/census-2-households/vocs-3-1.csv?raw';
import coatings from '../../../../coefficients/census-2-households/vocs-6-1.csv?raw';
import asphalt from '../../../../coefficients/census-2-households/vocs-6-2.csv?raw';
import cooking from '../../../../coefficients/census-2-households/vocs-6-3.csv?raw';
import dryCleaning from '../../../../coefficients/census-2-households/vocs-6-4.csv?raw';
import consumerProducts from '../../../../coefficients/census-2-households/vocs-6-5.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { RegionClasses } from '../../reference/region-classes';
import { Table } from '../../reference/table';

function table(id: string, csv: string, keys: Record<string, string>, unit: string) {
  return new Table({ id, manual: MANUALS.households, csv, keys, columns: { discharge: { header: '排污系数', unit } } });
}

/** Tables 6-3 to 6-5 print 克/（人年）, and their formulas 克/人: every result is a year's. */
export const VOCS_TABLES = {
  coatings: table('vocs-6-1', coatings, { material: '原料类型', works: '房屋类型' }, '千克/万平方米'),
  asphalt: table('vocs-6-2', asphalt, { road: '道路类型', works: '子类型' }, '吨/公里'),
  cooking: table('vocs-6-3', cooking, { zone: '区域范围' }, '克/人'),
  dryCleaning: table('vocs-6-4', dryCleaning, { activity: '行业' }, '克/人'),
  consumerProducts: table('vocs-6-5', consumerProducts, { activity: '行业' }, '克/人'),
};

/** These are not the six zones of the sewage tables. */
export const cookingZones = new RegionClasses({ csv: zones, header: '餐饮油烟区域', values: ['一区', '二区', '三区'] });
