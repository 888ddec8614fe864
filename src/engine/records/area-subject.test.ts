import { expect, test } from 'vitest';
import { isAreaMethod, METHODS } from '../methods';
import { buildBlankForm } from '../training/exercises/blank-form';
import { areaName } from './area-subject';
import { assess } from './assess';
import { withAnswer } from './changes';
import { BLANK_SUBJECT, recordName } from './entities';
import { listUnasked } from './heading';
import { matchSubjects } from './identity';

const contextOf = (subject, method = 'industry.non-key', outlet = '') => ({
  project: { name: '', year: '2024', region: '', overrides: {} },
  subject: { ...BLANK_SUBJECT, ...subject },
  record: {
    projectId: 'p',
    subjectId: 's',
    outlet,
    method,
    input: { discharged: { cod: 7 }, source: '示例' },
    overrides: {},
  },
});
const moved = (context, value) => withAnswer(context, { path: ['@subject', 'region'], value });

test.each([
  ['330782', '义乌市'],
  ['330000', '浙江省'],
  ['500200', '重庆市县'],
  ['330799', '金华市（区县 330799）'],
  ['33', ''],
])('%s is called %s', (code, name) => {
  expect(areaName(code)).toBe(name);
});

test.each([
  ['义乌市', '东阳市'],
  ['', '东阳市'],
  ['浙江省金华市义乌市', '东阳市'],
  ['浙江省', '东阳市'],
  ['开发区', '开发区'],
])('an area named %s, moved by way of a blank region, is named %s', (name, after) => {
  const typing = ['', '33', '330783'].reduce(moved, contextOf({ name, region: '330782', censusCode: '330782001' }));
  expect(typing.subject).toMatchObject({ name: after, region: '330783', censusCode: '330782001' });
});

test.each(['census.village', 'industry.coefficient', 'agriculture.farm'])('%s keeps its name, and needs one', (id) => {
  const context = moved(contextOf({ region: '330782' }, id), '330783');
  expect([context.subject.name, listUnasked(context)]).toEqual(['', []]);
  expect(assess('r', context).findings).toContainEqual(expect.objectContaining({ path: '@subject.name' }));
});

test('an area needs only its region, and its name says which part it is', () => {
  const context = contextOf({ region: '330782' }, 'industry.non-key', '开发区');
  expect([assess('r', context).state, recordName(context)]).toEqual(['complete', '义乌市 · 开发区 · 非重点调查单位']);
  expect(assess('r', contextOf({})).findings.map(({ path }) => path)).toEqual(['@subject.region']);
});

test('what an older record stored stays in its heading, and is still checked', () => {
  const context = contextOf({ name: '市本级', region: '330700', creditCode: '123' });
  expect(listUnasked(context)).toEqual(['@subject.township', '@subject.censusCode']);
  expect(assess('r', context).findings.map(({ path }) => path)).toEqual(['@subject.creditCode']);
});

test.each(METHODS.filter(isAreaMethod).map((method) => [method.id, method]))(
  'the blank form of %s asks for no name or code',
  (_, method) => {
    const { heading } = buildBlankForm(method, method.topics[0]);
    expect(heading.map(({ label }) => label)).toEqual(['所在地区', '分项名称', '核算年度']);
  },
);

test.each([
  [['义乌市', '330782'], ['浙江省金华市义乌市', '330782'], 'name'],
  [['义乌市', '330782'], ['浙江省', '330782'], 'name'],
  [['义乌市', '330782'], ['义乌市', '330000'], 'name'],
  [['长乐市', '350182'], ['长乐区', '350112'], 'name'],
  [['浙江省', '330000'], ['浙江省', '330782'], undefined],
  [['朝阳区', '110105'], ['朝阳区', '220104'], undefined],
])('%s and %s match by %s', (one, other, basis) => {
  const [a, b] = [one, other].map(([name, region]) => ({ ...BLANK_SUBJECT, name, region }));
  expect(matchSubjects(a, b)).toBe(basis);
});
