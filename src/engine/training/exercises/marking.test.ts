import { describe, expect, test } from 'vitest';
import { ValidationError } from '../../calc/text';
import { METHODS } from '../../methods';
import { evaluate } from '../../methods/evaluate';
import { CASE_RECORDS } from '../../methods/testing';
import { assess } from '../../records/assess';
import { BLANK_SUBJECT } from '../../records/entities';
import { readExerciseFile, toExerciseRecord, exerciseTargets, writeExerciseFile } from './file';
import { buildLesson } from './lesson';
import { correctAnswer, markAnswer, scoreAnswers } from './marking';

const exerciseOf = (method, input, target) => ({ id: '', name: '题', story: '', record: { method, input }, target });

// 1.13 克/吨 × 8,000,000 吨 = 9,040,000 克. 40 % is removed at k = 0.8, and a quarter of the rest is reused.
const stage = {
  industry: '4610',
  material: '地表水',
  process: '混凝沉淀（或澄清）过滤消毒工艺',
  capacity: 40_000,
  output: 8_000_000,
};
const treated = { treatment: '沉淀分离', facilityTime: 280, productionTime: 350, reuseBy: '按回用率', reuseRate: 25 };
const waterworks = exerciseOf('industry.coefficient', { stages: [{ ...stage, ...treated }] }, 'discharged.cod');
// 60,000 吨 × 0.75 立方米/吨 in the wettest zone.
const landfill = exerciseOf(
  'facility.landfill',
  { region: '441400', type: '简易填埋', waste: 60_000 },
  'generated.leachate',
);
// All its 18,000 立方米 of leachate would leave at 1,500 克/立方米, but only 2,000 do.
const reusing = exerciseOf(
  'facility.landfill',
  {
    region: '410500',
    type: '卫生填埋',
    waste: 120_000,
    treatment: '生化',
    leachateDischarged: 2000,
    reuse: '处理后回用',
  },
  'discharged.cod',
);
// 130 万人 × 30 平方米/人.
const coatings = exerciseOf(
  'census.vocs',
  { region: '440100', population: 130, completedFloorArea: 200, floorAreaPerCapita: 30 },
  'discharged.vocs.coatings',
);
// 700 万米 × 1.37 米 × 84 千克/万平方米 = 80,556 千克, of which 21 % is removed at k = 0.8.
const leatherStage = { industry: '2925', manual: '292', product: '聚氨酯合成革', outputUnit: '万米', output: 700 };
const leather = exerciseOf(
  'industry.coefficient',
  { stages: [{ ...leatherStage, treatments: { 挥发性有机物: '活性炭吸附' }, k: 0.8 }] },
  'discharged.vocs',
);

function markStep(exercise, id, answer, earlier = {}) {
  const lesson = buildLesson(exercise);
  const question = lesson.questions.find((each) => each.id === `step ${id}`);
  const { verdict, causes } = markAnswer(lesson, { ...earlier, [question.id]: answer }, question);
  return [verdict, ...causes].join(' ');
}

describe('marking', () => {
  test.each([
    [waterworks, 'stages.0.generated.cod', '904万', /^right$/],
    [waterworks, 'stages.0.generated.cod', '9040', /^wrong 单位差了一级，结果小了 1000 倍/],
    [waterworks, 'stages.0.generated.cod', '8800000', /^wrong .*≥30万吨\/日/],
    [waterworks, 'stages.0.generated.cod', '9000000', /^wrong .*保留的位数过少/],
    [waterworks, 'stages.0.generated.cod', '9050000', /^wrong$/],
    [waterworks, 'stages.0.removed.cod', '2890000', /^right$/],
    [waterworks, 'stages.0.removed.cod', '3616000', /^wrong 漏乘了治理设施实际运行率 k/],
    [waterworks, 'stages.0.removed.cod', '289280000', /^wrong 百分数和小数混淆/],
    [waterworks, 'stages.0.discharged.cod', '6147200', /^wrong 未扣除回用/],
    [waterworks, 'stages.0.discharged.cod', '9040000', /^wrong 把化学需氧量产生量当成了化学需氧量排放量/],
    [waterworks, 'stages.0.discharged.cod', '-4610400', /^wrong$/],
    [waterworks, 'stages.0.k', '80', /^wrong 百分数和小数混淆/],
    [leather, 'stages.0.generated.vocs', '80556', /^right$/],
    [leather, 'stages.0.generated.vocs', '58800', /^wrong 漏乘了幅宽/],
    [leather, 'stages.0.removed.vocs', '15467', /^wrong .*光催化\+活性炭吸附/],
    [reusing, 'discharged.cod', '27', /^wrong 把渗滤液产生量当成了.* 未扣除回用/],
    [coatings, 'housingArea', '39000000', /^wrong 遗漏或多计一个“万”/],
    [landfill, 'generated.leachate', '0', /^wrong$/],
  ])('%#: a figure is judged, and its slip named', (exercise, id, answer, expected) => {
    expect(markStep(exercise, id, answer)).toMatch(expected);
  });

  test('after an error she may go on from her own figure or from the right one, and a second slip is still found', () => {
    const earlier = { 'step stages.0.generated.cod': '9040' };
    const removed = (answer) => markStep(waterworks, 'stages.0.removed.cod', answer, earlier);
    expect(['2893', '2892800'].map(removed)).toEqual(['carried', 'right']);
    expect(removed('3616')).toMatch(/^wrong 漏乘了/);
  });

  test('a wrong zone costs one point, though the row and the result follow it', () => {
    const lesson = buildLesson(landfill);
    const [scope, zone, row, step] = lesson.questions;
    const wet = row.rows.find(({ keys }) => keys.includes('湿润区'));
    const figure = String(60_000 * Number(wet.cell.printed));
    const answers = { [scope.id]: 'landfill', [zone.id]: '湿润区', [row.id]: wet.id, [step.id]: figure };
    expect(lesson.questions.map((each) => markAnswer(lesson, answers, each).verdict)).toEqual([
      'right',
      'wrong',
      'carried',
      'carried',
    ]);
    expect(markStep(landfill, 'generated.leachate', figure)).toMatch(/^wrong .*“降雨量分区”为“湿润区”/);
    expect(markAnswer(lesson, { ...answers, [zone.id]: '强降雨区' }, row).verdict).toBe('wrong');
  });
});

describe('exercise files', () => {
  const text = writeExerciseFile(waterworks);
  const changed = (changes) => JSON.stringify({ ...JSON.parse(text), ...changes });

  test('version 1 is read', () => {
    const file = `{"format":"chanpaiwu-exercise","version":1,"name":"甲","story":"","target":"generated.leachate",
      "record":{"method":"facility.landfill","input":{"region":"441400","type":"简易填埋","waste":"60000"}}}`;
    const lesson = buildLesson(readExerciseFile(file));
    expect(correctAnswer(lesson, lesson.questions[3])).toBe('45,000');
  });

  test.each([
    [text.slice(0, -5), '不是练习题文件'],
    ['null', '不是练习题文件'],
    [changed({ version: 2 }), '较新的版本'],
    [changed({ record: [] }), '内容不全'],
    [text.replace('"input": {', `"input": {"x": ${'['.repeat(50_000)}${']'.repeat(50_000)},`), '被改动过'],
    [changed({ target: 'constructor' }), '无法计算'],
    [changed({ record: { method: 'none', input: {} } }), '无法计算'],
  ])('%#: a faulty file is refused with its cause', (file, cause) => {
    expect(readExerciseFile(file).message).toContain(cause);
  });

  test('a record is set without its name, its codes or its filed figures', () => {
    const context = (input) => ({
      project: { name: '', year: '2017', region: '', overrides: {} },
      subject: { ...BLANK_SUBJECT, name: '某某填埋场', region: '441400', censusCode: '123456789' },
      record: { projectId: '', subjectId: '', outlet: '', method: 'facility.landfill', input, overrides: {} },
    });
    const set = toExerciseRecord(
      assess('', context({ type: '简易填埋', waste: 60_000, reported: { 'generated.leachate': 40_000 } })),
    );
    expect(set).toEqual({ ...landfill.record, overrides: {} });
    expect(toExerciseRecord(assess('', context({})))).toBeInstanceOf(ValidationError);
  });

  test('any case of any method makes an exercise of bounded length, whose key scores full marks', () => {
    const records = CASE_RECORDS.filter((record) => evaluate(record).method && !record.input?.readings);
    const methods = new Set();
    const faults = records.flatMap((record) => {
      const target = [...exerciseTargets(record).keys()].pop();
      if (!target) return [];
      methods.add(record.method);
      const lesson = buildLesson({ id: '', name: '', story: '', record, target });
      const key = Object.fromEntries(lesson.questions.map((each) => [each.id, correctAnswer(lesson, each)]));
      const { earned, total } = scoreAnswers(lesson, key);
      const isSound =
        earned === total &&
        total <= 24 &&
        total === Object.keys(key).length &&
        lesson.questions.some(({ kind }) => kind === 'step');
      return isSound ? [] : `${record.method} ${target}: ${earned} of ${total}`;
    });
    expect(faults).toEqual([]);
    // Neither a stated total nor a year of readings makes an exercise.
    expect(METHODS.map(({ id }) => id).filter((id) => !methods.has(id))).toEqual([
      'industry.non-key',
      'monitoring.automatic',
    ]);
  }, 60_000);
});
