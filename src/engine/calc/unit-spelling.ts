import { memoize } from './memoize';

/** Each unit's standard spelling, and its symbols in lower case. */
const SYMBOLS = new Map(
  Object.entries({
    纳克: 'ng',
    微克: 'μg ug',
    毫克: 'mg',
    克: 'g',
    千克: 'kg',
    吨: 't ton',
    毫升: 'ml',
    升: 'l',
    千升: 'kl',
    立方米: 'm3',
    标立方米: 'nm3',
    米: 'm',
    公里: 'km',
    平方米: 'm2',
    公顷: 'ha hm2',
    平方公里: 'km2',
    秒: 's',
    分钟: 'min',
    小时: 'h hr',
    天: 'd',
    年: 'a',
    千瓦: 'kw',
    千瓦时: 'kwh',
  }).flatMap(([name, symbols]) => symbols.split(' ').map((symbol) => [symbol, name] as const)),
);

const MULTIPLES = ['', '', '百', '千', '万', '十万', '百万', '千万', '亿'];

/** 10⁴, which copying may have flattened to 104. */
const POWER = /(?:[×*]|(?<![a-z])x|(?<![a-z\d.]))\s?10\^?([2-8])(?![\d.])/gi;
/** The `·L-1` of mg·L⁻¹. */
const INVERSE = /[·.\s]+([a-zμ\u4E00-\u9FFF]+)\^?-([123])(?!\d)/gi;
const SYMBOL = /[a-zμ]+(?:\^?\d+)?/gi;

/** A word that is a unit only on its own: 时 in 吨/时, but not in 时间. */
const standalone = (word: string) => new RegExp(`(?<=^|[/·(十百千万亿])${word}(?=$|[/·)])`, 'g');

const WORDS: readonly (readonly [RegExp, string])[] = [
  [/每/g, '/'],
  [/公斤/g, '千克'],
  [/公吨/g, '吨'],
  [/公升/g, '升'],
  [/(?<!平方)千米/g, '公里'],
  [/平方千米/g, '平方公里'],
  [/平米/g, '平方米'],
  [/立方(?![米厘分毫英])|立米/g, '立方米'],
  [/(?:标准|标干|标态)立方米|标方|立方米\(标[准干态]?\)/g, '标立方米'],
  [/千瓦[·.]?小?时/g, '千瓦时'],
  [standalone('方'), '立方米'],
  [standalone('度'), '千瓦时'],
  [standalone('时'), '小时'],
  [standalone('分'), '分钟'],
  [standalone('日'), '天'],
];

/**
 * Normalizes a unit to the manuals' Chinese: `mg·L-1` is 毫克/升, and `×10^4 Nm³/h` is 万标立方米/小时. Other text changes only
 * in character width and spaces, so a whole heading may be passed.
 */
export const normalizeUnitText = memoize((written): string => {
  const spelt = written
    .normalize('NFKC')
    .replace(/−/g, '-')
    .replace(/[∕⁄]/g, '/')
    .replace(POWER, (_, power: string) => MULTIPLES[Number(power)] ?? '')
    .replace(/[•∙⋅・*]/g, '·')
    .replace(INVERSE, (_, name: string, power: string) => `/${name}${power === '1' ? '' : power}`)
    .replace(/(?<![a-z])(?:n[·.\s])?m\s?\^?[23](?!\d)/gi, (symbol) => symbol.replace(/[·.\s]/g, ''))
    .replace(SYMBOL, (symbol) => SYMBOLS.get(symbol.toLowerCase().replace('^', '')) ?? symbol)
    .replace(/[\s\u200B-\u200F]/g, '');
  return WORDS.reduce((text, [from, to]) => text.replace(from, to), spelt);
});
