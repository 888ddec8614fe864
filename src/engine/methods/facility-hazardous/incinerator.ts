import { checked } from '../../calc/checking';
import { sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, TONNE } from '../../calc/unit';
import { defineMethod } from '../definition/method';
import { CHECK_STEP, perWaste, annualWaste, adviceWith } from '../shared/facility';
import { HAZARDOUS_METHOD, EDITION_NOTE, EXCLUDES, HAZARDOUS_PART } from './common';
import { hazardousIncineratorExercise, medicalIncineratorExercise } from './exercise';
import { fuelsField, fuelTerms } from './fuels';
import { furnaceCoefficients } from './furnace';
import { furnaceFields, HAZARDOUS, MEDICAL } from './furnace-inputs';
import { boilerTable, FURNACE_TABLES, REMOVAL_TABLES } from './tables';

const FUEL_QUESTION = '助燃剂是否漏填？其用量、含硫量和灰分与台账、化验单是否一致？';
const ADVICE = {
  generated: adviceWith(FUEL_QUESTION, '填报的是治理之前的产生量，还是误填了排放量？'),
  discharged: adviceWith(
    '焚烧炉和助燃剂的除尘、脱硫方法选择是否正确？这些设施是否全年运行？',
    '填报值有无监测报告作依据？浓度、烟气量和运行时间的单位换算是否正确？',
  ),
  solid: adviceWith('填报值与过磅单、转移联单是否一致？是否把水分、固化剂或喷入的石灰一并计入？', FUEL_QUESTION),
};

const TOPIC = {
  ...HAZARDOUS_PART,
  summary: '烟气污染物、残渣和飞灰',
  notes: [
    EDITION_NOTE,
    '系数表只含废物本身的产排量。加了煤、油或天然气助燃的，另按锅炉的系数算出，再相加。',
    '氮氧化物只有直排的系数。焚烧残渣和飞灰的排放量等于产生量，送去填埋的也不扣除。',
    '一条记录算一种炉型。手册没有烟气量、二噁英和重金属的系数。',
  ],
};

export const hazardousIncinerator = defineMethod({
  ...HAZARDOUS_METHOD,
  id: 'facility.hazardous-incinerator',
  size: perWaste('废物', 'wasteType'),
  examples: { 'hazardous-incinerator': 22 },
  topics: [
    {
      ...TOPIC,
      id: 'hazardous-incinerator',
      title: '危险废物焚烧厂',
      tables: [
        { table: FURNACE_TABLES.危险废物 },
        ...Object.values(REMOVAL_TABLES).map((table) => ({ table, isSupplement: true })),
        { table: boilerTable, start: { fuels: [{}] }, isSupplement: true },
      ],
      exercise: hazardousIncineratorExercise,
      keywords: ['危废', '危险废物集中处置', '回转窑', '热解气化炉', '助燃剂', 'J503'],
      covers: ['集中焚烧危险废物的设施：烟尘、二氧化硫、氮氧化物，以及焚烧残渣和飞灰。'],
      excludes: [...EXCLUDES, '医疗废物焚烧厂和生活垃圾焚烧厂，它们各有系数表。'],
      start: { wasteType: HAZARDOUS },
      matches: (scope) => scope.choice('wasteType') !== MEDICAL,
    },
    {
      ...TOPIC,
      id: 'medical-incinerator',
      title: '医疗废物焚烧厂',
      tables: [{ table: FURNACE_TABLES.医疗废物 }],
      exercise: medicalIncineratorExercise,
      keywords: ['医废', '医疗垃圾', '医疗废物集中处置', '热解气化炉', '助燃剂', 'J503'],
      covers: ['集中焚烧医疗废物的设施：烟尘、二氧化硫、氮氧化物，以及焚烧残渣和飞灰。'],
      excludes: [...EXCLUDES, '用高温蒸汽、微波或化学消毒处理医疗废物的设施：手册没有系数。'],
      start: { wasteType: MEDICAL },
    },
  ],
  steps: [
    { id: 'data', title: '获取数据', intro: '按 J503 表填写焚烧炉全年的数据。' },
    { id: 'fuels', title: '助燃剂', intro: '没有用煤、油或天然气助燃的，直接进入下一步。' },
    {
      id: 'coefficients',
      title: '系数取值',
      intro: '由炉型、治理方法和助燃剂查出系数。本步无须填写。',
      shows: 'coefficients',
    },
    CHECK_STEP,
  ],
  fields: { ...furnaceFields, fuels: fuelsField },
  calculate(input, work) {
    const T2 = annualWaste(work.section('data', '废物处理量'), input);
    const { gases, residues } = furnaceCoefficients(work.section('coefficients', '焚烧炉的系数'), input);
    const fuels = fuelTerms(work, input.fuels);
    const fromFuels = (substance: Substance) => fuels.filter((each) => each.substance === substance);

    // Formula 5-1, without fuel: G₁ = T₂ E₁ × 10⁻⁶
    // Formula 5-2, with fuel: G₁ = T₂ E₁ × 10⁻⁶ + B F₂ × 10⁻³. The powers of ten convert the terms to tonnes.
    const gasGeneration = work.section(CHECK_STEP.id, '烟气污染物产生量');
    for (const { substance, E1 } of gases) {
      const BF2 = fromFuels(substance).flatMap((fuel) => fuel.BF2 ?? []);
      const naming = { formula: BF2.length > 0 ? '5-2' : '5-1', symbol: 'G_1', advice: ADVICE.generated };
      checked(gasGeneration, 'generated', substance, sum([T2.times(E1), ...BF2], TONNE), naming);
    }

    // Formula 6-1, without fuel: S₁ = T₂ E₂
    // Formula 6-2, with fuel: S₁ = T₂ E₂ + B F₃
    const solidGeneration = work.section(CHECK_STEP.id, '固体废物产生量');
    const solids = residues.map(({ substance, E2 }) => {
      const BF3 = fromFuels(substance).flatMap((fuel) => fuel.BF3 ?? []);
      const naming = { formula: BF3.length > 0 ? '6-2' : '6-1', symbol: 'S_1', advice: ADVICE.solid };
      const S1 = checked(solidGeneration, 'generated', substance, sum([T2.times(E2), ...BF3], KILOGRAM), naming);
      return { substance, S1 };
    });

    // Formula 7-1, without fuel: G₂ = T₂ E₃ × 10⁻⁶
    // Formula 7-2, with fuel: G₂ = T₂ E₃ × 10⁻⁶ + B F₄ × 10⁻³
    const gasDischarge = work.section(CHECK_STEP.id, '烟气污染物排放量');
    for (const { substance, E3 } of gases) {
      const BF4 = fromFuels(substance).flatMap((fuel) => fuel.BF4 ?? []);
      const naming = { formula: BF4.length > 0 ? '7-2' : '7-1', symbol: 'G_2', advice: ADVICE.discharged };
      checked(gasDischarge, 'discharged', substance, sum([T2.times(E3), ...BF4], TONNE), naming);
    }

    // Formula 8: S₂ = S₁
    const solidDischarge = work.section(CHECK_STEP.id, '固体废物排放量');
    for (const { substance, S1 } of solids) {
      solidDischarge.result('discharged', substance, S1, { formula: '8', symbol: 'S_2' });
    }
  },
});
