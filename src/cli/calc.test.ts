import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { calculate } from '../engine';

// These run the bundle that `prepare` makes.
const folder = mkdtempSync(join(tmpdir(), 'chanpaiwu-'));
afterAll(() => rmSync(folder, { recursive: true }));

function calc(content?) {
  const file = join(folder, content === undefined ? 'absent.json' : 'record.json');
  if (content !== undefined) writeFileSync(file, content);
  return spawnSync(process.execPath, ['lib/main.js', 'calc', file], { encoding: 'utf8', maxBuffer: 2 ** 27 });
}

const records = Object.values(import.meta.glob('../engine/**/*.cases.json', { eager: true, import: 'default' }))
  .flat()
  .map(({ record }) => record);

test('every case gives through the command what it gives through `calculate`', () => {
  const { stdout, stderr, status } = calc(JSON.stringify(records));
  expect([stderr, status]).toEqual(['', 0]);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(JSON.stringify(records.map(calculate))));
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
  ['', '文件是空的'],
  ['{"method":\n"a"，}', '不是有效的 JSON'],
])('an unreadable file gets one line on standard error', (content, cause) => {
  const { stdout, stderr, status } = calc(content);
  expect([stdout, status]).toEqual(['', 1]);
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(cause)]);
});
