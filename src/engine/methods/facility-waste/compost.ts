import { checked } from '../../calc/checking';
import { mapFact, unknownFact } from '../../calc/fact';
import { choice } from '../../calc/inputs/fields';
import { TONNE, unit } from '../../calc/unit';
import { lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import type { Table } from '../../reference/table';
import { defineMethod } from '../definition/method';
import { perWaste, wasteFields, annualWaste } from '../shared/facility';
import { rainZoneOf } from '../shared/rain-zones';
import { ADVICE } from './advice';
import { COMMON_NOTES, rainZoneChoice, regionItem, WASTE_METHOD, WASTE_PART } from './description';
import { compostExercise } from './exercise';
import { dischargedLeachate, generatedLeachate, leachateCoefficients } from './leachate';
import { isTreated, LANDFILL_TREATMENTS, leachateFields, treatmentField } from './leachate-inputs';
import { indoorCompostTable, sanitaryLandfillTable, simpleLandfillTable } from './tables';

const TABLES = { 室内: indoorCompostTable, 露天: simpleLandfillTable };
const SOLIDS = [substance('recyclable'), substance('nonRecyclable')];

export const compost = defineMethod({
  ...WASTE_METHOD,
  id: 'facility.compost',
  size: perWaste('垃圾', 'type'),
  examples: {},
  reuse: { discharged: 'leachateDischarged' },
  topics: [
    {
      ...WASTE_PART,
      id: 'compost',
      title: '垃圾堆肥厂',
      summary: '渗滤液和分选出的固体废物',
      tables: [{ table: indoorCompostTable, start: { type: '室内' } }],
      exercise: compostExercise,
      keywords: ['生活垃圾', '垃圾处理厂', '堆肥', '渗滤液', 'J502'],
      covers: ['由当地环卫部门管理的城镇生活垃圾堆肥厂，室内和露天都适用。'],
      excludes: ['畜禽粪便、污泥等其他物料的堆肥。', '恶臭等废气，手册没有其系数。'],
      notes: [
        '渗滤液算的是堆肥全过程产生的。露天堆肥借用简易填埋场的渗滤液系数，固体废物仍用室内堆肥的系数。',
        '堆肥厂的渗滤液大多不单独处理，排放浓度就是产生浓度；确有处理设施的，借用同一分区卫生填埋场的排污系数。',
        '固体废物运到厂外利用或处理，排放量按等于产生量计。',
        ...COMMON_NOTES,
      ],
    },
  ],
  fields: {
    region: regionItem,
    type: choice({
      label: '堆肥方式',
      help: '全过程都在室内、垃圾淋不到雨的，才算室内堆肥；有一部分工序淋得到雨的，选“露天”。',
      options: ['室内', '露天'],
      hints: { 室内: '渗滤液很少，与降雨量无关', 露天: '渗滤液按简易填埋场核算' },
      aliases: { 室内堆肥: '室内', 露天堆肥: '露天', 室外: '露天' },
    }),
    ...wasteFields('垃圾', 'T_d1'),
    treatment: treatmentField(LANDFILL_TREATMENTS, '没有单独的渗滤液处理设施的，选“未经处理”。'),
    ...leachateFields('d'),
    rainZone: { ...rainZoneChoice, when: (scope) => scope.choice('type') !== '室内' || isTreated(scope) },
  },
  calculate(input, work) {
    const Td1 = annualWaste(work.section('data', '垃圾处理量'), input);
    const section = work.section('coefficients', '渗滤液的系数');
    const coefficients = leachateCoefficients(section, {
      letter: 'd',
      // Table 5 has no zones, so an indoor plant without treatment needs none.
      zone: input.$.applies('rainZone') ? rainZoneOf(section, input) : unknownFact(),
      treatment: input.treatment,
      generationTable: mapFact(input.type, (type): Table => TABLES[type]),
      dischargeTable: sanitaryLandfillTable,
    });
    const solidFactors = work.section('coefficients', '固体废物的系数');

    const Wd1 = generatedLeachate(work, Td1, coefficients); // Formulas 10 and 11

    // Formula 12: S_d1 = T_d1 F_d3
    const generation = work.section('calculation', '固体废物产生量');
    const solids = SOLIDS.map((substance) => {
      const line = { substance, label: '产污系数', symbol: 'F_d3', unit: unit('吨/吨') };
      const Fd3 = lookUp(solidFactors, { ...line, table: indoorCompostTable, column: 'generation', keys: {} });
      const naming = { formula: '12', symbol: 'S_d1', advice: ADVICE.compostSolid };
      return { substance, Sd1: checked(generation, 'generated', substance, Td1.times(Fd3).to(TONNE), naming) };
    });

    dischargedLeachate(work, input, Wd1, coefficients);

    // By the manual's note 9, a solid's discharge equals its generation.
    const discharge = work.section('calculation', '固体废物排放量');
    for (const { substance, Sd1 } of solids) discharge.result('discharged', substance, Sd1);
  },
});
