import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { calculate } from '../engine';
import { CASE_RECORDS } from '../engine/methods/testing';

// These run the bundle that `prepare` makes.
const folder = mkdtempSync(join(tmpdir(), 'chanpaiwu-'));
afterAll(() => rmSync(folder, { recursive: true }));

function calc(content?, name = 'record.json') {
  const file = join(folder, content === undefined ? 'absent.json' : name);
  if (content !== undefined) writeFileSync(file, content);
  return spawnSync(process.execPath, ['lib/main.js', 'calc', file], { encoding: 'utf8', maxBuffer: 2 ** 27 });
}

test('every case gives through the command what it gives through `calculate`', () => {
  const { stdout, stderr, status } = calc(JSON.stringify(CASE_RECORDS));
  expect([stderr, status]).toEqual(['', 0]);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(JSON.stringify(CASE_RECORDS.map(calculate))));
});

test.each([
  ['UTF-8 with a mark', (text) => `\uFEFF${text}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('one record in %s gives one outcome', (_, encode) => {
  const record = { method: 'facility.landfill', input: { region: '441400', type: '简易填埋', waste: 60_000 } };
  expect(JSON.parse(calc(encode(JSON.stringify(record))).stdout).results['generated.cod']).toBe(292.5);
});

test('a file that can be read exits 0, whatever is in it', () => {
  const { stdout, status } = calc('[null, {"method": "none"}]');
  expect(status).toBe(0);
  expect(JSON.parse(stdout).map(({ findings }) => findings[0].code)).toEqual(['invalid', 'invalid']);
});

test.each([
  [undefined, '文件不存在'],
  ['', '文件为空'],
  ['{"method":\n"a"，}', '不是有效的 JSON'],
])('an unreadable file gets one line on standard error', (content, cause) => {
  const { stdout, stderr, status } = calc(content);
  expect([stdout, status]).toEqual(['', 1]);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(cause)]);
});

const FIXTURES = 'src/files/import/tables/fixtures';
const expected = JSON.parse(readFileSync(join(FIXTURES, 'villages.expected.json'), 'utf8'));
const [head, first, ...others] = readFileSync(join(FIXTURES, 'villages-clean.csv'), 'utf8').trim().split(/\r?\n/);

test.each(['clean.csv', 'office-gbk.csv', 'merged-header.xlsx', 'merged-header.xls'])(
  'villages-%s gives an outcome for each county',
  (end) => {
    const { stdout, stderr, status } = calc(readFileSync(join(FIXTURES, `villages-${end}`)), end);
    expect([stderr, status]).toEqual(['', 0]);
    const near = (value) => expect.toSatisfy((actual) => Math.abs(actual - value) <= value * 1e-12);
    expect(JSON.parse(stdout)).toMatchObject(
      expected.map(({ region, results }) => ({
        region,
        results: Object.fromEntries(Object.entries(results).map(([key, value]) => [key, near(value)])),
      })),
    );
  },
);

test('a table names the cell that keeps a village out, and the row that has no county', () => {
  const rows = [head, first.replace(',1219,', ',#REF!,'), first.replace(/^\d+/, '3.31E+11'), ...others];
  const { stdout, stderr, status } = calc(rows.join('\n'), 'table');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^第 3 行（示例1村，单元格 A3）未计入：代码被表格软件改成了 3.31E\+11[^\n]*\n$/);
  const counties = JSON.parse(stdout);
  expect(counties[0].findings[0].message).toMatch(/^第 2 行（示例1村，单元格 D2）未计入：.*#REF!/);
  for (const { findings } of counties) expect(findings.map(({ code }) => code)).toContain('partial-total');
});

test.each([
  ['姓名,电话\n甲,1\n', '未找到“行政村”的表头'],
  [`${head}\n`, '没有数据'],
  ['%PDF-1.7', '不是表格'],
])('a file with no villages is refused', (content, cause) => {
  const { stdout, stderr, status } = calc(content, 'table.csv');
  expect([stdout, status]).toEqual(['', 1]);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(cause)]);
});

test('a reader that stops early causes no error', async () => {
  const child = spawn(process.execPath, ['lib/main.js', '--help'], { stdio: ['ignore', 'pipe', 'pipe'] });
  child.stdout.destroy();
  const [complaint, [status]] = await Promise.all([textOf(child.stderr), once(child, 'exit')]);
  expect([complaint, status]).toEqual(['', 0]);
});
