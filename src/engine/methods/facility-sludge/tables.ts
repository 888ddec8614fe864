import physical from '../../../../coefficients/census-1-facilities/sludge-1.csv?raw';
import biological from '../../../../coefficients/census-1-facilities/sludge-2.csv?raw';
import chemical from '../../../../coefficients/census-1-facilities/sludge-3.csv?raw';
import industrial from '../../../../coefficients/census-1-facilities/sludge-4.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { Table } from '../../reference/table';

function sludgeTable<K extends string>(id: string, csv: string, keys: Readonly<Record<K, string>>) {
  return new Table({
    id,
    manual: MANUALS.facilities,
    csv,
    keys,
    columns: { coefficient: { header: '核算系数', range: 'range' }, range: { header: '校核系数', isRange: true } },
  });
}

export const physicalTable = sludgeTable('sludge-1', physical, {
  level: '污水处理工艺',
  digestion: '污泥处理工艺',
  band: '进水悬浮物平均浓度',
});
export const biologicalTable = sludgeTable('sludge-2', biological, {
  process: '污水处理工艺',
  digestion: '污泥处理工艺',
});
export const chemicalTable = sludgeTable('sludge-3', chemical, {});
export const industrialTable = sludgeTable('sludge-4', industrial, { industry: '行业类型' });
