import { fold } from '../../engine/calc/text';

// Headings that are the field names of HJ 212, the protocol by which monitors report: a factor's code and a suffix.

/** Each factor's code of 2017, its code of 2005 if it had one, and its name. */
const FACTORS = `w00000 b01 废水流量|w00001 - 累计流量|w01001 001 pH|w01010 - 水温|w01012 003 悬浮物|w01014 - 电导率
w01017 010 五日生化需氧量|w01018 011 化学需氧量|w01020 015 总有机碳|w21001 065 总氮|w21003 060 氨氮|w21011 101 总磷
w21016 070 氰化物|w21017 072 氟化物|w21019 071 硫化物|w22001 080 石油类|w23002 110 挥发酚|w20111 020 总汞|w20115 022 总镉
w20116 023 总铬|w20117 024 六价铬|w20119 026 总砷|w20120 027 总铅|w20121 028 总镍|w20122 029 总铜|w20123 030 总锌
w20124 031 总锰|w20125 032 总铁|w20126 033 总银|a00000 b02 废气流量|a01011 s02 流速|a01012 s03 温度|a01013 s08 压力
a01014 s05 湿度|a01016 s07 截面积|a19001 s01 氧含量|a20025 33 镉|a20043 32 铅|a20057 31 汞|a21001 10 氨|a21002 03 氮氧化物
a21003 - 一氧化氮|a21004 - 二氧化氮|a21005 04 一氧化碳|a21018 06 氟化物|a21024 08 氯化氢|a21026 02 二氧化硫|a21028 05 硫化氢
a24088 - 非甲烷总烃|a25002 - 苯|a25003 17 甲苯|a25005 18 二甲苯|a34013 01 颗粒物`
  .split(/[|\n]/)
  .map((entry) => {
    const [code = '', old = '', name = ''] = entry.split(' ');
    return { code, old, name };
  });

/** HJ 212 gives these in micrograms or nanograms but many platforms do not, so the user is asked for the unit. */
const TRACE_FACTORS = /^(w201(1\d|20)|a21001)$/;

const SUFFIXES: Readonly<Record<string, string>> = {
  avg: '均值',
  rtd: '实时值',
  min: '最小值',
  max: '最大值',
  cou: '排放量',
  flag: '标记',
};

const FIELD = /^(.+?)(?:[-_. ]?(zs)?[-_.]?(avg|rtd|min|max|cou|flag)|[-_.](zs))?(\(.*\))?$/;

/** Translates HJ 212 field names into the words that Chinese exports use. Other headings are returned unchanged. */
export function translateHj212(headings: readonly string[]): readonly string[] {
  const [, subject = '', converted, suffix = '', onlyConverted, written] =
    FIELD.exec(headings.map(fold).join('-')) ?? [];
  const factor = FACTORS.find(({ code, old }) => code === subject || (old === subject && suffix));
  const isCode = /^[wa]\d{5}$/.test(subject);
  if (!factor && !isCode && !((suffix || onlyConverted) && /^[\w.+-]+$/.test(subject))) return headings;
  const name = factor?.name ?? subject.toUpperCase();
  const isFlow = name.endsWith('流量');
  let unit = '';
  if (factor && suffix === 'cou' && isFlow) unit = '(m3)';
  else if (factor && !isFlow && suffix !== 'flag' && !TRACE_FACTORS.test(factor.code)) {
    unit = suffix === 'cou' ? '(kg)' : `(mg/${factor.code.startsWith('w') ? 'L' : 'm3'})`;
  }
  return [name, `${(converted ?? onlyConverted) ? '折算' : ''}${SUFFIXES[suffix] ?? '均值'}${written ?? unit}`];
}
