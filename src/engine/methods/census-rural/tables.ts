import zone1 from '../../../../coefficients/census-2-households/rural-6-1.csv?raw';
import zone2 from '../../../../coefficients/census-2-households/rural-6-2.csv?raw';
import zone3 from '../../../../coefficients/census-2-households/rural-6-3.csv?raw';
import zone4 from '../../../../coefficients/census-2-households/rural-6-4.csv?raw';
import zone5 from '../../../../coefficients/census-2-households/rural-6-5.csv?raw';
import zone6 from '../../../../coefficients/census-2-households/rural-6-6.csv?raw';
import householdUnits from '../../../../coefficients/census-2-households/rural-6-7.csv?raw';
import classes from '../../../../coefficients/census-2-households/rural-classes.csv?raw';
import { MANUALS } from '../../reference/manuals';
import { RegionClasses } from '../../reference/region-classes';
import { Table } from '../../reference/table';
import type { Zone } from '../shared/households';

function zoneTable(id: string, csv: string) {
  return new Table({
    id,
    manual: MANUALS.households,
    csv,
    keys: { class: '农村地区分类', toilet: '有无水冲式厕所', substance: '指标' },
    columns: { generation: { header: '产生系数' }, septicTank: { header: '初级处理排放系数' } },
  });
}

export const RURAL_TABLES = {
  一区: zoneTable('rural-6-1', zone1),
  二区: zoneTable('rural-6-2', zone2),
  三区: zoneTable('rural-6-3', zone3),
  四区: zoneTable('rural-6-4', zone4),
  五区: zoneTable('rural-6-5', zone5),
  六区: zoneTable('rural-6-6', zone6),
} satisfies Record<Zone, unknown>;

export const householdUnitTable = new Table({
  id: 'rural-6-7',
  manual: MANUALS.households,
  csv: householdUnits,
  keys: { zones: '区域', substance: '指标' },
  columns: { removal: { header: '去除率', unit: '%' } },
});

export const CLASSES = ['一类', '二类', '三类'] as const;

export const ruralClasses = new RegionClasses({ csv: classes, header: '农村地区类别', values: CLASSES });
