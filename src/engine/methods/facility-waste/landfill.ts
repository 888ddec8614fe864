import { mapFact } from '../../calc/fact';
import { choice } from '../../calc/inputs/fields';
import type { Table } from '../../reference/table';
import { defineMethod } from '../definition/method';
import { perWaste, wasteFields, annualWaste } from '../shared/facility';
import { rainZoneOf, rainZones } from '../shared/rain-zones';
import { COMMON_NOTES, rainZoneChoice, regionItem, WASTE_METHOD, WASTE_PART } from './description';
import { landfillExercise } from './exercise';
import { dischargedLeachate, generatedLeachate, leachateCoefficients } from './leachate';
import { LANDFILL_TREATMENTS, leachateFields, treatmentField } from './leachate-inputs';
import { sanitaryLandfillTable, simpleLandfillTable } from './tables';

const TABLES = { 卫生填埋: sanitaryLandfillTable, 简易填埋: simpleLandfillTable };

export const landfill = defineMethod({
  ...WASTE_METHOD,
  id: 'facility.landfill',
  size: perWaste('垃圾', 'type'),
  examples: { 'simple-landfill': 18 },
  reuse: { discharged: 'leachateDischarged' },
  topics: [
    {
      ...WASTE_PART,
      id: 'landfill',
      title: '垃圾填埋场',
      summary: '生活垃圾的渗滤液及其污染物',
      tables: [
        { table: sanitaryLandfillTable, start: { type: '卫生填埋' } },
        { table: simpleLandfillTable, start: { type: '简易填埋' } },
        { table: rainZones, isSupplement: true },
      ],
      exercise: landfillExercise,
      keywords: ['生活垃圾', '垃圾场', '垃圾处理场', '卫生填埋', '简易填埋', '渗滤液', 'J502'],
      covers: ['由当地环卫部门管理的城镇生活垃圾填埋场，卫生填埋和简易填埋都适用。'],
      excludes: ['危险废物填埋场，它另有一套系数。', '填埋气和恶臭，手册没有其系数。'],
      notes: [
        '卫生填埋场的渗滤液，算的是流进集水池或调节池的水，场内流进去的冲洗水也算；简易填埋场算的是从垃圾堆体流出地表的水。',
        '简易填埋场大多没有处理设施，排放浓度就是产生浓度；确有处理设施的，借用同一分区卫生填埋场的排污系数。',
        '渗滤液有回灌或回用的，排放量以单位填报的为准，不能留空。',
        ...COMMON_NOTES,
      ],
    },
  ],
  fields: {
    region: regionItem,
    type: choice({
      label: '填埋方式',
      item: '14',
      help: '以单位在普查表上填的为准。两种填埋区都在使用的，各建一条记录。',
      options: ['卫生填埋', '简易填埋'],
      hints: { 卫生填埋: '有防渗层，渗滤液收集到集水池或调节池', 简易填埋: '没有规范的防渗和渗滤液收集、处理设施' },
      aliases: { 卫生填埋场: '卫生填埋', 简易填埋场: '简易填埋' },
    }),
    ...wasteFields('垃圾', 'T_t1', '17'),
    treatment: treatmentField(LANDFILL_TREATMENTS, '只是收集起来外排或外运的，选“未经处理”。'),
    ...leachateFields('t'),
    rainZone: rainZoneChoice,
  },
  calculate(input, work) {
    const Tt1 = annualWaste(work.section('data', '垃圾处理量'), input);
    const section = work.section('coefficients', '渗滤液的系数');
    const coefficients = leachateCoefficients(section, {
      letter: 't',
      zone: rainZoneOf(section, input),
      treatment: input.treatment,
      generationTable: mapFact(input.type, (type): Table => TABLES[type]),
      dischargeTable: sanitaryLandfillTable,
    });

    const Wt1 = generatedLeachate(work, Tt1, coefficients); // Formulas 1 and 2
    dischargedLeachate(work, input, Wt1, coefficients); // Formulas 3-1 and 3-2
  },
});
