import { Checkbox } from 'antd';
import { useState } from 'react';
import { formatCount, type Pack } from '../../engine/calc';
import { packTitle } from '../../engine/reference';
import type { EntityRow } from '../../storage/db/database';
import { SearchBox } from '../../ui/controls/search-box';
import { matcher } from '../../ui/search';

interface Props {
  readonly packs: readonly EntityRow<Pack>[];
  /** The ids of those that are not ticked. */
  readonly leftOut: ReadonlySet<string>;
  readonly onChange: (leftOut: ReadonlySet<string>) => void;
}

/** A shorter list is read at a glance. */
const MIN_SEARCHED = 10;

export function PackChoices({ packs, leftOut, onChange }: Props) {
  const [query, setQuery] = useState('');
  const matches = matcher(query);
  const found = packs.filter(({ body }) => matches([packTitle(body), body.source]));
  const ticked = found.filter(({ id }) => !leftOut.has(id)).length;
  function tick(some: Props['packs'], isTicked: boolean): void {
    const ids = new Set(some.map(({ id }) => id));
    onChange(new Set(isTicked ? [...leftOut].filter((id) => !ids.has(id)) : [...leftOut, ...ids]));
  }
  return (
    <>
      <div className="handout-row">
        <Checkbox
          checked={ticked > 0 && ticked === found.length}
          indeterminate={ticked > 0 && ticked < found.length}
          onChange={({ target }) => tick(found, target.checked)}
        >
          {query ? '全选找到的' : '全选'}
        </Checkbox>
        <span className="muted">
          已选 {formatCount(packs.filter(({ id }) => !leftOut.has(id)).length)} 个，共 {formatCount(packs.length)}{' '}
          个。带上系数、来源和 PDF 的文件名，不带 PDF
        </span>
        {packs.length >= MIN_SEARCHED && (
          <SearchBox label="搜索系数包" placeholder="名称或来源" value={query} onChange={setQuery} />
        )}
      </div>
      <ul className="handout-packs" aria-label="系数包">
        {found.map((row) => (
          <li key={row.id}>
            <Checkbox checked={!leftOut.has(row.id)} onChange={({ target }) => tick([row], target.checked)}>
              {packTitle(row.body)} <span className="muted">{formatCount(row.body.rows.length)} 行</span>
            </Checkbox>
          </li>
        ))}
        {found.length === 0 && <li className="muted">未找到。</li>}
      </ul>
    </>
  );
}
