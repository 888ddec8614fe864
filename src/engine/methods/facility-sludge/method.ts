import { sum, unknown } from '../../calc/quantity';
import { TONNE, unit } from '../../calc/unit';
import { lookUp } from '../../reference/lookup';
import { MANUALS } from '../../reference/manuals';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perSewageTreated } from '../definition/size';
import { CHECK_STEP } from '../shared/facility';
import { checkPlant, checkSludge, SLUDGE } from './checks';
import { sludgeExercise } from './exercise';
import { industrialTerms } from './industrial';
import { INDUSTRIAL, OTHER, plantInputs, TOWN } from './inputs';
import { biologicalTable, chemicalTable, industrialTable, physicalTable } from './tables';
import { otherTerms, type Terms, townTerms } from './town';

const TERMS = { [TOWN]: townTerms, [INDUSTRIAL]: industrialTerms, [OTHER]: otherTerms };

export const facilitySludge = defineMethod({
  id: 'facility.sludge',
  part: PARTS.sewagePlant,
  edition: 'census',
  size: perSewageTreated('万吨'),
  examples: { 'sludge-recheck': 13, 'sludge-sbr': 14, 'sludge-industrial': 15 },
  reuse: { discharged: 'discharged' },
  standing: 'census',
  form: 'J501 表',
  resultForm: 'J501 表',
  resultNotes: ['污泥产生量按含水率 80% 计。'],
  topics: [
    {
      id: 'sludge',
      title: '污水处理厂的污泥',
      summary: '核算或校核污泥产生量，按 J501 表',
      tables: [
        { table: physicalTable, start: { plantType: '城镇污水处理厂' } },
        { table: biologicalTable, start: { plantType: '城镇污水处理厂', level: '二级处理' } },
        { table: chemicalTable },
        { table: industrialTable, start: { plantType: '工业废水集中处理设施' } },
      ],
      exercise: sludgeExercise,
      medium: '固废',
      keywords: ['污水厂', '城镇污水处理厂', '工业废水集中处理设施', '园区', '剩余污泥', 'J501'],
      manual: MANUALS.facilities,
      part: '第一分册 污水处理厂污泥产生系数',
      volume: 1,
      covers: ['城镇污水处理厂、工业废水集中处理设施和其他集中式污水处理设施一年产生、处理后外运的污泥。'],
      excludes: ['污水处理厂的化学需氧量、氨氮等水污染物：这里只算污泥。', '企业只处理本厂废水的设施。'],
      notes: [
        '污泥一律按含水率 80% 计，包括沉淀下来的物理污泥、生化处理的剩余污泥和无机絮凝剂形成的化学污泥。',
        '单位已填报的，与校核范围比较，超出的要核查；漏报或报不准的，直接用核算值。',
        '没有明确废水入厂标准的工业废水集中处理设施不作校核，一律用核算值。',
        '按 2021 年手册统计的，污泥可照厂里的运行报表填报，本方法的结果只作参考。',
      ],
    },
  ],
  steps: [
    { id: 'data', title: '获取数据', intro: '照 J501 表和 J501-1 表填写全年的数据。' },
    {
      id: 'coefficients',
      title: '选择公式和系数',
      intro: '由设施类型和工艺选定公式，再查出系数。',
      shows: 'coefficients',
    },
    CHECK_STEP,
  ],
  fields: plantInputs,
  calculate(plant, work) {
    const { plantType, admissionStandard, inorganicFlocculant } = plant;
    checkPlant(work, plant);

    const parameters = work.section('coefficients', '公式选择和参数取值');
    const { formula, terms }: Terms = plantType.value
      ? TERMS[plantType.value](parameters, plant)
      : { terms: [unknown(TONNE, plantType.findings)] };
    const k3 = lookUp(parameters, {
      table: chemicalTable,
      column: 'coefficient',
      keys: {},
      label: '化学污泥产生系数',
      symbol: 'k_3',
      unit: unit('吨/吨'),
    });

    const section = work.section(CHECK_STEP.id, '污泥产生量');
    const sludge = sum([...terms, k3.times(inorganicFlocculant)], TONNE);
    const naming = { formula, symbol: 'S', item: '30' };
    if (admissionStandard.value) checkSludge(section, plant, sludge, naming);
    else section.result('generated', SLUDGE, sludge, naming);
  },
});
