import { Checkbox } from 'antd';
import { useState } from 'react';
import { type LedgerEntry, listCopies, listedName } from '../../engine/aggregate';
import { isAreaRecord } from '../../engine/records';
import { deleteRecord, markDistinct } from '../../storage/records/decisions';
import { Button } from '../../ui/controls/button';
import { EntryTable } from './entry-table';
import { JoinDialog } from './join-dialog';
import { OutletsDialog } from './outlets-dialog';
import type { ItemProps } from './simple-items';
import { useDecide } from './use-decide';

export function DuplicateItem({ entries, slice }: ItemProps) {
  const decide = useDecide();
  const [unticked, setUnticked] = useState<ReadonlySet<string>>(new Set());
  const [joining, setJoining] = useState<readonly LedgerEntry[]>();
  const [naming, setNaming] = useState<readonly LedgerEntry[]>();
  const chosen = entries.filter(({ record }) => entries.length === 2 || !unticked.has(record.id));
  const [first, second] = chosen;
  const isOneSubject = chosen.every(({ record }) => record.subjectId === first?.record.subjectId);
  const isOneMethod = first?.record.method === second?.record.method;
  // Records that add up the same villages are always duplicates.
  const canSeparate = !chosen.some(({ record }) => record.figures.villageScope);
  const isArea = first !== undefined && isAreaRecord(first.record);
  // Only a part's name tells apart two records that have nothing but their area's name.
  const needsPartNames =
    isArea && chosen.every(({ record }) => record.name === first.record.name && !record.fingerprint);

  function compare(pair: readonly LedgerEntry[]) {
    const copies = listCopies(slice).flatMap(([original, ...others]) => (pair.includes(original) ? others : []));
    setJoining([...pair, ...copies.filter(({ record }) => !record.fingerprint)]);
  }
  const pairs = () =>
    chosen.flatMap((one, index) => chosen.slice(0, index).map((other) => [one.record, other.record] as const));
  const renderCheckbox = ({ record }: LedgerEntry) => (
    <Checkbox
      aria-label={`选中${listedName(record)}`}
      checked={!unticked.has(record.id)}
      onChange={({ target }) =>
        setUnticked(new Set(target.checked ? [...unticked].filter((id) => id !== record.id) : [...unticked, record.id]))
      }
    />
  );
  const renderDelete = ({ record }: LedgerEntry) => (
    <Button
      size="small"
      disabled={Boolean(record.fingerprint)}
      onClick={() => decide(deleteRecord(record.id), `已删除：${listedName(record)}`)}
    >
      删除这条
    </Button>
  );
  const deleteColumn = isOneSubject && !isOneMethod ? (['不用的', renderDelete] as const) : undefined;
  return (
    <>
      <EntryTable entries={entries} slice={slice} last={entries.length > 2 ? ['选中', renderCheckbox] : deleteColumn} />
      {first && second && (
        <div className="button-row">
          {(isOneMethod || first.record.subjectId !== second.record.subjectId) && (
            <Button onClick={() => compare([first, second])}>
              {chosen.length > 2 ? '对照并合并前两条' : '对照并合并'}
            </Button>
          )}
          {canSeparate && !isOneSubject && !needsPartNames && (
            <Button onClick={() => decide(markDistinct(pairs()), '已记为不同的单位，分别计入')}>
              {chosen.length > 2 ? '选中的都不是同一单位' : '不是同一单位'}
            </Button>
          )}
          {canSeparate && (isOneSubject || !first.isVillage) && (
            <Button onClick={() => setNaming(chosen)}>{isArea ? '填写分项名称' : '写明排放口或设施名称'}</Button>
          )}
        </div>
      )}
      {joining && <JoinDialog entries={joining} onClose={() => setJoining(undefined)} />}
      {naming && <OutletsDialog entries={naming} onClose={() => setNaming(undefined)} />}
    </>
  );
}
