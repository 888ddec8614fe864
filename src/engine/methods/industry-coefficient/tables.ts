import tapWater from '../../../../coefficients/industry-4610/4610.csv?raw';
import desalination from '../../../../coefficients/industry-4630-4690/4630.csv?raw';
import otherWater from '../../../../coefficients/industry-4630-4690/4690.csv?raw';
import { type Manual, MANUALS } from '../../reference/manuals';
import { Table } from '../../reference/table';

type Key = 'material' | 'process' | 'scale' | 'substance' | 'treatment';

export interface Industry {
  /** Of GB/T 4754. */
  readonly code: string;
  readonly name: string;
  readonly topic: string;
  readonly table: Table<Key, 'coefficient' | 'efficiency'>;
  /** The scale class whose efficiencies a class borrows for a treatment, if the manual says that it does. */
  readonly borrows?: (row: { material: string; scale: string; treatment: string }) => string | undefined;
}

function industryTable(id: string, manual: Manual, csv: string, scale: string, efficiency: string): Industry['table'] {
  return new Table({
    id,
    manual,
    csv,
    keys: { material: '原料名称', process: '工艺名称', scale, substance: '污染物指标项', treatment: '末端治理技术' },
    columns: {
      coefficient: { header: '产污系数', keys: ['material', 'process', 'scale', 'substance'] },
      efficiency: { header: efficiency, unit: '%' },
    },
  });
}

export const INDUSTRIES: readonly Industry[] = [
  {
    code: '4610',
    name: '自来水生产和供应',
    topic: 'waterworks',
    table: industryTable('4610', MANUALS.tapWater, tapWater, '规模名称', '去除率'),
    // Section 2.2. Groundwater's middle class is the block whose heading is lost.
    borrows: ({ material, scale, treatment }) => {
      if (scale !== '≤5万吨/日' || treatment !== '沉淀分离') return undefined;
      return material === '地下水' ? '>5万吨/日' : '(5~30)万吨/日';
    },
  },
  {
    code: '4630',
    name: '海水淡化处理',
    topic: 'desalination',
    table: industryTable('4630', MANUALS.desalination, desalination, '规模等级', '平均去除效率'),
  },
  {
    code: '4690',
    name: '其他水的处理、利用与分配',
    topic: 'brackish-water',
    table: industryTable('4690', MANUALS.desalination, otherWater, '规模等级', '平均去除效率'),
  },
];

/** The manual of 4630 and 4690 also calls them by their group codes, 463 and 469. */
export const findIndustry = (code: string): Industry | undefined =>
  INDUSTRIES.find((industry) => industry.code === code || industry.code === `${code}0`);
