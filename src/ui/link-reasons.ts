import type { LinkStatus } from '../engine/records';

/** Why a linked record is or is not counted, and what to do about it. */
export const LINK_REASONS: Readonly<Record<LinkStatus, string>> = {
  included: '已计入',
  incomplete: '未计入：还没有填完整',
  duplicate: '只计一次：与已计入的一条完全相同',
  unsettled: '未计入：与另一条记录疑似重复',
  unplaced: '未计入：地区没有选到区县',
  excluded: '不计入：不属于引用范围',
  elsewhere: '属于其他地区',
};
