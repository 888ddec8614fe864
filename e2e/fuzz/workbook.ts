import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import type { Chance } from './chance';
import { mutateText, replaceOne } from './mutate';
import { FIGURES, token } from './tokens';

const ADDRESSES = ['A0', 'A1', 'B3', 'KN200000', 'XFD1048576', 'A999999', 'ZZZZZZZZZZ1', 'A99999999999', 'a1', '1', ''];
const FORMATS = ['yyyy-mm-dd', '[h]:mm', '0%', '000000', '&quot;&lt;&quot;0', '[', '\\'];
const OPENINGS = [
  '<![CDATA[',
  '<t>',
  '<t ',
  '<v ',
  '<is>',
  '<c>',
  '<row>',
  '<si>',
  '<a b="',
  " a='",
  ' a',
  '&a',
  '<r>',
];

function mutateXml(chance: Chance, xml: string): string {
  const swap = (pattern: RegExp, by: (match: string) => string) => replaceOne(chance, xml, pattern, by);
  const range = () => `${chance.pick(ADDRESSES)}:${chance.pick(ADDRESSES)}`;
  const many = (text: string) => text.repeat(text.length > 300 ? 2 : chance.pick([1, 2, 300, 30_000]));
  return chance.either(
    () => swap(/(?<==")[^"]*(?=")/g, (value) => mutateText(chance, value)),
    () => swap(/(?<=>)[^<]+(?=<)/g, (text) => mutateText(chance, text)),
    () => swap(/(?<=<v>)[^<]+/g, () => chance.pick(FIGURES)),
    () => swap(/(?<= r=")[A-Z]+\d+/g, () => chance.pick(ADDRESSES)),
    () => swap(/(?<=<row r=")\d+/g, () => chance.pick(FIGURES)),
    () => swap(/(?<= t=")\w+/g, () => chance.pick(['s', 'n', 'b', 'd', 'e', 'str', 'inlineStr'])),
    () => swap(/(?<=formatCode=")[^"]*/g, () => many(chance.pick(FORMATS))),
    () => swap(/<\/sheetData>/g, (end) => end + many(`<mergeCell ref="${range()}"/>`)),
    () => swap(/(?<=<mergeCell ref=")[^"]*/g, range),
    () => swap(/<[^<>]*>/g, (tag) => chance.pick(['', many(tag)])),
    () => swap(/<[^<>]*>/g, (tag) => tag + many(chance.pick(OPENINGS))),
    () => swap(/(?<=<\w+) /g, () => ` ${token(chance)} `),
  );
}

/** Spoils the XML in a workbook, and packs it again so that its checksums hold. */
export function mutateWorkbook(chance: Chance, bytes: Uint8Array): Uint8Array {
  const parts = chance.repeat(4, unzipSync(bytes), (whole) => {
    const names = Object.keys(whole).filter((name) => /^xl\/(?!theme)/.test(name));
    const name = chance.pick(chance.oneIn(2) ? names.filter((each) => each.includes('worksheets/')) : names);
    const { [name]: part, ...others } = whole;
    return !part || chance.oneIn(40) ? others : { ...others, [name]: strToU8(mutateXml(chance, strFromU8(part))) };
  });
  return zipSync(parts, { level: chance.pick([0, 1] as const), mtime: '2020-01-01' });
}
