import tapWater from '../../../../coefficients/industry-4610/4610.csv?raw';
import desalination from '../../../../coefficients/industry-4630-4690/4630.csv?raw';
import otherWater from '../../../../coefficients/industry-4630-4690/4690.csv?raw';
import { all, constant, type Quantity, type Test } from '../../calc/quantity';
import { unit } from '../../calc/unit';
import { type Manual, MANUALS } from '../../reference/manuals';
import { Table } from '../../reference/table';

type Key = 'material' | 'process' | 'scale' | 'substance' | 'treatment';

export interface Industry {
  /** Of GB/T 4754. */
  readonly code: string;
  readonly name: string;
  readonly topic: string;
  readonly table: Table<Key, 'coefficient' | 'efficiency'>;
  /** The scale class whose efficiencies apply to this row instead of its own, if the manual says so. */
  readonly efficiencyScale?: (row: { material: string; scale: string; treatment: string }) => string | undefined;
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

export const BUILT_IN_INDUSTRIES: readonly Industry[] = [
  {
    code: '4610',
    name: '自来水生产和供应',
    topic: 'waterworks',
    table: industryTable('4610', MANUALS.tapWater, tapWater, '规模名称', '去除率'),
    // 2.2: 规模≤5万吨/日 with 沉淀分离 uses the next class's efficiencies. For groundwater, that block's heading is lost.
    efficiencyScale: ({ material, scale, treatment }) => {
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
export const findBuiltInIndustry = (code: string): Industry | undefined =>
  BUILT_IN_INDUSTRIES.find((industry) => industry.code === code || industry.code === `${code}0`);

export const ANY_SCALE = '所有规模';

const OPEN_ENDED = /^([≤≥<>])([\d.]+)(.+)$/;
const BETWEEN = /^\(([\d.]+)~([\d.]+)\)(.+)$/;

function inOpenEnded(label: string, capacity: Quantity): Test | undefined {
  const [, sign, limit, unitLabel] = OPEN_ENDED.exec(label) ?? [];
  if (!limit || !unitLabel) return undefined;
  const end = constant(limit, unit(unitLabel));
  if (sign === '≤') return capacity.atMost(end);
  if (sign === '≥') return capacity.atLeast(end);
  return sign === '<' ? capacity.below(end) : capacity.above(end);
}

function inBetween(label: string, capacity: Quantity): Test | undefined {
  const [, low, high, unitLabel] = BETWEEN.exec(label) ?? [];
  if (!low || !high || !unitLabel) return undefined;
  const measure = unit(unitLabel);
  return all(capacity.atLeast(constant(low, measure)), capacity.below(constant(high, measure)));
}

/** The class that a capacity falls in. ≤ and ≥ include their limit; a limit between two ranges goes to the larger. */
export function findScaleClass(capacity: Quantity, classes: readonly string[]): string | undefined {
  const openEnded = classes.find((each) => inOpenEnded(each, capacity)?.holds);
  return openEnded ?? classes.find((each) => inBetween(each, capacity)?.holds);
}

/** The condition under which `findScaleClass` returns `scale`. */
export function scaleClassTest(capacity: Quantity, scale: string, classes: readonly string[]): Test {
  const between = inBetween(scale, capacity);
  const openEnded = (between ? classes : [scale]).flatMap((each) => inOpenEnded(each, capacity) ?? []);
  return between ? all(between, ...openEnded.map(({ truth }) => truth.isZero())) : all(...openEnded);
}
