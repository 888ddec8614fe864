import { findSubstance, isVolume } from '../../engine/core/substances';
import { fold } from '../../engine/core/text';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import { type Measure, unitIn, unitNamed, UNITS } from './units';

/** What the flow is called among the pollutants, which go by their keys or the user's names. */
export const FLOW = '@flow';

/** What a column is taken for. A value's unit is unset until the heading or the user has given it. */
export type Role =
  | { readonly kind: 'unused' | 'time' | 'state' }
  | { readonly kind: 'value'; readonly of: string; readonly unit?: string }
  | { readonly kind: 'flag'; readonly of: string };

export interface Understanding {
  readonly role: Role;
  /** Why it is not used, or what must be confirmed. */
  readonly remark?: string;
}

export const measureOf = (of: string): Measure => (of === FLOW ? 'flow' : 'concentration');
export const titleOf = (of: string): string => (of === FLOW ? '流量' : (findSubstance(of)?.label ?? of));

export const TIME_HEADING =
  /^(?!.*(运行|生产|累计|上传|接收|更新|入库|审核|创建|打印|导出)).{0,6}(时间|日期|时刻|时段|时次|date|time|timestamp)(\(.*\))?$|^(小?时|hour)(\(.*\))?$/;
export const CONVERTED = /折算|折标|折氧|基准氧/;
export const FLAG = /状态|标记|标识|标志|有效性|是否有效|^工况$|flag|status|state/;
const FLOW_HEADING = /流量|风量|(烟气|废气|排气|废水|污水|排水)(排放)?量|flow/;
const STANDARD = /标干|干标|标态|标况|标准状态|标准?立方米|标方|n\.?m\^?3/;
const NO_MEASUREMENT = /限值|标准值|排放标准|上限|下限|量程|最大|最小|最高|最低|倍数|max|min(?!\))|limit/;
const MASS = /排放量|排放率|速率|排量|总量/;
const OTHER_PARAMETER = /氧含量|含氧量|氧量|氧气|^o2|温度|烟温|水温|湿度|含湿量|压力|静压|流速|负荷|^ph/;
const QUALIFIERS =
  /\(.*?\)|\[.*?\]|实测值?|折算值?|排放浓度|浓度值?|小时|平均值?|均值|监测值|数值|数据|标干|干基|进口|入口|出口|排口|状态|标记|标识|标志|[-_]?(avg|flag)$|[mμun]?g\/n?(m3|l)|[:_/]/g;

const bareName = (heading: string): string =>
  heading.normalize('NFKC').replace(new RegExp(QUALIFIERS, 'gi'), '').trim();

/** The listed pollutant that a heading names, by its key. */
function listedIn(heading: string): string | undefined {
  const bracketed = /\((.*?)\)/.exec(fold(heading))?.[1] ?? '';
  // 二氧化硫(SO2), and for a name that we do not list, 粉尘(颗粒物).
  const listed = findSubstance(bareName(heading)) ?? findSubstance(bracketed);
  return listed && !isVolume(listed) ? listed.key : undefined;
}

/** Whether a cell reads like the heading of a flow or a pollutant. */
export const isTelling = (cell: string): boolean => listedIn(cell) !== undefined || FLOW_HEADING.test(fold(cell));

const unused = (remark?: string): Understanding => ({ role: { kind: 'unused' }, remark });

function valueOf(of: string, written: string | undefined, medium: MonitoredMedium): Understanding {
  const unit = unitNamed(written, UNITS[medium][measureOf(of)])?.label;
  if (unit) return { role: { kind: 'value', of, unit } };
  const remark = written ? `表头的单位 ${written} 不是${medium}常用的写法，请核对后再选` : '表头没有写明单位';
  return { role: { kind: 'value', of }, remark };
}

function flowOf(text: string, written: string | undefined, medium: MonitoredMedium): Understanding {
  if (/累计|累积/.test(text)) return unused('累计流量不是每小时的量');
  if (medium === '废水') return valueOf(FLOW, written, medium);
  if (/工况|湿/.test(text)) return unused('工况或湿基的流量不能用，要用标干流量');
  if (STANDARD.test(text)) return valueOf(FLOW, written, medium);
  return { role: { kind: 'value', of: FLOW }, remark: '表头没有写明是标干流量；确认是，再选单位' };
}

/** What a column's headings say that it is. They say nothing of a bare 标记, which `state` then stands for. */
export function understand(headings: readonly string[], medium: MonitoredMedium): Understanding {
  const parts = headings.map(fold);
  const text = parts.join(' ');
  if (parts.some((part) => TIME_HEADING.test(part))) return { role: { kind: 'time' } };

  const upwards = [...headings].reverse();
  const written = unitIn(headings);
  // The lowest heading that names anything decides: one above it may only have been carried over from the left.
  const naming = upwards.find((each) => isTelling(each) || OTHER_PARAMETER.test(fold(each)));
  const listed = naming && listedIn(naming);
  const isFlow = !listed && FLOW_HEADING.test(fold(naming ?? ''));
  if (naming && !listed && !isFlow) return unused();
  const of = listed || (isFlow ? FLOW : upwards.map(bareName).find(Boolean));

  if (parts.some((part) => FLAG.test(part.replace('标准状态', '')))) {
    if (CONVERTED.test(text)) return unused();
    return { role: of && (naming || headings.length > 1) ? { kind: 'flag', of } : { kind: 'state' } };
  }
  if (!of || NO_MEASUREMENT.test(text.replace('/min', ''))) return unused();
  if (isFlow) return flowOf(parts.slice(headings.indexOf(naming ?? '')).join(' '), written, medium);
  const isConcentration = written ? /g\/(m3|l)|pp[mb]/.test(written) : Boolean(listed) && !MASS.test(text);
  if (!isConcentration || (!written && /\((kg|t|吨|千克|%)\)/.test(text))) return unused();
  if (CONVERTED.test(text)) return unused('核算用实测浓度，不用折算浓度');
  if (/工况|湿基/.test(text)) return unused('工况或湿基的浓度不能用，要用标干浓度');
  return valueOf(of, written, medium);
}
