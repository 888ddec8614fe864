import zone1 from '../../../../coefficients/census-2-households/urban-6-1.csv?raw';
import zone2 from '../../../../coefficients/census-2-households/urban-6-2.csv?raw';
import zone3 from '../../../../coefficients/census-2-households/urban-6-3.csv?raw';
import zone4 from '../../../../coefficients/census-2-households/urban-6-4.csv?raw';
import zone5 from '../../../../coefficients/census-2-households/urban-6-5.csv?raw';
import zone6 from '../../../../coefficients/census-2-households/urban-6-6.csv?raw';
import cities from '../../../../coefficients/census-2-households/urban-cities.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { RegionClasses } from '../../reference/region-classes';
import { Table } from '../../reference/table';
import type { Zone } from '../shared/households';

function zoneTable(id: string, csv: string) {
  return new Table({
    id,
    manual: MANUALS.households,
    csv,
    keys: { class: '城镇分类', substance: '指标名称' },
    columns: {
      low: { header: '产污系数下限值' },
      mean: { header: '产污系数平均值' },
      high: { header: '产污系数上限值' },
    },
  });
}

export const URBAN_TABLES = {
  一区: zoneTable('urban-6-1', zone1),
  二区: zoneTable('urban-6-2', zone2),
  三区: zoneTable('urban-6-3', zone3),
  四区: zoneTable('urban-6-4', zone4),
  五区: zoneTable('urban-6-5', zone5),
  六区: zoneTable('urban-6-6', zone6),
} satisfies Record<Zone, unknown>;

export const cityClasses = new RegionClasses({ csv: cities, header: '城市类别', values: ['较发达城市', '一般城市'] });
