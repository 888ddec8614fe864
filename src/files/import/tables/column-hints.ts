import { memoize } from '../../../engine/calc/memoize';
import { toHalfWidth } from '../../../engine/calc/number-text';
import { fold } from '../../../engine/calc/text';
import { normalizeHeader } from '../../spreadsheet/headers/text';

// Guesses what an unrecognised column means, from its header and a cell.

const HISTORY_HEADER =
  /建|投[产运用]|成立|开[业工]|运[行营]|改造|验收|注册|使用|封场|启用|起始|完成|竣工|撤|并|停|关闭|出生|改厕|整治|脱贫/;
const PERIOD = /年[度份]|^年$|year|(报告|统计|调查|核算|数据|所属)期|^(数据|所属|统计)年月$|^期[别间次]$/;

/** The reporting year that a cell gives for its row. Dates and years of construction are ignored. */
export function findReportingYear(header: string, cell: string): string | undefined {
  const text = toHalfWidth(cell);
  const stated = /(20\d\d)年度?(的?数据|的?数$|的$)/.exec(text)?.[1];
  if (stated || HISTORY_HEADER.test(header)) return stated;
  if (PERIOD.test(header)) return /^\D*(20\d\d)/.exec(text)?.[1];
  const closed = /^(统计|数据|截[止至])(时[间点]|日期)$/.test(header) && /^(20\d\d)\D12\D31/.exec(text)?.[1];
  if (closed) return closed;
  return (/时[间期]$/.test(header) ? /^(20\d\d)(年度?)?$/ : /^(20\d\d)年度?$/).exec(text)?.[1];
}

const INACTIVE =
  /(?<![未无不非没]有?)(撤[并销村]|合并|并入|停[产业运用]|关[闭停]|[注吊]销|拆[迁除]|搬迁|倒闭|破产|作废|划去|删除|剔除|无人居住|未投[产运])|不(再?(纳入|统计|计入|参[加与])|[在属].{0,5}范围|属于农村)|[已现]划[归入给出]|[与和同].+重复|重复[填上录]|(测试|[去上]年的?)数据|^(重复|无效|在建|已撤|示例|测试|deleted)$/;
/** Remarks about a subject's past or a few of its households, which do not affect whether it counts. */
const HARMLESS = /由[^,;。]+合并(而[成来]|组成|成立)|(部分|个别|少数|\d+户)[^,;。]{0,5}(搬迁|拆迁)/g;
const STATUS_HEADER = /状态$|(生产|经营|运行|运营|存续)(情况|状况)$/;
const ACTIVE =
  /^(正常|运[行营]|生产|在[产业营用册]|存续|开业|营业|有效|启用|全年|保留|现[有存]|[良完]好|已?(审核|[填上]报|填写|提交|完成|确认|(验收)?通过)|[无否/—–-]$)/;
const YES = /^(是|√|✓|y|yes|true|1|已)$/;
const NO = /^(否|×|n|no|false|0)$/;

export const saysInactive = (text: string): boolean => INACTIVE.test(text.replace(HARMLESS, ''));

/** Whether a cell suggests that its subject does not belong in this year's figures. */
export function isOutOfUse(header: string, cell: string): boolean {
  const text = fold(cell);
  if (saysInactive(text)) return true;
  if (saysInactive(header.replace('是否', '')))
    return YES.test(text) || (/(年[度份]|时间|日期)$/.test(header) && /^\d{4}/.test(text));
  if (/是否.*(纳入|统计|计入|有效|正常|在产|生产|运行|存续|保留)|^(纳入|计入|有效(标[志记识])?$)/.test(header))
    return NO.test(text);
  return STATUS_HEADER.test(header) && !ACTIVE.test(text);
}

/** Whether a remark says that its row's figures are in another unit than the header's. */
export const statesUnit = (cell: string): boolean => /单位[:：为是]?[百千万亿]|[以按][百千万亿].{0,4}[计填]/.test(cell);

export const namesRegion = (header: string): boolean =>
  /区划|区县|县|地市|城市|[省市州盟旗师](名称?|份|代码|编码)?$|属地|所在地|行政区|地区|区域|辖区|[属在]区$|^区$|region|county|city/.test(
    header,
  ) && !/类[别型]|是否|[集超]市|[教程计]师|面积|人口|数|距|率|量/.test(header);

/** Words that nearly every column has. */
const COMMON = /户数|数量|人口|总量|合计|其他|全年|单位|名称|情况|类[别型]|农村|地区|代码|编号|的/g;

const bigramsOf = memoize((name) =>
  name
    .split(COMMON)
    .flatMap((part) => Array.from({ length: Math.max(0, part.length - 1) }, (_, at) => part.slice(at, at + 2))),
);

/** Whether a header may be another wording of a form column's label. */
export function resembles(header: string, label: string): boolean {
  const [one, other] = [normalizeHeader(header.replace(/[(（].*[)）]$/, '')), normalizeHeader(label)];
  if (one.length < 2 || other.length < 2) return false;
  return other.includes(one) || one.startsWith(other) || bigramsOf(other).some((pair) => one.includes(pair));
}
