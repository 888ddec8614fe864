import { compare, exact } from '../calc/exact';
import { plainDecimal } from '../calc/format';
import { byKey } from '../calc/inputs/fields';
import { type Linear, parametersOf, parseLinear, plainValue } from '../calc/linear';
import { memoize } from '../calc/memoize';
import { MEDIA, type Medium, type Substance } from '../calc/substance';
import { fold, quote, ValidationError } from '../calc/text';
import { amountUnitFor, parseCoefficientUnit } from './coefficient-unit';
import type { PackColumn } from './pack';
import { findOrigin, originCellsOf, type RowOrigin } from './row-origin';
import { findIndustrySubstance, isVolume } from './substances';

/** The keys that select a stage's rows, in the manuals' order. */
export const COMBINATION_KEYS = ['codes', 'section', 'product', 'material', 'process', 'scale'] as const;
export type CombinationKey = (typeof COMBINATION_KEYS)[number];

/** The value of a key that a table does not use, and the treatment of a row that has none. */
export const NOT_APPLICABLE = '/';

/** The pollutant name of a placeholder for a combination's rows that could not be parsed. */
export const UNREAD_ROWS = '未读入的行';

const LAYOUT = {
  codes: { header: '行业代码', pattern: /^(行业(代码|类别代码|编号)?|代码)$/ },
  section: { header: '工段名称', pattern: /^(工段|核算环节)(名称)?$/ },
  product: { header: '产品名称', pattern: /^产品(名称)?$/ },
  material: { header: '原料名称', pattern: /^原(辅)?(材)?料(名称)?$/ },
  process: { header: '工艺名称', pattern: /^(生产)?工艺(名称)?$/ },
  scale: { header: '规模等级', pattern: /^(生产)?规模(等级|名称)?$/ },
  medium: { header: '污染物类别', pattern: /^(污染物)?(类别|类型|介质)$/ },
  pollutant: { header: '污染物指标', pattern: /^(污染物(指标项?)?(名称)?|指标)$/, isRequired: true },
  unit: { header: '单位', pattern: /^(产污)?(系数|计量)?单位$/, isRequired: true },
  coefficient: { header: '产污系数', pattern: /^产(污|生)系数$/, isRequired: true },
  treatment: { header: '末端治理技术', pattern: /^(末端)?(治理|处理)(技术|工艺)(名称)?$/ },
  efficiency: {
    header: '平均去除效率（%）',
    pattern: /^(末端)?(治理技术)?(平均)?(去除|治理|处理|净化)?效?率(\(%\)|\/?%)?$/,
  },
  discharge: { header: '排污系数', pattern: /^排(污|放)系数$/ },
  note: { header: '备注', pattern: /^(备注|说明|(参考)?k值.*)$/ },
} as const satisfies Record<string, PackColumn>;

type Key = keyof typeof LAYOUT;

/** A row of an industry pack. A row with invalid figures is kept without them, and its note gives the cause. */
export type IndustryRow = Readonly<Record<Key, string>>;

const LINE_KEYS = ['medium', 'pollutant', 'unit', 'coefficient', 'treatment', 'efficiency', 'discharge'] as const;
const KEYS: readonly Key[] = [...COMBINATION_KEYS, ...LINE_KEYS, 'note'];

/** Each column's index in a stored row. */
export const INDUSTRY_COLUMN_INDEX = byKey(KEYS, (key) => KEYS.indexOf(key));

export const INDUSTRY_COLUMNS: readonly PackColumn[] = KEYS.map((key, index) => ({
  ...LAYOUT[key],
  isCombinationKey: index < COMBINATION_KEYS.length,
}));
export const industryHeaderOf = (key: Key): string => LAYOUT[key].header;

export function industryRowOf(cells: readonly (string | undefined)[]): IndustryRow {
  const [codes = '', section = '', product = '', material = '', process = '', scale = '', ...rest] = cells;
  const [medium = '', pollutant = '', unit = '', coefficient = '', treatment = '', ...last] = rest;
  const [efficiency = '', discharge = '', note = ''] = last;
  const keys = { codes, section, product, material, process, scale };
  return { ...keys, medium, pollutant, unit, coefficient, treatment, efficiency, discharge, note };
}

export const industryCellsOf = (row: IndustryRow): string[] => KEYS.map((key) => row[key]);

/** A stored row, with where it is printed if it says. */
export type PackRow = IndustryRow & { readonly origin?: RowOrigin };

export function packRowOf(cells: readonly string[]): PackRow {
  const [row, origin] = [industryRowOf(cells), findOrigin(cells, KEYS.length)];
  return origin ? { ...row, origin } : row;
}

export const packCellsOf = (row: PackRow): string[] => [
  ...industryCellsOf(row),
  ...(row.origin ? originCellsOf(row.origin) : []),
];

/** Names that end a longer one without making it another substance: 有组织颗粒物. */
const ENDINGS = ['颗粒物', '挥发性有机物', '二氧化硫', '氮氧化物', '废气量', '废水量'];

/** Qualifiers that make a name a different substance: 颗粒物（PM10）, 铬（三价）. */
const NARROWER = /pm(10|2)|[三六36]价|\d\+|\((vi|iii)\)|\((cod)?mn\)|高锰酸/;

/** The substance that a printed name counts towards. A trailing condition or footnote letter is ignored. */
export const printedSubstanceOf = memoize((printed): Substance => {
  const stem = printed.replace(/[（(，,].*$|(?<=[\u4E00-\u9FFF])[a-f]$/gs, '') || printed;
  const ending = /PM|细|可吸入/i.test(printed) ? undefined : ENDINGS.find((each) => stem.endsWith(each));
  const listed =
    findIndustrySubstance(printed) ??
    (NARROWER.test(fold(printed))
      ? undefined
      : findIndustrySubstance(ending ?? stem.replace(/(?<=^废[气水])总(?=量$)/, '')));
  return listed ?? { key: printed, label: printed };
});

/** As common in flue gas as in water, so their names imply no medium. */
const METALS = ['hg', 'cd', 'pb', 'as', 'cr'];

export const parseMedium = (text: string): Medium | undefined =>
  /固体?废|危险废物|危废/.test(text) ? '固废' : MEDIA.find((each) => text.includes(each));

export function mediumOf(row: IndustryRow): Medium | ValidationError {
  const substance = printedSubstanceOf(row.pollutant);
  const stated = parseMedium(row.medium);
  if (row.medium && !stated)
    return new ValidationError(`污染物类别${quote(row.medium)}不是废水、废气或固废。请改成其中之一。`);
  if (stated && isVolume(substance) && stated !== substance.medium) {
    return new ValidationError(`${row.pollutant}不能归为${stated}。请核对污染物类别。`);
  }
  if (!row.medium && MEDIA.some((each) => each === row.pollutant)) {
    return new ValidationError(
      `${quote(row.pollutant)}是类别，不是污染物。请核对各列是否对齐；是水量的，请写“废水量”。`,
    );
  }
  return (
    stated ??
    (METALS.includes(substance.key) ? undefined : substance.medium) ??
    new ValidationError(`无法判断${quote(row.pollutant)}属于废水、废气还是固废。请填写污染物类别。`)
  );
}

export function industryUnitProblem(row: IndustryRow): string | undefined {
  if (!row.unit) return '单位为空。请填写。';
  const parsed = parseCoefficientUnit(row.unit);
  const measure = parsed instanceof ValidationError ? parsed : amountUnitFor(parsed, printedSubstanceOf(row.pollutant));
  return measure instanceof ValidationError ? `单位：${measure.message}` : undefined;
}

/** A printed figure, which is never negative, or an expression such as `19S`. */
export function parseCoefficient(text: string, unitLabel = ''): Linear | ValidationError {
  const linear = parseLinear(text, unitLabel);
  if (linear instanceof ValidationError) return linear;
  // A footnote's letter or a word would otherwise pass as a parameter.
  if (!/[\d０-９]/.test(text) || parametersOf(linear).some((name) => !/^[A-Z]/.test(name))) {
    return new ValidationError(`无法识别${quote(text)}。请填写一个数，或含大写参数的一次式，如 19S。`);
  }
  const value = plainValue(linear);
  if (value && value.n < 0n) return new ValidationError('不能是负数。请核对。');
  if (value && unitLabel === '%' && compare(value, exact(100)) > 0)
    return new ValidationError('不能大于 100%。请核对。');
  return linear;
}

/** Serializes a coefficient so that equal values, such as 0.50 and 5×10⁻¹, give the same text. */
export const serializeLinear = (linear: Linear): string =>
  linear.map(({ factor, parameter = '' }) => plainDecimal(factor) + parameter).join('+');
