import { checked } from '../../calc/checking';
import { sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, TONNE, type Unit } from '../../calc/unit';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { CHECK_STEP, perWaste, wasteOf, withOurs } from '../shared/facility';
import { DESCRIPTION, EDITION_NOTE, EXCLUDES, SOURCE } from './common';
import { FLUE_POLLUTANTS, SOLIDS } from './emissions';
import { hazardousIncineratorExercise, medicalIncineratorExercise } from './exercise';
import { fuelEmissions, fuelsField } from './fuels';
import { wasteEmissions } from './furnace';
import { furnaceFields, HAZARDOUS, MEDICAL } from './furnace-inputs';
import { boilerTable, FURNACE_TABLES, REMOVAL_TABLES } from './tables';

const FUEL_QUESTION = '助燃剂有没有漏填？它的用量、含硫量和灰分与台账、化验单一致吗？';
const ADVICE = {
  generated: withOurs(FUEL_QUESTION, '填报的是治理之前的产生量，还是误填了排放量？'),
  discharged: withOurs(
    '焚烧炉和助燃剂的除尘、脱硫方法都选对了吗？这些设施全年都在运行吗？',
    '填报值有监测报告作依据吗？浓度、烟气量和运行时间的单位换算对吗？',
  ),
  solid: withOurs('填报值与过磅单、转移联单对得上吗？有没有把水分、固化剂或喷入的石灰也算进去？', FUEL_QUESTION),
};

const TOPIC = {
  ...SOURCE,
  notes: [
    EDITION_NOTE,
    '系数表只含废物本身的产排量。加了煤、油或天然气助燃的，另按锅炉的系数算出，再相加。',
    '氮氧化物只有直排的系数。焚烧残渣和飞灰的排放量等于产生量，送去填埋的也不扣除。',
    '一条记录算一种炉型。手册没有烟气量、二噁英和重金属的系数。',
  ],
};

export const hazardousIncinerator = defineMethod({
  id: 'facility.hazardous-incinerator',
  part: PARTS.waste,
  edition: 'census',
  size: perWaste('废物', 'wasteType'),
  examples: { 'hazardous-incinerator': 20 },
  standing: 'census',
  ...DESCRIPTION,
  topics: [
    {
      ...TOPIC,
      id: 'hazardous-incinerator',
      title: '危险废物焚烧厂',
      summary: '烟气污染物、残渣和飞灰',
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
      matches: (at) => at.choice('wasteType') !== MEDICAL,
    },
    {
      ...TOPIC,
      id: 'medical-incinerator',
      title: '医疗废物焚烧厂',
      summary: '烟气污染物、残渣和飞灰',
      tables: [{ table: FURNACE_TABLES.医疗废物 }],
      exercise: medicalIncineratorExercise,
      keywords: ['医废', '医疗垃圾', '医疗废物集中处置', '热解气化炉', '助燃剂', 'J503'],
      covers: ['集中焚烧医疗废物的设施：烟尘、二氧化硫、氮氧化物，以及焚烧残渣和飞灰。'],
      excludes: [...EXCLUDES, '用高温蒸汽、微波或化学消毒处理医疗废物的设施：手册没有系数。'],
      start: { wasteType: MEDICAL },
    },
  ],
  steps: [
    { id: 'data', title: '获取数据', intro: '照 J503 表填写焚烧炉全年的数据。' },
    { id: 'fuels', title: '助燃剂', intro: '没有用煤、油或天然气助燃的，直接进入下一步。' },
    {
      id: 'coefficients',
      title: '系数取值',
      intro: '由炉型、治理方法和助燃剂查出系数。这一步不用填写。',
      shows: 'coefficients',
    },
    CHECK_STEP,
  ],
  fields: { ...furnaceFields, fuels: fuelsField },
  calculate(input, work) {
    const waste = wasteOf(work.section('data', '废物处理量'), input);
    const emissions = [
      ...wasteEmissions(work.section('coefficients', '焚烧炉的系数'), input, waste),
      ...fuelEmissions(work, input.fuels),
    ];
    /** A formula's second form has the fuels' terms. */
    const total = (substance: Substance, flow: 'generated' | 'discharged', unit: Unit, number: number) => {
      const terms = emissions.flatMap((each) => (each.substance === substance && each[flow]) || []);
      return { amount: sum(terms, unit), formula: `${number}-${terms.length > 1 ? 2 : 1}` };
    };

    const flueGenerated = work.section(CHECK_STEP.id, '烟气污染物产生量');
    const solidsGenerated = work.section(CHECK_STEP.id, '固体废物产生量');
    const flueDischarged = work.section(CHECK_STEP.id, '烟气污染物排放量');
    const solidsDischarged = work.section(CHECK_STEP.id, '固体废物排放量');

    for (const substance of FLUE_POLLUTANTS) {
      const { amount, formula } = total(substance, 'generated', TONNE, 5);
      checked(flueGenerated, 'generated', substance, amount, { formula, symbol: 'G_1', advice: ADVICE.generated });
    }
    const solids = SOLIDS.map((substance) => {
      const { amount, formula } = total(substance, 'generated', KILOGRAM, 6);
      const naming = { formula, symbol: 'S_1', advice: ADVICE.solid };
      return { substance, generated: checked(solidsGenerated, 'generated', substance, amount, naming) };
    });
    for (const substance of FLUE_POLLUTANTS) {
      const { amount, formula } = total(substance, 'discharged', TONNE, 7);
      checked(flueDischarged, 'discharged', substance, amount, { formula, symbol: 'G_2', advice: ADVICE.discharged });
    }
    for (const { substance, generated } of solids) {
      solidsDischarged.result('discharged', substance, generated, { formula: '8', symbol: 'S_2' });
    }
  },
});
