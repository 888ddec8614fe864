import { known } from '../../calc/fact';
import { constant, type Quantity, sum, unknown } from '../../calc/quantity';
import { TONNE } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { MANUALS } from '../../reference/manuals';
import { DRAWN } from '../definition/linking';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perSewageTreated } from '../definition/size';
import { CHECK_STEP } from '../shared/facility';
import { checkPlant, checkSludge, SLUDGE } from './checks';
import { sludgeExercise } from './exercise';
import {
  FROM_WATER,
  NO_DIGESTION,
  OTHER,
  OXIDATION_DITCH,
  type SludgePlant,
  PRIMARY,
  SECONDARY,
  sludgeFields,
  TOWN,
  TYPED,
} from './inputs';
import {
  biologicalCoefficient,
  chemicalCoefficient,
  codRemoved,
  combinedCoefficient,
  physicalCoefficient,
} from './parameters';
import { readSolids, solidsCorrection } from './solids';
import { biologicalTable, chemicalTable, industrialTable, physicalTable } from './tables';
import { waterLinking, withWaterRecord } from './water-record';

/** S, by whichever of formulas 1 to 4 fits the plant. */
function sludgeGenerated(section: Section, plant: SludgePlant): { formula?: string; S: Quantity } {
  const { plantType, level, primaryClarifier, processes, digestion, treated: Q, inorganicFlocculant: C } = plant;
  const isTown = plantType.value === TOWN;
  const isOther = plantType.value === OTHER;
  const k3C = () => chemicalCoefficient(section).times(C);

  const choices = isTown ? [level, primaryClarifier] : [plantType];
  const unanswered = choices.find(({ value }) => value === undefined);
  if (unanswered) return { S: sum([unknown(TONNE, unanswered.findings), k3C()], TONNE) };

  // Formula 1: S = k₁ Q + k₃ C
  if (isTown && level.value && level.value !== SECONDARY) {
    section.state('选用公式', '公式（1）', `城镇污水处理厂，${level.value}`);
    const k1 = physicalCoefficient(section, plant, level.value);
    return { formula: '1', S: sum([k1.times(Q), k3C()], TONNE) };
  }

  // Formula 2: S = r k₂ P + k₃ C. By the manual's note 1, an "other" plant is an oxidation ditch without digestion.
  if (isOther || (isTown && !primaryClarifier.value)) {
    const reason = isOther ? '其他污水处理设施，参照无污泥消化的氧化沟工艺' : '城镇污水处理厂，二级处理，没有初沉池';
    section.state('选用公式', '公式（2）', reason);
    const r = solidsCorrection(section, readSolids(section, plant));
    const k2 = isOther
      ? biologicalCoefficient(section, known([OXIDATION_DITCH]), known(NO_DIGESTION))
      : biologicalCoefficient(section, processes, digestion);
    const P = codRemoved(section, plant);
    return { formula: '2', S: sum([r.times(k2).times(P), k3C()], TONNE) };
  }

  // Formula 3: S = k₁ Q + 0.7 k₂ P + k₃ C
  if (isTown) {
    section.state('选用公式', '公式（3）', '城镇污水处理厂，二级处理，设有初沉池');
    const k1 = physicalCoefficient(section, plant, PRIMARY);
    const k2 = biologicalCoefficient(section, processes, digestion);
    const P = codRemoved(section, plant);
    return { formula: '3', S: sum([k1.times(Q), constant(0.7).times(k2).times(P), k3C()], TONNE) };
  }

  // Formula 4: S = k₄ Q + k₃ C
  section.state('选用公式', '公式（4）', '工业废水集中处理设施');
  const k4 = combinedCoefficient(section, plant);
  return { formula: '4', S: sum([k4.times(Q), k3C()], TONNE) };
}

export const facilitySludge = defineMethod({
  id: 'facility.sludge',
  part: PARTS.sewagePlant,
  edition: 'census',
  size: perSewageTreated('万吨'),
  examples: { 'sludge-recheck': 15, 'sludge-sbr': 16, 'sludge-industrial': 17 },
  reuse: { discharged: 'discharged' },
  precedence: 'census',
  form: 'J501 表',
  resultForm: 'J501 表',
  resultNotes: ['污泥产生量按含水率 80% 计。'],
  topics: [
    {
      id: 'sludge',
      title: '污水处理厂的污泥',
      shortTitle: '污泥',
      summary: '核算或校核污泥产生量',
      tables: [
        { table: physicalTable, start: { plantType: '城镇污水处理厂' } },
        { table: biologicalTable, start: { plantType: '城镇污水处理厂', level: '二级处理' } },
        { table: chemicalTable },
        { table: industrialTable, start: { plantType: '工业废水集中处理设施' } },
      ],
      exercise: sludgeExercise,
      start: { figuresFrom: FROM_WATER },
      paper: { without: ['figuresFrom'], starts: [{ figuresFrom: TYPED, [DRAWN]: {} }] },
      medium: '固废',
      keywords: ['污水厂', '城镇污水处理厂', '工业废水集中处理设施', '园区', '剩余污泥', 'J501'],
      manual: MANUALS.facilities,
      part: '第一分册 污水处理厂污泥产生系数',
      volume: 1,
      covers: ['城镇污水处理厂、工业废水集中处理设施和其他集中式污水处理设施一年产生、处理后外运的污泥。'],
      excludes: ['污水处理厂的化学需氧量、氨氮等水污染物：此处只核算污泥。', '企业只处理本厂废水的设施。'],
      notes: [
        '污泥一律按含水率 80% 计，包括沉淀下来的物理污泥、生化处理的剩余污泥和无机絮凝剂形成的化学污泥。',
        '单位已填报的，与校核范围比较，超出的要核查；漏报或报不准的，直接用核算值。',
        '没有明确废水入厂标准的工业废水集中处理设施不作校核，一律用核算值。',
        '按 2021 年手册统计的，污泥可照该厂的运行报表填报，本方法的结果只作参考。',
      ],
    },
  ],
  steps: [
    { id: 'data', title: '获取数据', intro: '按 J501 表和 J501-1 表填写全年的数据。', shows: 'links' },
    {
      id: 'coefficients',
      title: '选择公式和系数',
      intro: '由设施类型和工艺选定公式，再查出系数。',
      shows: 'coefficients',
    },
    CHECK_STEP,
  ],
  linking: waterLinking,
  fields: sludgeFields,
  calculate(input, work) {
    const plant = withWaterRecord(work, input);
    checkPlant(work, plant);
    const { formula, S } = sludgeGenerated(work.section('coefficients', '公式选择和参数取值'), plant);
    const section = work.section(CHECK_STEP.id, '污泥产生量');
    const naming = { formula, symbol: 'S', item: '30' };
    if (plant.admissionStandard.value) checkSludge(section, plant, S, naming);
    else section.result('generated', SLUDGE, S, naming);
  },
});
