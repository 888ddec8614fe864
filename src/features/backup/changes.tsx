import { Radio } from 'antd';
import { useState } from 'react';
import { formatCount } from '../../engine/calc/format';
import type { Likeness } from '../../engine/records/identity';
import { regionName } from '../../engine/reference/regions';
import { type Preview, type Some, type Status, STATUSES } from '../../storage/sync/backup/preview';
import { DataTable } from '../../ui/controls/data-table';
import { authorText, frozenUnitsText, KIND_LABELS, namesText, STATUS_WORDS } from './words';

const ORDER: readonly Status[] = ['new', 'newer', 'deleted', 'conflict', 'older', 'same', 'binned'];

const LIKENESSES: Readonly<Record<Likeness, string>> = {
  id: '同一个单位的两条记录',
  censusCode: '普查代码相同',
  creditCode: '统一社会信用代码相同',
  name: '地区和名称相同',
};

function More({ some: { count, first } }: { readonly some: Some<unknown> }) {
  return count > first.length ? <p className="muted">只列出前 {formatCount(first.length)} 条。</p> : null;
}

function asidesOf({ notes, others, parted, reopened, mended, lastCopies, frozenUnits }: Preview): string[] {
  return [
    frozenUnits.count > 0 && frozenUnitsText(frozenUnits),
    lastCopies.count > 0 &&
      `${namesText(lastCopies)}的重复记录，两边删去或并入的不是同一条。合并后各保留一条；内容不同的，列入“冲突”由您选定。`,
    notes.added > 0 && `新到 ${formatCount(notes.added)} 条批注，打开记录就能看到。`,
    notes.changed > 0 && `${formatCount(notes.changed)} 条批注有更新。`,
    ...others.map(({ kind, name, status }) => `${KIND_LABELS[kind]}“${name}”：${STATUS_WORDS[status].label}。`),
    reopened > 0 &&
      `本机有 ${formatCount(reopened)} 条已定稿的记录，对方撤销过定稿。合并后它们与签过字的核算表不再一致。`,
    parted > 0 && `单位的名称、地区或代码有改动。本机别的年度的 ${formatCount(parted)} 条记录保持原样。`,
    mended > 0 && `本机有 ${formatCount(mended)} 处损坏或缺失的数据，将一并补好。`,
  ].filter((aside) => aside !== false);
}

export function Duplicates({ preview: { duplicates } }: { readonly preview: Preview }) {
  if (duplicates.count === 0) return null;
  return (
    <section className="card" aria-labelledby="duplicates-title">
      <h2 id="duplicates-title">疑似重复 {formatCount(duplicates.count)} 条</h2>
      <p className="finding-warning">
        同一个单位像是在两台电脑上各填了一次。两条都会保留；合并后请在“待处理”页并为一条。
      </p>
      <DataTable
        label="疑似重复"
        rows={duplicates.first}
        columns={[
          { title: '文件里的记录', value: ({ theirs }) => theirs },
          { title: '本机的记录', value: ({ ours }) => ours },
          { title: '地区', value: ({ region }) => regionName(region) },
          { title: '依据', value: ({ likeness }) => LIKENESSES[likeness] },
        ]}
      />
      <More some={duplicates} />
    </section>
  );
}

/** What a merge will do to each record, and what else comes with it. */
export function Changes({ preview }: { readonly preview: Preview }) {
  const { records } = preview;
  const [chosen, setChosen] = useState<Status>();
  const status = chosen && records.has(chosen) ? chosen : STATUSES.find((each) => records.has(each));
  const listed = status && records.get(status);
  const asides = asidesOf(preview);
  return (
    <section className="card" aria-labelledby="changes-title">
      <h2 id="changes-title">会有哪些变化</h2>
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
            {STATUS_WORDS[each].label} {formatCount(records.get(each)?.count ?? 0)}
          </Radio.Button>
        ))}
      </Radio.Group>
      {listed && (
        <>
          <p className="muted">{STATUS_WORDS[status].effect}</p>
          <DataTable
            label={`${STATUS_WORDS[status].label}的记录`}
            rows={listed.first}
            columns={[
              {
                title: '名称',
                value: ({ name }) => name,
                cell: ({ name, isDeletedHere }) => (
                  <>
                    {name} {isDeletedHere && <span className="tag">在本机的回收站里</span>}
                  </>
                ),
              },
              { title: '核算对象', value: ({ topic }) => topic ?? '本版本没有的方法' },
              { title: '地区', value: ({ region }) => regionName(region) },
              { title: '文件里的修改人', value: ({ author }) => authorText(author) },
            ]}
          />
          <More some={listed} />
        </>
      )}
    </section>
  );
}
