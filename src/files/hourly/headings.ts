import { fold } from '../../engine/calc/text';
import { FLOW_CHANNEL, type MonitoredMedium } from '../../engine/methods';
import { translateHj212 } from './hj212';
import { containsPollutant, findPollutantIn, findPollutantKey, stripQualifiers } from './pollutant-names';
import { findFileUnit, findWrittenUnit, type Measure } from './units';

export type TimePart = 'time' | 'year' | 'month' | 'day';

/** How a column is used. The user must decide about an `open` column, and about a value without a unit. */
export type ColumnRole =
  | { readonly kind: 'unused' | 'open' | 'state' | TimePart }
  | { readonly kind: 'value'; readonly of: string; readonly unit?: string }
  | { readonly kind: 'flag'; readonly of: string };

export interface HeadingMeaning {
  readonly role: ColumnRole;
  /** Why the column is not used, or what the user must confirm. */
  readonly remark?: string;
  /** The unit as written in the heading. */
  readonly writtenUnit?: string;
  /** The pollutant whose mass the column holds. Masses are used only to check the concentration and the flow. */
  readonly massOf?: string;
  /** The pollutant whose concentration the column holds on an unusable basis (折算, wet). */
  readonly unusableFor?: string;
  /** The pollutant whose 折算 value this column flags. */
  readonly convertedFlagOf?: string;
  /** Set for a quantity that no result needs, such as the temperature. */
  readonly isParameter?: boolean;
  readonly isUnknown?: boolean;
}

export const measureOf = (of: string): Measure => (of === FLOW_CHANNEL ? 'flow' : 'concentration');

const TIME_HEADING =
  /^(?!.*(运行|停运|故障|上报|发布|生产|排放时|累计|上传|接收|更新|入库|审核|创建|打印|导出|update|create|upload|receive|insert))(.{0,6}(时间|日期|时刻|时段|时次)|[a-z_]{0,12}(date|time|timestamp)|小?时|hour|年月日时?)$/;
const DATE_PARTS = { year: /^(年[份度]?|year)$/, month: /^(年?月份?|month)$/, day: /^(日|天|day)$/ } as const;

export function timePartOf(heading: string): TimePart | undefined {
  const text = fold(heading).replace(/\(.*\)$/, '');
  return TIME_HEADING.test(text)
    ? 'time'
    : (['year', 'month', 'day'] as const).find((part) => DATE_PARTS[part].test(text));
}

export const END_HEADING = /结束|截止|终止|end/i;
export const CONVERTED = /折|换算|基准含?氧|\d ?%\s?o[2₂]|[-_]zs/i;
export const FLAG_HEADING = /状态|状况|标记|标识|标志|有效性|是否|启停|信号|工况(代码)?$|flag|status|state|valid/;
const FLOW_HEADING = /流量|风量|水量|(烟气|废气|排气|废水|污水|排水)(排放)?量|flow/;
const OTHER_FLOW = /[取用供给补]水|回用|循环|蒸汽|燃|天然气|煤气|喷|浆液|雨/;
const STANDARD_STATE = /标干|干标|标态|标况|标准状态|标准?立方米|标方|n\.?m\^?3/;
const NO_MEASUREMENT = /限值|标准值|(排放|执行)标准|上限|下限|量程|最大|最小|最高|最低|倍数|max|min(?!\))|limit/;
/** A limit or a range that a heading only mentions. */
const STATED_LIMIT = /[(（]?(排放)?(限值|标准值?|量程)[:：≤<\s]*\d[\d.~-]*[^)）]*[)）]?/g;
const MASS = /排放量|排放率|速率|排量|总量/;
const OTHER_PARAMETER =
  /氧含量|含氧量|氧量|氧气|^o2|温度|烟温|水温|湿度|含湿量|压力|[静动]压|流速|负荷|^ph|电导率|浊度|色度|截面积|[行效输]率|[行产放]时[间长]/;
const IRRELEVANT =
  /^(序号|编号|行号|no\.?|id|分钟?|秒|星期|周|(计量)?单位|unit)$|时间|日期|time|名称|编[号码]|项目|因子|指标|方式|类型|企业|监测点|^mn/;

/** The pollutant or the flow that a word names. */
export const findMeasured = (word: string): string | undefined =>
  findPollutantKey(word) ?? (word.length < 7 && FLOW_HEADING.test(fold(word)) ? FLOW_CHANNEL : undefined);

/** Whether a cell reads like the name of a flow or a pollutant. */
export const namesMeasured = (cell: string): boolean =>
  translateHj212([cell]).some((text) => findPollutantIn(text) !== undefined || FLOW_HEADING.test(fold(text)));

const namesQuantity = (cell: string): boolean => namesMeasured(cell) || OTHER_PARAMETER.test(fold(cell));

/** Whether a cell reads like any heading, and not like a title. */
export const isHeading = (cell: string): boolean =>
  !/(表|数据|记录)$/.test(cell) &&
  (namesQuantity(cell) || FLAG_HEADING.test(fold(cell)) || /^(废[水气]|烟气)$/.test(cell));

const unused = (remark?: string): HeadingMeaning => ({ role: { kind: 'unused' }, remark });

function classifyValue(of: string, writtenUnit: string | undefined, medium: MonitoredMedium): HeadingMeaning {
  const unit = findFileUnit(writtenUnit, medium, measureOf(of))?.label;
  if (unit) return { role: { kind: 'value', of, unit }, writtenUnit };
  const remark = writtenUnit ? `表头的单位 ${writtenUnit} 不是${medium}常用的写法，请核对后再选` : '表头未写明单位';
  return { role: { kind: 'value', of }, remark, writtenUnit };
}

function classifyFlow(text: string, writtenUnit: string | undefined, medium: MonitoredMedium): HeadingMeaning {
  if (OTHER_FLOW.test(text)) return { ...unused('可能不是排放的流量'), isUnknown: true };
  const isStandard = STANDARD_STATE.test(text);
  if (medium === '废气' && /工况|湿/.test(text)) return unused('工况或湿基的流量不能用，要用标干流量');
  if (medium === '废水' ? FLOW_HEADING.test(text) || MASS.test(text) : isStandard)
    return classifyValue(FLOW_CHANNEL, writtenUnit, medium);
  const remark = `表头未写明是${medium === '废水' ? '排放的' : '标干'}流量；确认是，再选单位`;
  return { role: { kind: 'value', of: FLOW_CHANNEL }, remark, writtenUnit };
}

/** Classifies a column by its headings alone. A plain 标记, which names no value, gets the role `state`. */
export function classifyHeading(given: readonly string[], medium: MonitoredMedium): HeadingMeaning {
  const timePart = [...given].reverse().map(timePartOf).find(Boolean);
  if (timePart) return { role: { kind: timePart } };

  const headings = translateHj212(given.map((each) => each.replace(STATED_LIMIT, '')).filter(Boolean));
  const parts = headings.map(fold);
  const text = parts.join('');
  const upwards = [...headings].reverse();
  const writtenUnit = findWrittenUnit(headings);
  // The lowest heading that names something decides: a higher one may only have been filled in from the left.
  const deciding = upwards.find(namesQuantity);
  const known = deciding && findPollutantIn(deciding);
  const isVolumetric = /^[^/]*(立方米|升)(\/|$)/.test(writtenUnit ?? '') || /(气|水)排放量/.test(text);
  const isFlow =
    !known && (deciding ? FLOW_HEADING.test(fold(deciding)) || (isVolumetric && /流速/.test(deciding)) : isVolumetric);
  const isFlagged = parts.some((part) => FLAG_HEADING.test(part.replace(/标[准干况]状[态况]/, '')));
  if (deciding && !known && !isFlow && !(isFlagged && /工况|生产|运行|[炉窑]|机组/.test(text)))
    return { ...unused(), isParameter: true };
  const of = known || (isFlow ? FLOW_CHANNEL : upwards.map(stripQualifiers).find(Boolean));

  if (isFlagged) {
    if (/是否(超标|达标)|超标状/.test(text)) return unused();
    if (CONVERTED.test(text)) return { ...unused('是折算值的标记'), convertedFlagOf: known };
    const owner =
      known || (isFlow || /^(废[水气]|烟气)/.test(text) ? FLOW_CHANNEL : headings.map(stripQualifiers).find(Boolean));
    return {
      role: owner && (known || isFlow || headings.length > 1) ? { kind: 'flag', of: owner } : { kind: 'state' },
    };
  }
  if (NO_MEASUREMENT.test(text.replace('/min', '')) || (!deciding && !writtenUnit && IRRELEVANT.test(text)))
    return unused();
  if (isFlow)
    return classifyFlow(parts.slice(Math.max(0, headings.indexOf(deciding ?? ''))).join(''), writtenUnit, medium);
  const isConcentration = /克\/(立方米|升)|pp[mb]/.test(writtenUnit ?? '');
  if (!isConcentration && (MASS.test(text) || /^(千?克|吨)(\/小时)?$/.test(writtenUnit ?? ''))) {
    return { ...unused(known && '排放量只用于核对'), massOf: of, writtenUnit, isUnknown: !known };
  }
  if (CONVERTED.test(text)) return { ...unused('核算用实测浓度，不用折算浓度'), unusableFor: known };
  if (/工况|湿/.test(text)) return { ...unused('工况或湿基的浓度不能用，要用标干浓度'), unusableFor: known };
  if (/修[正约]|审核后?值/.test(text)) return { role: { kind: 'open' }, remark: '请确认用修正前还是修正后的数' };
  const isCode = /^[wa]\d{5}$/i.test(of ?? '');
  const isUnclear = isCode || (!known && containsPollutant(of ?? ''));
  if (isConcentration || isCode || (headings.length > 0 && !of) || (known && !/%/.test(text))) {
    return classifyValue(isUnclear ? '' : (of ?? ''), writtenUnit, medium);
  }
  return { ...unused(), isUnknown: !/%/.test(text) };
}
