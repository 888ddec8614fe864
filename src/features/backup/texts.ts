import { formatCount } from '../../engine/calc';
import type { EntityKind } from '../../engine/records';
import type { Unbacked } from '../../storage/db/unbacked';
import type { Truncated, MergeStatus } from '../../storage/sync/backup/preview';

export const ENTITY_LABELS: Readonly<Record<EntityKind, string>> = {
  project: '项目',
  subject: '单位信息',
  record: '记录',
  pack: '系数包',
  note: '批注',
  roster: '名录',
  declaration: '企业填报值',
};

export const STATUS_TEXTS: Readonly<Record<MergeStatus, { readonly label: string; readonly effect: string }>> = {
  new: { label: '新增', effect: '本机没有，将加入。' },
  newer: { label: '文件较新', effect: '文件在本机版本的基础上有后续修改，将更新；原来的版本留在“历史”中。' },
  deleted: { label: '文件中已删除', effect: '本机的这些记录将放进回收站，可以恢复。' },
  binned: { label: '回收站中的', effect: '备份时已在回收站中，按原样放进本机的回收站。' },
  conflict: { label: '冲突', effect: '两边各有修改。两个版本都保留，合并后由您选定；选定之前不参与汇总。' },
  older: { label: '本机较新', effect: '本机已在文件的版本上改过或删除，保持不变。' },
  same: { label: '相同', effect: '双方相同，保持不变。' },
};

export function unbackedText({ records, others }: Unbacked): string {
  const parts = [
    records > 0 && `${formatCount(records)} 条记录`,
    others > 0 && `${formatCount(others)} 处项目、系数包、名录、批注或填报值`,
  ].filter(Boolean);
  return `有 ${parts.join('和 ')}的修改尚未备份。`;
}

const MAX_NAMES = 10;

export function namesText({ count, first }: Truncated<string>): string {
  const names = first
    .slice(0, MAX_NAMES)
    .map((name) => `“${name}”`)
    .join('');
  return count > MAX_NAMES ? `${names}等 ${formatCount(count)} 个单位` : names;
}

export const frozenSubjectsText = (subjects: Truncated<string>): string =>
  subjects.count > 0
    ? `对方改了${namesText(subjects)}的名称、地区或代码；本机已定稿的记录仍用定稿时的信息，撤销定稿后才改用新的。`
    : '';

export const authorText = (author: string): string => author.trim() || '未署名';

export const NOT_BACKED_UP = '备份失败，本机的记录未变。请重试；仍然失败的，请按项目分别备份。';
