import { describe, expect, test } from 'vitest';
import { findBasis, withStatedBases } from './basis';
import { findPackKind } from './kinds';
import { readRegionalPack } from './read-regional';
import { printed, read } from './regional/testing';

// Every figure here is made up.

const KINDS = ['生猪（规模化）', '奶牛（规模化）', '生猪（养殖户）'];

test.each([
  ['注：生猪、肉牛、肉鸡为出栏量，奶牛、蛋鸡为存栏量。', '出存出'],
  ['生猪，肉牛按出栏量计；奶牛按年末存栏量计', '出存出'],
  ['生猪为出栏量、奶牛为存栏量', '出存出'],
  ['出栏量：肉牛，生猪；存栏量：蛋鸡、奶牛', '出存出'],
  ['存栏量为奶牛、蛋鸡，出栏量为生猪、肉牛', '出存出'],
  ['奶牛、蛋鸡为存栏量，其余为出栏量', '出存出'],
  ['规模化养殖场：生猪为出栏量；奶牛为存栏量。养殖户均按存栏量计。', '出存存'],
  ['规模化养殖场生猪按出栏量计', '出--'],
  ['表中系数均以存栏量计', '存存存'],
  ['养殖量为存/出栏量', '---'],
  ['生猪按存（出）栏量计', '---'],
  ['生猪按存栏量或出栏量计', '---'],
  ['规模化养殖场指生猪年出栏≥500头、奶牛存栏100头以上', '---'],
  ['生猪不按存栏量计', '---'],
  ['除生猪外，均按存栏量计', '---'],
  ['羊按出栏量计', '---'],
  ['能繁母猪按存栏量计', '---'],
  ['生猪按出栏量计。生猪按存栏量计。', '---'],
])('the note %s', (note, expected) => {
  expect(KINDS.map((kind) => findBasis(kind, [], [note])?.[0] ?? '-').join('')).toBe(expected);
});

describe('a printed table', () => {
  const TITLE = '表 2 畜禽规模化养殖产污系数';
  const PLAIN = ['地区|种类|总氮（千克/头）', '浙江|生猪|3'];

  test.each([
    ['a unit', TITLE, ['地区|种类|单位|总氮', '浙江|生猪|千克/头（出栏）|3']],
    ['a unit with the basis inside', TITLE, ['地区|种类|单位|总氮', '浙江|生猪|千克/出栏头|3']],
    ['a header', TITLE, ['地区|种类|总氮（千克/头，按出栏量计）', '浙江|生猪|3']],
    ['a header in grams', TITLE, ['地区|种类|总氮（克/头（出栏））', '浙江|生猪|3000']],
    ['an item', TITLE, ['地区|种类|总氮（千克/头）', '浙江|生猪（出栏）|3']],
    ['a column', TITLE, ['地区|种类|计量方式|总氮（千克/头）', '浙江|生猪|出栏量|3']],
    ['its title', `${TITLE}（按出栏量计）`, PLAIN],
    ['a footnote', TITLE, PLAIN, ['注：生猪、肉牛、肉鸡为出栏量，奶牛、蛋鸡为存栏量']],
  ])('states the basis in %s', (_, title, lines, notes = []) => {
    expect(read(printed(title, lines, notes))).toMatchObject({
      questions: [],
      lines: ['330000|生猪（规模化）产污系数|总氮|千克/头（羽）（出栏）|3'],
    });
  });

  test('that is silent, or contradicts itself, gives none', () => {
    const lines = ['330000|生猪（规模化）产污系数|总氮|千克/头（羽）|3'];
    expect(read(printed(TITLE, PLAIN)).lines).toEqual(lines);
    expect(read(printed(`${TITLE}（按存栏量计）`, PLAIN, ['生猪为出栏量'])).lines).toEqual(lines);
  });
});

describe('the template', () => {
  const { form, template } = findPackKind('livestock');
  const readRows = (header, ...lines) =>
    readRegionalPack([{ name: '', rows: [header, ...lines.map((line) => line.split('|'))] }], form);
  const units = ({ rows }) => rows.map(([, , , unit, value]) => `${value} ${unit}`);

  test('takes the basis from its column, a unit, an item or a note', () => {
    const reading = readRows(
      template[0],
      '浙江|生猪（规模化）排放系数|总氮|千克/头（羽）|出栏|1',
      '浙江|肉牛（规模化）排放系数|总氮|千克/头（出栏）||2',
      '浙江|蛋鸡（存栏）（规模化）排放系数|总氮|千克/羽||3',
      '浙江|奶牛（规模化）排放系数|总氮|千克/头||4',
      '浙江|肉鸡（规模化）排放系数|总氮|千克/羽||5',
      '注：奶牛为存栏量|||||',
    );
    expect(units(reading)).toEqual(
      ['（出栏）', '（出栏）', '（存栏）', '（存栏）', ''].map((basis, at) => `${at + 1} 千克/头（羽）${basis}`),
    );
  });

  test('leaves a gap for a basis that cannot be read, or that two rows disagree on', () => {
    const row = (basis) => `浙江|生猪（规模化）排放系数|总氮|千克/头|${basis}|1`;
    expect(readRows(template[0], row('饲养量')).remarks[0].cause).toContain('统计口径应为');
    expect(units(readRows(template[0], row('出栏'), row('存栏')))).toEqual([' 千克/头（羽）']);
  });

  test('of the release still loads, and the user may then state the basis', () => {
    const released = ['地区', '项目', '污染物指标', '单位', '系数'];
    const { rows } = readRows(
      released,
      '浙江|生猪（规模化）排放系数|总氮|千克/头（羽）|1',
      '浙江|奶牛（规模化）排放系数|总氮|千克/头（存栏）|2',
    );
    expect(rows[0]).toEqual(['330000', '生猪（规模化）排放系数', '总氮', '千克/头（羽）', '1']);
    const stated = withStatedBases(rows, { '生猪（规模化）': '出栏', '奶牛（规模化）': '出栏' });
    expect(units({ rows: stated })).toEqual(['1 千克/头（羽）（出栏）', '2 千克/头（羽）（存栏）']);
    expect(stated[0]).toContain('统计口径由用户在导入时指定');
  });
});
