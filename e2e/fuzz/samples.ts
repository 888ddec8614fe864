import { readFileSync } from 'node:fs';
import type { Pack } from '../../src/engine/calc/inputs/pack';
import { findMethod } from '../../src/engine/methods';
import type { CASE_RECORDS } from '../../src/engine/methods/testing';
import { readIndustryPack } from '../../src/files/import/packs/read-industry';
import { recordToRows, tableFormOf, buildTemplate } from '../../src/files/spreadsheet/columns';
import { accepted } from '../../src/storage/sync/backup/testing';
import type { Rows } from './mutate';

// Valid inputs, which the targets spoil. Their figures are made up.

export const fixture = (path: string): Uint8Array => new Uint8Array(readFileSync(`src/files/${path}`));
export const rowsIn = (...lines: string[]): string[][] => lines.map((line) => line.split('|'));

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** A record as a filled-in template, if its method has one. */
export function tableOf({ method: id, input }: (typeof CASE_RECORDS)[number]): Rows | undefined {
  const method = findMethod(id);
  const form = method && tableFormOf(method);
  const region = typeof input?.region === 'string' ? input.region : '330782';
  const subject = { name: form?.subject === 'area' ? '' : '示例单位', region, censusCode: '', creditCode: '' };
  const rows =
    form && input && recordToRows(form, { subject, record: { method: id, input, outlet: '', overrides: {} } });
  return rows && [...buildTemplate(form).header, ...rows];
}

export const INDUSTRY_TABLE = rowsIn(
  '1513 啤酒制造行业系数表',
  '工段名称|产品名称|原料名称|工艺名称|规模等级|污染物指标|污染物指标|单位|产污系数|末端治理技术|末端治理技术平均去除效率（%）',
  '酿造|啤酒|麦芽|糖化|所有规模|废水|工业废水量|吨/吨-产品|5|/|0',
  '||||||化学需氧量|克/吨-产品|1.58×10⁻²①|/|0',
  '|||||||||沉淀分离|40%',
  '||||||氨氮|克/吨-产品|2.5×10-3|直排|/',
  '|||||废气|二氧化硫|千克/吨-原料|19S|双碱法|92.5',
  '灌装|啤酒|麦芽|灌装|≤10万吨|废气|颗粒物|千克/吨-原料|１，２００||',
  '注：①编造的示例。',
);

export const industryPack = once((): Pack => {
  const { rows } = accepted(readIndustryPack([{ name: '', rows: INDUSTRY_TABLE }], '1513'));
  return { name: '啤酒', version: '1', source: '编造的示例', kind: 'industry', rows };
});
