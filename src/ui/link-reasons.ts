import type { Assessment, LinkStatus } from '../engine/records';

/** Why a linked record is or is not counted, and what to do about it. */
const LINK_REASONS: Readonly<Record<LinkStatus, string>> = {
  included: '已计入',
  incomplete: '未计入：尚未填写完整',
  duplicate: '只计一次：与已计入的一条完全相同',
  unsettled: '未计入：与另一条记录疑似重复',
  unplaced: '未计入：地区没有选到区县',
  unstated: '未计入：可能使用燃料，未填报消费量',
  contradictory: '未计入：本单位的燃料消费量相互矛盾',
  unclassified: '未计入：单位类别未定',
  sameUnit: '只计一次：同一单位的其他记录',
  ofWholeArea: '不引用：按本记录的名称或分项名称，只核算部分地区',
  excluded: '不计入：不属于引用范围',
  elsewhere: '属于其他地区',
};

/** The findings that keep a record out although it may be filled in. */
const BLOCKED = new Map([
  ['waiting', '未计入：导入行待处理'],
  ['conflict', '未计入：存在合并冲突'],
  ['other-year', '未计入：按其他年度定稿'],
  ['outdated-pack', '未计入：系数包已更正，待处理'],
]);

export function linkReason({ status, record }: { readonly status: LinkStatus; readonly record: Assessment }): string {
  const [blocked] = status === 'incomplete' ? record.findings.flatMap(({ code }) => BLOCKED.get(code) ?? []) : [];
  return blocked ?? LINK_REASONS[status];
}
