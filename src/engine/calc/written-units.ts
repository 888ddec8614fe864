import { fold } from './text';
import { normalizeUnitText } from './unit-spelling';

// Units as people write them in a header or after a figure. Only powers of ten are ever converted.

export const MAX_DAYS_IN_YEAR = 366;
/** The first release's unit for running times. It heads its templates' columns, and ends some figures that it imported. */
export const UNSTATED_TIME_UNIT = '小时或天';

/** Each spelling's base unit, and its size as a power of ten of that. */
const SIMPLE = new Map<string, readonly [base: string, size: number]>();
for (const [base, size, spellings] of [
  ['吨', -3, '千克'],
  ['吨', -6, '克'],
  ['吨', -9, '毫克'],
  ['吨', -12, '微克'],
  ['立方米', -3, '升'],
  ['平方米', 4, '公顷'],
  ['平方米', 6, '平方公里'],
  ['米', 3, '公里'],
  ['%', 0, '% 百分比'],
  ['%', -1, '‰'],
  ['头羽', 0, '头羽 头 羽 只'],
  ...`吨 立方米 标立方米 平方米 米 天 小时 千瓦 千瓦时 人辆 人 户 个 辆 亩 斤 月 ${UNSTATED_TIME_UNIT}`
    .split(' ')
    .map((name) => [name, 0, name] as const),
] as const) {
  for (const spelling of spellings.split(' ')) SIMPLE.set(spelling, [base, size]);
}

const MULTIPLES = Object.entries({ '': 0, 十: 1, 百: 2, 千: 3, 万: 4, 十万: 5, 百万: 6, 千万: 7, 亿: 8 });

function parseSimpleUnit(text: string): readonly [string, number] | undefined {
  for (const [prefix, power] of MULTIPLES) {
    const found = text.startsWith(prefix) ? SIMPLE.get(text.slice(prefix.length)) : undefined;
    if (found) return [found[0], found[1] + power];
  }
  return undefined;
}

const normalize = (unit: string): string => fold(normalizeUnitText(unit)).replace(/[()]/g, '');

function measureOf(unit: string): { readonly base: string; readonly size: number } | undefined {
  // Every amount is annual, whether or not its unit says so.
  const [above = '', ...below] = normalize(unit)
    .replace(/[/·.]年$/, '')
    .split(/[/·]/);
  const parts = [above, ...below].map(parseSimpleUnit);
  if (parts.includes(undefined)) return undefined;
  return {
    base: parts.map((part) => part?.[0]).join('/'),
    size: parts.reduce((sum, part, index) => sum + (part?.[1] ?? 0) * (index === 0 ? 1 : -1), 0),
  };
}

export const isUnit = (text: string): boolean => measureOf(text) !== undefined;

/** The power of ten that takes a figure in `from` to `to`. Undefined if there is none. */
export function shiftBetween(from: string, to: string): number | undefined {
  if (from === to || normalize(from) === normalize(to)) return 0;
  const [source, target] = [measureOf(from), measureOf(to)];
  if (!source || !target) return undefined;
  return source.base === target.base ? source.size - target.size : undefined;
}

const FAMILIES = [/^(吨|斤|立方米|标立方米)/, /^(平方米|亩)/];

/** Whether a user could confuse two units, such as 亩 and 公顷 or 吨/日 and 吨, whether or not they convert. */
export const areConfusableUnits = (one: string, other: string): boolean =>
  FAMILIES.some((family) => [one, other].every((each) => family.test(measureOf(each)?.base ?? '')));
