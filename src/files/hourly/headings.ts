import { fold } from '../../engine/calc/text';
import { FLOW, type MonitoredMedium } from '../../engine/methods';
import { inPlainWords } from './hj212';
import { bareName, hasKnownPart, pollutantIn, pollutantNamed } from './pollutant-names';
import { type Measure, unitIn, unitNamed, UNITS } from './units';

export type TimePart = 'time' | 'year' | 'month' | 'day';

/** What a column is taken for. An `open` one waits for the user, and so does a value without a unit. */
export type Role =
  | { readonly kind: 'unused' | 'open' | 'state' | TimePart }
  | { readonly kind: 'value'; readonly of: string; readonly unit?: string }
  | { readonly kind: 'flag'; readonly of: string };

export interface Understanding {
  readonly role: Role;
  /** Why it is not used, or what must be confirmed. */
  readonly remark?: string;
  /** The unit that the heading writes. */
  readonly written?: string;
  /** Set if it is the mass of this pollutant, by which its concentration and the flow are checked. */
  readonly massOf?: string;
  /** Set if it is this pollutant's concentration, but not on the basis that is needed. */
  readonly unfitFor?: string;
  /** Set if it is the flag of this pollutant's 折算 figure. */
  readonly convertedFlagOf?: string;
  /** Set if it is of something that no result needs, such as the temperature. */
  readonly isParameter?: boolean;
  /** Set if the heading names nothing that we know. */
  readonly isUnknown?: boolean;
}

export const measureOf = (of: string): Measure => (of === FLOW ? 'flow' : 'concentration');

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
export const FLAG = /状态|状况|标记|标识|标志|有效性|是否|启停|信号|工况(代码)?$|flag|status|state|valid/;
const FLOW_HEADING = /流量|风量|水量|(烟气|废气|排气|废水|污水|排水)(排放)?量|flow/;
const OTHER_FLOW = /[取用供给补]水|回用|循环|蒸汽|燃|天然气|煤气|喷|浆液|雨/;
const STANDARD = /标干|干标|标态|标况|标准状态|标准?立方米|标方|n\.?m\^?3/;
const NO_MEASUREMENT = /限值|标准值|(排放|执行)标准|上限|下限|量程|最大|最小|最高|最低|倍数|max|min(?!\))|limit/;
/** A limit or a range that a heading only mentions. */
const STATED_LIMIT = /[(（]?(排放)?(限值|标准值?|量程)[:：≤<\s]*\d[\d.~-]*[^)）]*[)）]?/g;
const MASS = /排放量|排放率|速率|排量|总量/;
const OTHER_PARAMETER =
  /氧含量|含氧量|氧量|氧气|^o2|温度|烟温|水温|湿度|含湿量|压力|[静动]压|流速|负荷|^ph|电导率|浊度|色度|截面积|[行效输]率|[行产放]时[间长]/;
const ASIDE =
  /^(序号|编号|行号|no\.?|id|分钟?|秒|星期|周|(计量)?单位|unit)$|时间|日期|time|名称|编[号码]|项目|因子|指标|方式|类型|企业|监测点|^mn/;

/** The pollutant or the flow that a word names. */
export const subjectNamed = (word: string): string | undefined =>
  pollutantNamed(word) ?? (word.length < 7 && FLOW_HEADING.test(fold(word)) ? FLOW : undefined);

/** Whether a cell reads like the name of a flow or a pollutant. */
export const isTelling = (cell: string): boolean =>
  inPlainWords([cell]).some((text) => pollutantIn(text) !== undefined || FLOW_HEADING.test(fold(text)));

/** Whether a cell reads like any heading, and not like a title. */
export const isHeading = (cell: string): boolean =>
  !/(表|数据|记录)$/.test(cell) &&
  (isTelling(cell) || OTHER_PARAMETER.test(fold(cell)) || FLAG.test(fold(cell)) || /^(废[水气]|烟气)$/.test(cell));

const unused = (remark?: string): Understanding => ({ role: { kind: 'unused' }, remark });

function valueOf(of: string, written: string | undefined, medium: MonitoredMedium): Understanding {
  const unit = unitNamed(written, UNITS[medium][measureOf(of)])?.label;
  if (unit) return { role: { kind: 'value', of, unit }, written };
  const remark = written ? `表头的单位 ${written} 不是${medium}常用的写法，请核对后再选` : '表头没有写明单位';
  return { role: { kind: 'value', of }, remark, written };
}

function flowOf(text: string, written: string | undefined, medium: MonitoredMedium): Understanding {
  if (OTHER_FLOW.test(text)) return { ...unused('不像是排放的流量'), isUnknown: true };
  const isStandard = STANDARD.test(text);
  if (medium === '废气' && /工况|湿/.test(text)) return unused('工况或湿基的流量不能用，要用标干流量');
  if (medium === '废水' ? FLOW_HEADING.test(text) || MASS.test(text) : isStandard)
    return valueOf(FLOW, written, medium);
  const remark = `表头没有写明是${medium === '废水' ? '排放的' : '标干'}流量；确认是，再选单位`;
  return { role: { kind: 'value', of: FLOW }, remark, written };
}

/** What a column's headings say that it is. They say nothing of a bare 标记, which `state` then stands for. */
export function understand(given: readonly string[], medium: MonitoredMedium): Understanding {
  const timePart = [...given].reverse().map(timePartOf).find(Boolean);
  if (timePart) return { role: { kind: timePart } };

  const headings = inPlainWords(given.map((each) => each.replace(STATED_LIMIT, '')).filter(Boolean));
  const parts = headings.map(fold);
  const text = parts.join('');
  const upwards = [...headings].reverse();
  const written = unitIn(headings);
  // The lowest heading that names anything decides: one above it may only have been carried over from the left.
  const naming = upwards.find((each) => isTelling(each) || OTHER_PARAMETER.test(fold(each)));
  const known = naming && pollutantIn(naming);
  const isVolumetric = /^[^/]*(立方米|升)(\/|$)/.test(written ?? '') || /(气|水)排放量/.test(text);
  const isFlow =
    !known && (naming ? FLOW_HEADING.test(fold(naming)) || (isVolumetric && /流速/.test(naming)) : isVolumetric);
  const isFlagged = parts.some((part) => FLAG.test(part.replace(/标[准干况]状[态况]/, '')));
  if (naming && !known && !isFlow && !(isFlagged && /工况|生产|运行|[炉窑]|机组/.test(text)))
    return { ...unused(), isParameter: true };
  const of = known || (isFlow ? FLOW : upwards.map(bareName).find(Boolean));

  if (isFlagged) {
    if (/是否(超标|达标)|超标状/.test(text)) return unused();
    if (CONVERTED.test(text)) return { ...unused('是折算值的标记'), convertedFlagOf: known };
    const owner = known || (isFlow || /^(废[水气]|烟气)/.test(text) ? FLOW : headings.map(bareName).find(Boolean));
    return {
      role: owner && (known || isFlow || headings.length > 1) ? { kind: 'flag', of: owner } : { kind: 'state' },
    };
  }
  if (NO_MEASUREMENT.test(text.replace('/min', '')) || (!naming && !written && ASIDE.test(text))) return unused();
  if (isFlow) return flowOf(parts.slice(Math.max(0, headings.indexOf(naming ?? ''))).join(''), written, medium);
  const isConcentration = /克\/(立方米|升)|pp[mb]/.test(written ?? '');
  if (!isConcentration && (MASS.test(text) || /^(千?克|吨)(\/小时)?$/.test(written ?? ''))) {
    return { ...unused(known && '排放量只用来核对'), massOf: of, written, isUnknown: !known };
  }
  if (CONVERTED.test(text)) return { ...unused('核算用实测浓度，不用折算浓度'), unfitFor: known };
  if (/工况|湿/.test(text)) return { ...unused('工况或湿基的浓度不能用，要用标干浓度'), unfitFor: known };
  if (/修[正约]|审核后?值/.test(text)) return { role: { kind: 'open' }, remark: '请确认用修正前还是修正后的数' };
  const isCode = /^[wa]\d{5}$/i.test(of ?? '');
  const isUnclear = isCode || (!known && hasKnownPart(of ?? ''));
  if (isConcentration || isCode || (headings.length > 0 && !of) || (known && !/%/.test(text))) {
    return valueOf(isUnclear ? '' : (of ?? ''), written, medium);
  }
  return { ...unused(), isUnknown: !/%/.test(text) };
}
