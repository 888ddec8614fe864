import { strToU8, type Zippable, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { ValidationError } from '../../engine/calc/text';
import { listPdfs } from './list-pdfs';

const pdf = (text: string) => strToU8(`%PDF-1.4 ${text}`);
const zip = (files: Zippable) => Buffer.from(zipSync(files));

/** What each PDF holds or why it does not open, and why each other file is skipped, by path. */
async function listed(files: Record<string, Uint8Array>) {
  const { pdfs, skipped } = await listPdfs(Object.entries(files).map(([name, bytes]) => new File([bytes], name)));
  const found = Object.fromEntries(skipped.map(({ path, cause }) => [path, `skipped: ${cause}`]));
  for (const { path, open } of pdfs) {
    const blob = await open();
    found[path] = blob instanceof ValidationError ? blob.message : (await blob.text()).slice(9);
  }
  return found;
}

const skippedFor = (words: string) => expect.stringMatching(`^skipped: .*${words}`);

/** Changes two bytes of the first file's entry in the directory. */
function withField(bytes: Buffer, offset: number, value: number) {
  bytes.writeUInt16LE(value, bytes.indexOf('PK\u0001\u0002') + offset);
  return bytes;
}

test('chosen files are told by their content, and the others are named with a remedy', async () => {
  expect(
    await listed({
      'a.PDF': pdf('a'),
      下载: pdf('b'),
      '空.pdf': new Uint8Array(),
      '改过名.pdf': zip({ 'c.pdf': pdf('c') }),
      '手册.docx': zip({ '[Content_Types].xml': strToU8('<a/>'), 'word/document.xml': strToU8('<a/>') }),
      '说明.txt': strToU8('说明'),
      '手册.rar': strToU8('Rar!\u001a\u0007'),
      '其实是7z.zip': Uint8Array.of(0x37, 0x7a, 0xbc, 0xaf),
      '网页.zip': strToU8('<html></html>'),
      '空.zip': zip({}),
      '._a.PDF': strToU8('junk'),
    }),
  ).toEqual({
    'a.PDF': 'a',
    下载: 'b',
    '空.pdf': expect.stringContaining('为空'),
    '改过名.pdf/c.pdf': 'c',
    '手册.docx': skippedFor('另存为 PDF'),
    '说明.txt': skippedFor('不是 PDF'),
    '手册.rar': skippedFor('请先解压'),
    '其实是7z.zip': skippedFor('请先解压'),
    '网页.zip': skippedFor('已损坏'),
    '空.zip': skippedFor('没有文件'),
  });
});

test('a zip gives the PDFs of its folders and of its zips, without the junk', async () => {
  const all = zip({
    手册: { '292.pdf': pdf('a'), '4610.PDF': [pdf('b'), { level: 0 }], 'Thumbs.db': pdf(''), '目录.xlsx': pdf('') },
    '农业\\种植.pdf': pdf('c'),
    '__MACOSX/手册/._292.pdf': pdf(''),
    '甲.zip': zip({ '1.pdf': pdf('d'), '丙.zip': zip({ '2.pdf': pdf('e'), '丁.zip': zip({ '3.pdf': pdf('') }) }) }),
    '乙.zip': zip({ '1.pdf': pdf('f') }),
    '其他.7z': pdf(''),
  });
  expect(await listed({ 'z.zip': all })).toEqual({
    'z.zip/手册/292.pdf': 'a',
    'z.zip/手册/4610.PDF': 'b',
    'z.zip/手册/目录.xlsx': skippedFor('不是 PDF'),
    'z.zip/农业/种植.pdf': 'c',
    'z.zip/甲.zip/1.pdf': 'd',
    'z.zip/甲.zip/丙.zip/2.pdf': 'e',
    'z.zip/甲.zip/丙.zip/丁.zip': skippedFor('太多或太大'),
    'z.zip/乙.zip/1.pdf': 'f',
    'z.zip/其他.7z': skippedFor('请先解压'),
  });
});

test.each([
  ['GBK', 'cbdcc1cf', '塑料'],
  ['GBK that is also valid UTF-8', 'c3baccbf', '煤炭'],
  ['GBK whose second byte is a backslash', 'd55cd55c', '誠誠'],
  ['UTF-8 that is not marked', 'e5a191e69699', '塑料'],
])('a name in %s', async (_, hex, name) => {
  const bytes = Buffer.from(hex, 'hex').toString('latin1');
  const blank = '#'.repeat(bytes.length);
  const text = zip({ [`a/${blank}.pdf`]: pdf('') }).toString('latin1');
  const { pdfs } = await listPdfs([new File([Buffer.from(text.replaceAll(blank, bytes), 'latin1')], 'z.zip')]);
  expect(pdfs).toMatchObject([{ name: `${name}.pdf` }]);
});

test('a zip that cannot be unpacked is refused once, with the remedy', async () => {
  const one = () => zip({ 'a.pdf': pdf('a') });
  expect(
    await listed({
      'password.zip': withField(one(), 8, 1),
      'lzma.zip': withField(one(), 10, 14),
      'cut.zip': one().subarray(0, 60),
      'bomb.zip': zip({ 'a.pdf': new Uint8Array(21 * 2 ** 20) }),
      'many.zip': zip(Object.fromEntries(Array.from({ length: 2001 }, (_, at) => [`${at}.pdf`, new Uint8Array()]))),
    }),
  ).toEqual({
    'password.zip': skippedFor('有密码'),
    'lzma.zip': skippedFor('请先解压'),
    'cut.zip': skippedFor('不完整'),
    'bomb.zip': skippedFor('异常偏大'),
    'many.zip': skippedFor('超过 2000 个'),
  });
});

test.each([
  ['a wrong checksum', 16, 0, '已损坏'],
  ['an understated size', 24, 5, '已损坏'],
  ['a size past the limit', 26, 0x7000, '超过 100 MB'],
  ['a password', 8, 1, '有密码'],
])('a file with %s fails alone', async (_, offset, value, words) => {
  const bytes = withField(zip({ 'a.pdf': pdf('a'), 'b.pdf': pdf('b') }), offset, value);
  expect(await listed({ z: bytes })).toEqual({ 'z/a.pdf': expect.stringContaining(words), 'z/b.pdf': 'b' });
});

test('a zip larger than the part that is read for its directory', async () => {
  const bytes = zip({ 'a.pdf': pdf('a'), 'b.bin': [new Uint8Array(5 * 2 ** 20), { level: 0 }], 'c.pdf': pdf('c') });
  expect(await listed({ z: bytes })).toMatchObject({ 'z/a.pdf': 'a', 'z/c.pdf': 'c' });
});
