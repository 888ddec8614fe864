import { expect, test } from 'vitest';
import { findTopic, TOPICS } from '../../methods';
import { ASKED_IN_HEADING } from '../../records/resolve';
import { buildBlankForm } from './blank-form';
import { isLeftOff } from './form-survey';

const flat = (blanks) => blanks.flatMap((blank) => [blank, ...flat(blank.parts)]);

/** Every field that a description declares, whatever its condition. */
const declared = (fields, prefix = '') =>
  Object.entries(fields).flatMap(([key, field]) => {
    if (field.kind === 'data') return [];
    const name = prefix + key;
    return field.fields ? declared(field.fields, `${name}.${field.kind === 'list' ? '0.' : ''}`) : name;
  });

test.each(TOPICS.map((each) => [each.topic.id, each]))(
  '%s: the blank form has every field that it does not leave off',
  (_, { method, topic }) => {
    const blanks = flat(buildBlankForm(method, topic).blanks);
    const names = blanks.map(({ name }) => name);
    const wanted = declared(method.fields).filter((name) => !ASKED_IN_HEADING.has(name) && !isLeftOff(topic, name));
    expect(wanted.filter((name) => !names.includes(name))).toEqual([]);
    expect(names.filter((name) => isLeftOff(topic, name))).toEqual([]);
    expect(blanks.filter(({ label, condition }) => !label || /undefined/.test(label + condition))).toEqual([]);
  },
  30_000,
);

test.each([
  ['landfill', 'type', ''],
  ['landfill', 'dailyWaste', '“填报方式”选“日均量×天数”时填'],
  ['landfill', 'reuse', '“渗滤液处理方法”不是“未经处理”时填'],
  ['sludge', 'primaryClarifier', '“污水处理级别”选“二级处理”时填'],
  ['hazardous-incinerator', 'fuels.0.ash', '“种类”选“混煤”时填'],
  ['plastics', 'stages.0.k', '“实际运行率 k 的算法”选“直接填 k”时填'],
  // There are several ways to this one, and naming one would have the others left blank.
  ['factory', 'stages.0.kBy', '适用时填'],
])('%s: the form says when %s applies', (id, name, condition) => {
  const { method, topic } = findTopic(id);
  expect(flat(buildBlankForm(method, topic).blanks).find((blank) => blank.name === name).condition).toBe(condition);
});

test("a plastics works' form offers the products and treatments of all nine tables", () => {
  const { method, topic } = findTopic('plastics');
  const blanks = flat(buildBlankForm(method, topic).blanks);
  const optionsOf = (key) => blanks.find(({ name }) => name === `stages.0.${key}`).options;
  expect(optionsOf('product')).toHaveLength(11);
  expect(optionsOf('treatments.颗粒物')).toContain('袋式除尘');
  expect(optionsOf('outputUnit')).toEqual(expect.arrayContaining(['万米', '万立方米']));
}, 30_000);
