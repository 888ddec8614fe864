import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perWaste, wasteOf } from '../shared/facility';
import { joinedZoneOf } from '../shared/rain-zones';
import { combustionOf, dischargedFlueGas, generatedByCombustion } from './combustion';
import { COMMON_NOTES, WASTE_METHOD, WASTE_PART } from './description';
import { incineratorExercise } from './exercise';
import { incineratorFields } from './incinerator-inputs';
import { dischargedLeachate, generatedLeachate } from './leachate';
import { leachateCoefficients } from './leachate-coefficients';
import { dischargedSolids } from './solids';
import { coalTable, furnaceTable, incineratorLeachateTable } from './tables';

export const incinerator = defineMethod({
  ...WASTE_METHOD,
  id: 'facility.incinerator',
  part: PARTS.waste,
  edition: 'census',
  size: perWaste('垃圾', 'furnace'),
  examples: { 'incinerator-leachate': 17, 'incinerator-gas': 18 },
  reuse: { reused: 'leachateReinjected', discharged: 'leachateDischarged' },
  standing: 'census',
  topics: [
    {
      ...WASTE_PART,
      id: 'incinerator',
      title: '垃圾焚烧厂',
      summary: '烟气、渗滤液、炉渣和飞灰',
      tables: [
        { table: incineratorLeachateTable },
        { table: furnaceTable },
        { table: coalTable, start: { auxiliaryFuel: '掺烧煤' }, isSupplement: true },
      ],
      exercise: incineratorExercise,
      keywords: ['生活垃圾', '垃圾处理厂', '垃圾发电', '焚烧炉', '炉排炉', '流化床', '渗滤液', 'J502'],
      covers: ['由当地环卫部门管理的城镇生活垃圾焚烧厂，包括焚烧发电厂，以及它掺烧的煤。'],
      excludes: [
        '危险废物和医疗废物的焚烧厂，它们另有一套系数。',
        '二噁英、氯化氢和烟气中的重金属，手册没有它们的系数。',
      ],
      notes: [
        '每种炉型只有一种烟气净化方法的排污系数。实际方法不同的，烟尘和二氧化硫的排放量不能套用。',
        '渗滤液算的是垃圾在贮坑里堆存、发酵时渗出的水。回喷到焚烧炉里的不算排放。',
        '炉渣和飞灰运到厂外利用或处理，排放量按等于产生量计。',
        ...COMMON_NOTES,
      ],
    },
  ],
  fields: incineratorFields,
  calculate(input, work) {
    const { treatment, compacted } = input;
    const waste = wasteOf(work.section('data', '垃圾处理量'), input);
    const section = work.section('coefficients', '渗滤液的系数');
    const coefficients = leachateCoefficients(section, {
      letter: 'f',
      zone: joinedZoneOf(section, input),
      treatment,
      generationTable: incineratorLeachateTable,
      dischargeTable: incineratorLeachateTable,
      isCompacted: compacted.value,
    });
    const products = combustionOf(work, input, waste);

    const leachate = generatedLeachate(work, waste.needs(compacted), coefficients);
    const solids = generatedByCombustion(work, products);
    dischargedLeachate(work, input, leachate, coefficients);
    dischargedFlueGas(work, products);
    dischargedSolids(work, solids);
  },
});
