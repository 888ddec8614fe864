import csv from '../../../coefficients/regions/divisions.csv?raw';
import { parsedText, type TextField } from '../calc/inputs/fields';
import { memoize } from '../calc/memoize';
import { toHalfWidth } from '../calc/number-text';
import { quote, ValidationError } from '../calc/text';
import { outsideAreaOf } from './outside-codes';
import { parseTableFile } from './table-file';

export interface Region {
  /** Six digits of GB/T 2260. */
  readonly code: string;
  readonly name: string;
  /** Its name in 2017, where the code has since taken another. */
  readonly formerName?: string;
  /** The syllables of its name, and of its former name after a slash. */
  readonly pinyin: string;
  /** Set if the code is in the list of 2017 but not in today's. */
  readonly isRetired: boolean;
  /** The code that now stands for the same place, under another name. */
  readonly successor?: string;
  readonly parent?: Region;
  readonly children: Region[];
}

let byCode: Map<string, Region> | undefined;

export function allRegions(): ReadonlyMap<string, Region> {
  if (byCode) return byCode;
  byCode = new Map();
  for (const row of parseTableFile(csv).rows) {
    const [code = '', name = '', pinyin = '', status, formerName, successor] = row.map((cell) => cell.text);
    const parent = byCode.get(code.endsWith('00') ? `${code.slice(0, 2)}0000` : `${code.slice(0, 4)}00`);
    const region: Region = {
      code,
      name,
      pinyin,
      isRetired: status === '旧',
      formerName: formerName || undefined,
      successor: successor || undefined,
      parent,
      children: [],
    };
    if (byCode.has(code)) throw new Error(`Duplicate region ${code}`);
    byCode.set(code, region);
    parent?.children.push(region);
  }
  return byCode;
}

/** A code that only groups others: a municipality's 市辖区 or 县, or the counties directly under a province. */
export const isPlaceholder = ({ code }: Region): boolean => /^((11|12|31|50)0[12]|\d\d90)00$/.test(code);

/** A development zone, which has a code only in the statistical list. */
export const isDevelopmentZone = ({ code }: Region): boolean => code[4] === '7';

/** The region and those above it, nearest first. */
export const lineageOf = (region: Region): Region[] => [region, ...(region.parent ? lineageOf(region.parent) : [])];

/** Whether one region is the other, or a part of it. */
export function liesIn(inner: Region, outer: Region): boolean {
  return inner.code === outer.code || (inner.parent !== undefined && liesIn(inner.parent, outer));
}

/** 青海省海西蒙古族藏族自治州德令哈市. */
export function fullRegionName(region: Region): string {
  return lineageOf(region)
    .filter((each) => each === region || !isPlaceholder(each))
    .map((each) => each.name)
    .reverse()
    .join('');
}

/** Reads a 6-digit code, or a longer census code that starts with one. */
export function parseRegion(typed: string): Region | ValidationError {
  return typed.length === 6 ? readCode(typed) : readRegion(typed);
}

const readCode = memoize(readRegion);

function readRegion(typed: string): Region | ValidationError {
  const digits = toHalfWidth(typed);
  if (!/^\d{6,20}$/.test(digits)) {
    return new ValidationError(`${quote(typed)}不是区划代码。请从列表中选择地区，或填 6 位行政区划代码。`);
  }
  const code = digits.slice(0, 6);
  if (/^(71|81|82)/.test(code)) return new ValidationError('手册不包括台湾、香港和澳门。请核对地区。');

  const listed = allRegions().get(code);
  if (listed) return listed;
  const outside = outsideAreaOf(code);
  if (outside) return new ValidationError(`区划代码 ${code} 不对应某一个区县。${outside.remedy}`);
  // Chongqing's counties differ in class, so an unlisted one cannot follow its parent.
  const parent = code.startsWith('50') ? undefined : allRegions().get(`${code.slice(0, 4)}00`);
  if (!parent?.parent) return new ValidationError(`没有代码为 ${code} 的地区。请核对代码，或按名称查找。`);
  // The statistical list gives 嘉峪关, which has no counties, the code 620201.
  if (parent.children.length === 0) return parent;
  return { code, name: '（未收录的县级单位）', pinyin: '', isRetired: false, parent, children: [] };
}

export function findRegion(typed: string): Region | undefined {
  const region = parseRegion(typed);
  return region instanceof ValidationError ? undefined : region;
}

/** The full name for a code, or the text itself if it is not a valid code. */
export function regionName(typed: string): string {
  const region = findRegion(typed);
  return region ? fullRegionName(region) : typed;
}

/** The input `region`. The app fills it from the record's subject. */
export function regionField(spec: Pick<TextField, 'help' | 'optional' | 'when'> = {}): TextField<Region> {
  return parsedText({
    label: '所在地区',
    control: 'region',
    parse: parseRegion,
    describe: (typed) => `${regionName(typed)}（${typed}）`,
    ...spec,
  });
}
