import type { Chance } from './chance';

const words = (text: string): string[] => text.trim().split(/\s+/);

export const KEYS = words('__proto__ constructor prototype toString valueOf hasOwnProperty length then toJSON 0 -1');

export const FIGURES = words(`
  0 -0 1 -1 0.5 100 101 255 65536 1048577 2147483648 4294967295 9007199254740993 999999999999999999 1e18 1e-30 1e308
  1e999999999 1e-999999999 0e999999999 1.5E+999999999 3.31E+11 9×10^999999999 10⁹⁹⁹⁹⁹⁹⁹⁹⁹ NaN Infinity 0x10 1_000 1,2
  1,200 １２。５ .5 5. 1/0 3万 5% <0.05 0.05L ND(1) 19S 0.5Sar+98.2 1constructor
`);

const TEXTS = words(`
    <b>粗</b> <script>alert(1)</script> ]]> &amp; &#x110000; _xD800_ =1+1 @SUM(A1) ="01" #REF! #N/A $& $1 {} [] null
    合计 小计 单位：万人 填报单位：某镇 （万人） (%) 注1 ① 无 是 否 / — 万吨 毫克/升 吨/吨-产品 克/ 废气 废水 氨氮 直排
    2023-02-30 0000-00-00 9999-12-31 1900-01-01 2099-12-31 2024-02-29 24:00 13/13/2023 45000.5 330782 000000 710000
  `).concat('', ' \t\n\r"\',\\\0\u001A\uD800\u202E\u200B\uFEFFﷺ'.split(''), '😀');

/** What a pattern may try again from each place in a run of it. */
const RUNS = [
  ...'019 \n\t.,:*-(（)[]<>"\'/\\&#;_=+aAxe万村、⁹'.split(''),
  ...words('00 ,000 1. () (a 1+ S+ 10^ 合计( 单位: 打印 <t <a:'),
];

export function longRun(chance: Chance): string {
  const run = chance.pick(RUNS).repeat(chance.pick([30, 79, 300, 1000, 5000, 100_000]));
  return `${chance.pick(['', '1', 'x', '('])}${run}${chance.pick(['', '1', 'x', '!'])}`;
}

export const token = (chance: Chance): string =>
  chance.either(
    () => chance.pick(KEYS),
    () => chance.pick(FIGURES),
    () => chance.pick(FIGURES),
    () => chance.pick(TEXTS),
    () => chance.pick(TEXTS),
    () => chance.text(),
    () => longRun(chance),
  );
