import { FLOW_LABELS } from '../calc/describe';
import { absolute, compare, type Exact, round, shiftDecimal, toNumber } from '../calc/exact';
import { formatRounded, plainDecimal } from '../calc/format';
import { type DeclaredItem, declaredUnits, shiftToTotals } from '../records/declarations';
import type { Lack } from './comparable-total';
import { asksOpinion, type Deviation } from './deviations';

// A deviation's words, which the pages, the sheet, the export and the 退回清单 share.

export const itemTitle = ({ substance, flow }: DeclaredItem): string =>
  substance.label.replace(/(?<=废[水气])量$/, '') + FLOW_LABELS[flow];

/** Both figures are shown in the unit that the firm used. */
export function unitOf({ versions: [first], substance }: Deviation): string {
  const unit = first?.unit ?? '';
  return shiftToTotals(unit, substance) === undefined ? declaredUnits(substance)[0] : unit;
}

/** A figure of the totals, in another of its substance's units. */
export const inUnit = (value: Exact, unit: string, { substance }: DeclaredItem): Exact =>
  round(shiftDecimal(value, -(shiftToTotals(unit, substance) ?? 0)), 20);

export const formatOurs = (each: Deviation, unit = unitOf(each)): string =>
  each.ours ? formatRounded(inUnit(each.ours, unit, each)) : '—';

/** As it was typed, without its unit unless there are several versions. */
export const formatDeclared = ({ versions }: Deviation): string =>
  versions.map(({ text, unit }) => (versions.length > 1 ? `${text} ${unit}` : text.trim())).join('、') || '—';

/** To one decimal, or as many as it takes to show which side of the limit it is on. */
export function formatDeviation({ percent, limit, status }: Deviation): string {
  if (!percent) return status === 'within' ? '0%' : '—';
  const misleads = (places: number) => compare(absolute(round(percent, places)), limit) > 0 !== (status === 'beyond');
  const shown = round(percent, [1, 2, 3, 4, 6, 9].find((places) => !misleads(places)) ?? 12);
  return `${shown.n > 0n ? '+' : ''}${plainDecimal(shown)}%`;
}

const SLIPS = [
  [3, '1000 倍', '吨与千克、千克与克'],
  [4, '1 万倍', '是否以“万”计'],
  [6, '100 万倍', '吨与克'],
  [7, '1000 万倍', '万吨与千克'],
] as const;

/** A slip of unit that would bring the two within a factor of 2. */
export function describeSlip({ status, declared, ours }: Deviation): string {
  if (status !== 'beyond' || !declared?.n || !ours?.n) return '';
  const power = Math.abs(Math.log10(toNumber(declared) / toNumber(ours)));
  const [, times, units] = SLIPS.find(([each]) => Math.abs(power - each) <= Math.log10(2)) ?? [];
  return times ? `相差约 ${times}，请核实计量单位（${units}）` : '';
}

const LACKS: Readonly<Record<Lack, string>> = {
  unfinished: '单位合计尚未完成，暂不比较',
  flow: '单位合计无此项，不作比较',
  substance: '未核算该污染物',
  checked: '此项在“校核”中填报，不作比较',
};

export function describeVerdict({ status, lack, error = '', percent }: Deviation): string {
  if (status === 'beyond') return percent ? '超过阈值' : '核算值为 0，填报值不为 0';
  if (status === 'within') return '未超过阈值';
  if (status === 'disputed') return '有多个不同的填报值，请选定一个';
  if (status === 'undeclared') return '企业未填报';
  return lack && status !== 'invalid' ? LACKS[lack] : error;
}

export const verdictWithSlip = (each: Deviation): string =>
  [describeVerdict(each), describeSlip(each)].filter(Boolean).join('；');

/** The opinion as paper shows it. */
export function formatOpinion(each: Deviation): string {
  if (each.opinion.trim() || !asksOpinion(each)) return each.opinion.trim();
  return each.lapsedOpinion ? '数据已变动，待重新填写' : '待填写';
}

/** Both figures, the deviation and the opinion, as one remark. */
export function describeDeviation(each: Deviation): string {
  const unit = unitOf(each);
  const parts = [
    `${itemTitle(each)}：企业填报 ${formatDeclared(each)}${each.versions.length > 1 ? '' : ` ${unit}`}`,
    each.ours && `核算值 ${formatOurs(each)} ${unit}`,
    each.percent && `偏差 ${formatDeviation(each)}（阈值 ${plainDecimal(each.limit)}%）`,
    each.percent ? describeSlip(each) : describeVerdict(each).replace(/。$/, ''),
  ];
  const opinion = formatOpinion(each);
  return `${parts.filter(Boolean).join('，')}。${opinion && `审核意见：${opinion}`}`;
}
