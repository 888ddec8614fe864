import { checked } from '../../calc/checking';
import { type Quantity, sum, zero } from '../../calc/quantity';
import { KILOGRAM } from '../../calc/unit';
import { defineMethod } from '../definition/method';
import { perWaste, annualWaste } from '../shared/facility';
import { joinedZoneOf } from '../shared/rain-zones';
import { ADVICE } from './advice';
import { combustionCoefficients } from './combustion';
import { COMMON_NOTES, WASTE_METHOD, WASTE_PART } from './description';
import { incineratorExercise } from './exercise';
import { incineratorFields } from './incinerator-inputs';
import { dischargedLeachate, generatedLeachate, leachateCoefficients } from './leachate';
import { coalTable, furnaceTable, incineratorLeachateTable } from './tables';

export const incinerator = defineMethod({
  ...WASTE_METHOD,
  id: 'facility.incinerator',
  size: perWaste('垃圾', 'furnace'),
  examples: { 'incinerator-leachate': 19, 'incinerator-gas': 20 },
  reuse: { reused: 'leachateReinjected', discharged: 'leachateDischarged' },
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
      excludes: ['危险废物和医疗废物的焚烧厂，它们另有一套系数。', '二噁英、氯化氢和烟气中的重金属，手册没有其系数。'],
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
    const { treatment, compacted, auxiliaryFuel, coal } = input;
    const Tf1 = annualWaste(work.section('data', '垃圾处理量'), input);
    const section = work.section('coefficients', '渗滤液的系数');
    const coefficients = leachateCoefficients(section, {
      letter: 'f',
      zone: joinedZoneOf(section, input),
      treatment,
      generationTable: incineratorLeachateTable,
      dischargeTable: incineratorLeachateTable,
      isCompacted: compacted.value,
    });
    const { gases, residues } = combustionCoefficients(work, input);

    /** T_F times a coefficient of the coal, or no term without coal. If T_F is 0, the coefficient is not needed. */
    function coalTerm(coefficient: Quantity | undefined): Quantity[] {
      if (!coefficient) return [];
      const term = coal.amount.times(coefficient);
      return [term.except(coal.amount.isZero(), zero(term.unit)).needs(auxiliaryFuel)];
    }

    const Wf1 = generatedLeachate(work, Tf1.needs(compacted), coefficients); // Formulas 4 and 5

    // Formula 6: G_f1 = T_f1 F_fi2 × 10⁻⁶ + T_F F_Fi1 × 10⁻³. The powers of ten convert the terms to tonnes.
    const gasGeneration = work.section('calculation', '烟气污染物产生量');
    for (const { substance, resultUnit, items, Ffi2, FFi1 } of gases) {
      const naming = { formula: '6', symbol: 'G_f1', item: items.generated, advice: ADVICE.flueGenerated };
      checked(gasGeneration, 'generated', substance, sum([Tf1.times(Ffi2), ...coalTerm(FFi1)], resultUnit), naming);
    }

    // Formula 7: S_f1 = T_f1 F_f3 + T_F F_Fi2
    const solidGeneration = work.section('calculation', '固体废物产生量');
    const solids = residues.map(({ substance, Ff3, FFi2 }) => {
      const estimate = sum([Tf1.times(Ff3), ...coalTerm(FFi2)], KILOGRAM);
      const naming = { formula: '7', symbol: 'S_f1', advice: ADVICE.residue };
      return { substance, Sf1: checked(solidGeneration, 'generated', substance, estimate, naming) };
    });

    dischargedLeachate(work, input, Wf1, coefficients); // Formulas 8-1 and 8-2

    // Formula 9: G_f2 = T_f1 E_f2 × 10⁻⁶ + T_F E_Fi × 10⁻³
    const gasDischarge = work.section('calculation', '烟气污染物排放量');
    for (const { substance, resultUnit, items, Ef2, EFi } of gases) {
      const naming = { formula: '9', symbol: 'G_f2', item: items.discharged, advice: ADVICE.flueDischarged };
      checked(gasDischarge, 'discharged', substance, sum([Tf1.times(Ef2), ...coalTerm(EFi)], resultUnit), naming);
    }

    // A solid's discharge equals its generation.
    const solidDischarge = work.section('calculation', '固体废物排放量');
    for (const { substance, Sf1 } of solids) solidDischarge.result('discharged', substance, Sf1);
  },
});
