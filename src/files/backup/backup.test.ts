import fc from 'fast-check';
import { createHash } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { hashOf } from '../../engine/calc/hash';
import { ValidationError } from '../../engine/calc/text';
import { DATABASE_VERSION } from '../../engine/records/revision';
import { writePackFile } from '../import/packs/pack-file';
import { BACKUP_VERSION, serializeHeader, MAX_BACKUP_BYTES } from './header';
import { readBackup } from './read';
import { writeBackup } from './write';

const rows = [{ time: '2023-01-01 00:00', flow: 1 }];
const revision = (id, kind, entity, body, parents = []) => ({ id, kind, entity, parents, author: '甲', time: 0, body });
const project = revision('p1', 'project', 'p', { name: '<b>', year: '2023', region: '', overrides: {} });
const hourly = { hash: hashOf(rows), medium: '废气', files: [], account: [] };
const body = { projectId: 'p', subjectId: 's', outlet: '', method: 'm', input: {}, overrides: {}, hourly };
const record = (id, parents = [], changes = {}) => revision(id, 'record', 'r', { ...body, ...changes }, parents);
const about = { author: '甲', time: 1, databaseVersion: 1, shown: [], lost: [], damaged: 0 };
const CONTENTS = { about, revisions: [project, record('r1')], readings: [{ hash: hourly.hash, rows }], stored: [] };
const FILE = writeBackup(CONTENTS);

const through = (changes) => readBackup(writeBackup({ ...CONTENTS, ...changes }));
const textOf = (file) => gunzipSync(file.subarray(file.indexOf(10) + 1)).toString();

/** A file whose checksum is right, whatever it holds. */
function sealed(text, header = {}) {
  const packed = gzipSync(text);
  const sha256 = createHash('sha256').update(packed).digest('hex');
  const line = serializeHeader({ bytes: packed.length, unpacked: Buffer.byteLength(text), sha256, ...header });
  return Buffer.concat([Buffer.from(line), packed]);
}

test('what is written is read back, and is plain gzip after its first line', () => {
  for (const { readings, ...rest } of [FILE, sealed(textOf(FILE))].map((file) => readBackup(file)))
    expect({ ...rest, readings: [...readings] }).toEqual(CONTENTS);
});

test('many chunks, long lines and unknown keys survive a round trip', () => {
  const many = Array.from({ length: 6000 }, (_, at) =>
    record(`r${at}`, [], { later: { text: `村𠀀\n${hashOf(at)}` } }),
  );
  const revisions = [project, ...many, record('long', [], { outlet: '长\u2028'.repeat(700_000) })];
  expect(JSON.stringify(through({ revisions }).revisions) === JSON.stringify(revisions)).toBe(true);
});

test('a file cut off anywhere is called incomplete', () => {
  for (let length = 1; length < FILE.length; length++)
    expect(readBackup(FILE.slice(0, length)).message).toContain('不完整');
  expect(readBackup(new Uint8Array()).message).toContain('为空');
});

test('a file with any one byte changed is rejected', () => {
  for (let at = 0; at < FILE.length; at++) {
    const changed = FILE.map((byte, index) => (index === at ? byte ^ 0x40 : byte));
    expect(readBackup(changed, 'a.cpwbak').message).toContain('已损坏');
  }
});

test('a newer backup or another kind of file is rejected, with advice', () => {
  const refusal = (text, name) => readBackup(Buffer.from(text), name).message;
  expect(readBackup(sealed('anything', { formatVersion: BACKUP_VERSION + 1 })).message).toContain('较新的版本');
  expect(refusal(writePackFile({ name: 'a', version: '1', source: 'b', kind: 'industry', rows: [] }))).toContain(
    '“系数包”页',
  );
  expect(refusal('PK\x03\x04', '乡镇.xlsx')).toContain('“导入”页');
  expect(refusal('hello', 'a.txt')).toContain('不是本软件的备份');
});

test.each([
  ['编号相同', [project, record('r1'), record('r1')]],
  ['缺了一段', [project, record('r2', ['r1'])]],
  ['缺了一段', [project, record('r2', ['p1'])]],
  ['矛盾', [project, record('r0'), record('r1', ['r0', 'r2']), record('r2', ['r1'])]],
  ['矛盾', [project, record('r1', ['r1'])]],
  ['未找到其项目', [record('r1')]],
  ['只有删除', [project, revision('d', 'record', 'r', null)]],
  ['第 3 项', [project, record('r1', [], { input: 'text' })]],
  ['第 3 项', [project, record('a b')]],
  ['第 3 项', [project, record('r1', [], { input: { deep: JSON.parse('['.repeat(99) + ']'.repeat(99)) } })]],
])('inconsistent contents are rejected: %s', (cause, revisions) => {
  expect(through({ revisions }).message).toContain(cause);
});

test('an unknown kind or line is blamed on a newer version, if the file states one', () => {
  const later = { ...about, databaseVersion: DATABASE_VERSION + 1 };
  const revisions = [project, revision('x1', 'permit', 'x', {})];
  expect(through({ about: later, revisions }).message).toContain('较新的版本');
  expect(readBackup(sealed(`${JSON.stringify({ about: later })}\n{"permit":{}}\n`)).message).toContain('较新的版本');
  expect(through({ revisions }).message).toContain('已损坏');
});

test('readings must be there, and match their hash, unless the file says that they were lost', () => {
  expect(through({ readings: [] }).message).toContain('缺少小时数据');
  expect(through({ readings: [{ hash: hourly.hash, rows: [] }] }).message).toContain('校验码');
  expect(through({ readings: [], about: { ...about, lost: [hourly.hash] } }).revisions).toHaveLength(2);
});

test('a file that unpacks to more than it declares, or than the cap, is rejected', () => {
  expect(readBackup(sealed(' '.repeat(20_000_000), { unpacked: 1000 })).message).toContain('无法解压');
  expect(readBackup(sealed('', { unpacked: MAX_BACKUP_BYTES + 1 })).message).toContain('超过');
});

test('a key such as __proto__ stays a key, and a number too large for JSON is rejected', () => {
  const withInput = (input) => readBackup(sealed(textOf(FILE).replace('"input":{}', `"input":${input}`)));
  expect(Object.keys(withInput('{"__proto__":{"polluted":1}}').revisions[1].body.input)).toEqual(['__proto__']);
  expect({}.polluted).toBeUndefined();
  expect(withInput('{"a":1e999999999}')).toBeInstanceOf(ValidationError);
});

test('any text under a right checksum is read or rejected', () => {
  const text = textOf(FILE);
  const splice = fc.tuple(fc.nat(text.length), fc.nat(30), fc.oneof(fc.json(), fc.string()));
  fc.assert(
    fc.property(splice, ([at, length, put]) => {
      const read = readBackup(sealed(text.slice(0, at) + put + text.slice(at + length)));
      expect(read instanceof ValidationError || Array.isArray(read.revisions)).toBe(true);
    }),
    { seed: 7, numRuns: 400 },
  );
});
