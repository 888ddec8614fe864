import { describe, expect, test } from 'vitest';
import { decodeText } from './decode-text';

/** Each character's two bytes in GBK. */
const GBK = new Map();
const decoder = new TextDecoder('gbk');
for (let lead = 0x81; lead < 0xff; lead += 1) {
  for (let trail = 0x40; trail < 0xff; trail += 1) GBK.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODERS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\uFEFF${text}`),
  GBK: (text) => Buffer.from(Array.from(text, (each) => GBK.get(each) ?? each.charCodeAt(0)).flat()),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-16LE with a mark': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\uFEFF${text}`).swap16(),
};

describe.each(Object.entries(ENCODERS))('%s', (_, encode) => {
  test.each([
    ['a very short table', '时间,1'],
    ['rare characters', '名称,户数\r\n镕垚村,1\r\n'],
    ['an end-of-file mark', '省,市\r\n河北省,雄安新区\r\n\u001A'],
    ['a long title', '第一开发区废水排放连续监测小时平均值日报表\r\n时间,流量\r\n01:00,12.5\r\n'],
    ['no Chinese', 'time,so2\n01:00,12.5\n'],
    ['Chinese only far down', `time,so2\n${'2023-01-01 00:00,12.5\n'.repeat(20_000)}2023-01-01 01:00,停运\n`],
    ['more than is sampled', '甲村,乙村委会,1\n'.repeat(3000)],
  ])('with %s', (__, text) => {
    expect(decodeText(new Uint8Array(encode(text)))).toBe(text);
  });
});
