import { describe, expect, test } from 'vitest';
import { BUILT_IN_TABLES } from '../methods';
import { Table } from './table';

const files = import.meta.glob('/coefficients/**/*.csv', { eager: true, query: '?raw', import: 'default' });
const readers = BUILT_IN_TABLES.map(({ table }) => table);

describe('the files that ship', () => {
  const shipped = Object.entries(files).filter(([path]) => !/\/(regions|industry-index)\//.test(path));

  test.each(shipped)('%s is well formed and in the library', (_, csv) => {
    const own = readers.filter(({ spec }) => spec.csv === csv);
    expect(own).not.toEqual([]);
    for (const reader of own) expect((reader.contents?.cells ?? reader.entries).size).toBeGreaterThan(0);
    // Without the mark, Excel and WPS show the Chinese as garbage.
    expect(csv.startsWith('\uFEFF')).toBe(true);
  });

  test('no two tables share an id', () => {
    const ids = readers.filter((reader) => reader instanceof Table).map(({ spec }) => spec.id);
    expect(ids).toEqual([...new Set(ids)]);
  });
});

describe('a malformed file is rejected', () => {
  const HEAD = '# 手册：示例\n# 表名：示例表\n';
  const load = (rows, head = HEAD) =>
    new Table({
      id: 'sample',
      manual: { title: '示例', edition: '', caution: '' },
      csv: `${head}指标,工艺,单位,系数,范围\n${rows}`,
      keys: { substance: '指标', process: '工艺' },
      columns: { value: { header: '系数', keys: ['substance'] }, range: { header: '范围', isRange: true } },
    }).contents;

  test('a valid file loads', () => {
    expect([...load('氨氮,甲,克/吨,"1,200",1~2\n氨氮,乙,克/吨,,3~4').cells.keys()]).toEqual([
      'sample|nh3n|value',
      'sample|nh3n|甲|range',
      'sample|nh3n|乙|range',
    ]);
  });

  test.each([
    ['a duplicate row', '氨氮,甲,克/吨,1,\n氨氮,甲,克/吨,,', /Duplicate row/],
    ['a merged cell written twice', '氨氮,甲,克/吨,1,\n氨氮,乙,克/吨,2,', /Duplicate cell/],
    ['a short row', '氨氮,甲,克/吨,1', /number of cells/],
    ['a blank key', '氨氮,,克/吨,1,', /Blank/],
    ['a figure that is none', '氨氮,甲,克/吨,1..2,', /Not a coefficient/],
    ['a reversed range', '氨氮,甲,克/吨,1,2~1', /reversed/],
    ['an unknown unit', '氨氮,甲,斤/吨,1,', /Unknown unit/],
    ['a mark without its footnote', '氨氮,甲,克/吨,1[1],', /No footnote/],
  ])('%s', (_, rows, cause) => {
    expect(() => load(rows)).toThrow(cause);
  });

  test('a file without its citation', () => {
    expect(() => load('氨氮,甲,克/吨,1,', '')).toThrow(/needs a "# 表名：" line/);
  });
});
