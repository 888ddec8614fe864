import { expect, test } from 'vitest';
import { mapPastedColumns, parsePastedCells } from './pasted-block';

const COLUMNS = [
  { label: '区县', unit: '' },
  { label: '用水量', unit: '万立方米' },
  { label: '常住人口', unit: '万人' },
];

test('one cell is no block, with or without the line end that Excel adds', () => {
  expect([parsePastedCells('1,200'), parsePastedCells('1,200\r\n')]).toEqual([undefined, undefined]);
});

test('a block keeps its blank cells, its quoted line breaks and its stray quotation marks', () => {
  expect(parsePastedCells('"甲\n县"\t\t3\r\n乙县\t2\t\r\n')).toEqual([
    ['甲\n县', '', '3'],
    ['乙县', '2', ''],
  ]);
  expect(parsePastedCells('"甲县\t1\n乙县\t2')).toHaveLength(2);
});

test('headings place the columns, whatever their order and spelling', () => {
  const block = [
    ['序号', '常住⼈⼝(万人)', ' 区县 '],
    ['1', '32', '甲县'],
  ];
  expect(mapPastedColumns(block, COLUMNS, 1)).toEqual({ rows: [block[1]], targets: [undefined, 2, 0] });
});

test.each([
  [[['区县', '用水量（吨）']], '单位'],
  [
    [
      ['区县', '备注'],
      ['甲县', '估算'],
    ],
    '备注',
  ],
  [[['区县', '区县']], '两次'],
  [[['1', '2', '3']], '只有 2 列'],
])('%j is rejected, so that no cell is dropped or misread', (block, cause) => {
  expect(mapPastedColumns(block, COLUMNS, 1).message).toContain(cause);
});

const MEASURED = [
  { label: '化学需氧量', unit: '毫克/升' },
  { label: '氨氮去除量', unit: '吨' },
  { label: '悬浮物', unit: '毫克/升' },
  { label: '总铬', unit: '毫克/升' },
];

test.each([
  ['化学需氧量（mg/L）', 0],
  ['COD', 0],
  ['CODcr (mg/l)', 0],
  ['化学需氧量（COD）', 0],
  ['NH3-N去除量（t）', 1],
  ['SS（mg·L-1）', 2],
  ['铬', 3],
])('%s heads its column, by another name or another spelling of its unit', (heading, target) => {
  expect(mapPastedColumns([[heading], ['1']], MEASURED, 0)).toEqual({ rows: [['1']], targets: [target] });
});

test.each(['COD（g/L）', '化学需氧量（mg/m³）', 'NH3-N去除量（kg）'])(
  '%s is in another unit, and refused',
  (heading) => {
    expect(mapPastedColumns([[heading], ['1']], MEASURED, 0).message).toContain('单位');
  },
);

test.each(['六价铬', '铬（六价）', 'Cr6+'])('%s does not go under 总铬', (heading) => {
  expect(
    mapPastedColumns(
      [
        ['COD', heading],
        ['1', '2'],
      ],
      MEASURED,
      0,
    ).message,
  ).toContain(heading);
});
