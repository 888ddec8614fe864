import { Radio } from 'antd';
import { useState } from 'react';
import { formatCount } from '../../engine/calc';
import type { MatchBasis } from '../../engine/records';
import { regionName } from '../../engine/reference';
import { type BackupPreview, type Truncated, type MergeStatus, STATUSES } from '../../storage/sync/backup/preview';
import { DataTable } from '../../ui/controls/data-table';
import { Card } from './card';
import { authorText, frozenSubjectsText, ENTITY_LABELS, namesText, STATUS_TEXTS } from './texts';

const ORDER: readonly MergeStatus[] = ['new', 'newer', 'deleted', 'conflict', 'older', 'same', 'binned'];

const LIKENESSES: Readonly<Record<MatchBasis, string>> = {
  id: '同一个单位的两条记录',
  censusCode: '普查代码相同',
  creditCode: '统一社会信用代码相同',
  name: '地区和名称相同',
};

function TruncationNote({ count, first }: Truncated<unknown>) {
  return count > first.length ? <p className="muted">只列出前 {formatCount(first.length)} 条。</p> : null;
}

function listSideEffects(preview: BackupPreview): string[] {
  const { notes, declarations, others, separated, reopened, repaired, lastCopies, frozenSubjects } = preview;
  return [
    frozenSubjects.count > 0 && frozenSubjectsText(frozenSubjects),
    lastCopies.count > 0 &&
      `${namesText(lastCopies)}的重复记录，两边删除或并入的不是同一条。合并后各保留一条；内容不同的，列入“冲突”由您选定。`,
    notes.added > 0 && `新到 ${formatCount(notes.added)} 条批注，打开记录即可查看。`,
    notes.changed > 0 && `${formatCount(notes.changed)} 条批注有更新。`,
    declarations > 0 && `企业填报值和审核意见有 ${formatCount(declarations)} 处更新，可在“填报值审核”页查看。`,
    ...others.map(({ kind, name, status }) => `${ENTITY_LABELS[kind]}“${name}”：${STATUS_TEXTS[status].label}。`),
    reopened > 0 &&
      `本机有 ${formatCount(reopened)} 条已定稿的记录，对方撤销过定稿。合并后它们与签过字的核算表不再一致。`,
    separated > 0 && `单位的名称、地区或代码有改动。本机其他年度的 ${formatCount(separated)} 条记录保持原样。`,
    repaired > 0 && `本机有 ${formatCount(repaired)} 处损坏或缺失的数据，将一并修复。`,
  ].filter((aside) => aside !== false);
}

export function MergeDuplicates({ preview: { duplicates } }: { readonly preview: BackupPreview }) {
  if (duplicates.count === 0) return null;
  return (
    <Card id="duplicates-title" title={<>疑似重复 {formatCount(duplicates.count)} 条</>}>
      <p className="finding-warning">
        同一个单位疑似在两台电脑上重复填报。两条都会保留；合并后请在“待处理”页并为一条。
      </p>
      <DataTable
        label="疑似重复"
        rows={duplicates.first}
        columns={[
          { title: '文件中的记录', value: ({ theirs }) => theirs },
          { title: '本机的记录', value: ({ ours }) => ours },
          { title: '地区', value: ({ region }) => regionName(region) },
          { title: '依据', value: ({ likeness }) => LIKENESSES[likeness] },
        ]}
      />
      <TruncationNote {...duplicates} />
    </Card>
  );
}

/** What a merge will do to each record, and what else comes with it. */
export function MergeChanges({ preview }: { readonly preview: BackupPreview }) {
  const { records } = preview;
  const [chosen, setChosen] = useState<MergeStatus>();
  const status = chosen && records.has(chosen) ? chosen : STATUSES.find((each) => records.has(each));
  const listed = status && records.get(status);
  const asides = listSideEffects(preview);
  return (
    <Card id="changes-title" title="合并后的变化">
      {asides.length > 0 && (
        <ul className="asides">
          {asides.map((aside, index) => (
            <li key={index}>{aside}</li>
          ))}
        </ul>
      )}
      <Radio.Group name="status" value={status} aria-label="记录的变化">
        {ORDER.filter((each) => each !== 'binned' || records.has(each)).map((each) => (
          <Radio.Button key={each} value={each} disabled={!records.has(each)} onChange={() => setChosen(each)}>
            {STATUS_TEXTS[each].label} {formatCount(records.get(each)?.count ?? 0)}
          </Radio.Button>
        ))}
      </Radio.Group>
      {listed && (
        <>
          <p className="muted">{STATUS_TEXTS[status].effect}</p>
          <DataTable
            label={`${STATUS_TEXTS[status].label}的记录`}
            rows={listed.first}
            columns={[
              {
                title: '名称',
                value: ({ name }) => name,
                cell: ({ name, isDeletedHere }) => (
                  <>
                    {name} {isDeletedHere && <span className="tag">在本机的回收站中</span>}
                  </>
                ),
              },
              { title: '核算对象', value: ({ topic }) => topic ?? '本版本没有的方法' },
              { title: '地区', value: ({ region }) => regionName(region) },
              { title: '文件中的修改人', value: ({ author }) => authorText(author) },
            ]}
          />
          <TruncationNote {...listed} />
        </>
      )}
    </Card>
  );
}
