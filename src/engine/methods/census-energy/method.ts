import { known, unknownFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import { sum } from '../../calc/quantity';
import { TONNE } from '../../calc/unit';
import { MANUALS } from '../../reference/manuals';
import { substance } from '../../reference/substances';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { householdFuelExercise } from './exercise';
import { energyFields, FUEL_ROWS } from './inputs';
import { emissionFactor, fuelConsumption, POLLUTANTS } from './parameters';
import { fuelTable, provinceTable } from './tables';

const NO_FUEL = unknownFact(
  finding('missing', '尚未填写任何燃料。请至少填一种燃料的全年消耗量，未使用的留空。', { path: ['fuels'] }),
);

const NO_TREATMENT_NOTE = '家用炉灶一般没有烟气治理，产生量与排放量相等。';

export const censusEnergy = defineMethod({
  id: 'census.energy',
  part: PARTS.householdAir,
  edition: 'census',
  manualLevel: 'county',
  size: NO_SIZE,
  examples: { 'household-coal': 8, 'household-gas': 9 },
  counting: { isShareOfPart: true },
  topics: [
    {
      id: 'household-fuel',
      title: '居民生活燃料',
      summary: '燃煤、生物质和燃气的废气',
      tables: [{ table: fuelTable }, { table: provinceTable }],
      exercise: householdFuelExercise,
      keywords: ['生活能源', '燃煤', '散煤', '洁净煤', '秸秆', '薪柴', '天然气', '液化气', '煤气', 'S101'],
      manual: MANUALS.households,
      part: '第三分册 城乡居民生活能源消费大气污染物排污系数',
      volume: 3,
      covers: [
        '一个地区的城乡居民家庭炊事、取暖燃用煤炭、秸秆、薪柴和燃气排放的细颗粒物、二氧化硫、氮氧化物和挥发性有机物。',
      ],
      excludes: ['小区的集中供热设施，它们用工业锅炉的系数。', '家庭用电，以及供电、供暖企业的排放。'],
      notes: [
        '已知煤的含硫量的，二氧化硫按含硫量核算；含硫量不详的，按所在省份的系数估算。',
        '系数来自全国抽样。省、市有具代表性的当地实测系数的，应优先采用：点击该系数，填入数值和依据。',
        '手册也将这些系数称为“校核系数”，但未给出上下限，直接用于核算。',
      ],
    },
  ],
  steps: [
    {
      id: 'data',
      title: '获取数据',
      intro: '燃煤量取自 S101 表，燃气量取自 S201、S202 表。普查表中没有的，通过调查取得。',
    },
    { id: 'coefficients', title: '查找系数', intro: '按燃料查出各污染物的排放系数。', shows: 'coefficients' },
    { id: 'discharge', title: '计算排放量', intro: '每种燃料的消耗量乘以排放系数，再相加。本步无须填写。' },
  ],
  resultNotes: [NO_TREATMENT_NOTE],
  fields: energyFields,
  calculate(input, work) {
    const burnt = fuelConsumption(work.section('data', '燃料消耗量'), input);
    const coefficients = work.section('coefficients', '查找系数');
    const discharge = work.section('discharge', '计算排放量');
    const prerequisites = [input.coalBy, input.gasBy, input.gasSales, burnt.length > 0 ? known(burnt) : NO_FUEL];

    for (const key of POLLUTANTS) {
      // 4-1: E_i = Σ (Q_j × EF_ij / 1000), over the fuels j. The 1000 turns kilograms into tonnes.
      const terms = burnt.map(({ fuel, Qj }) => {
        const EFij = emissionFactor(coefficients, input, fuel, key);
        const part = { key: fuel, label: FUEL_ROWS[fuel].label };
        return discharge.result('discharged', substance(key), Qj.times(EFij).to(TONNE), { part });
      });
      const total = sum(terms, TONNE).needs(...prerequisites);
      const Ei = discharge.result('discharged', substance(key), total, { formula: '4-1', symbol: 'E_i' });
      discharge.result('generated', substance(key), Ei, { note: NO_TREATMENT_NOTE });
    }
  },
});
