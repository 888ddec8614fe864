import { type ComponentType, useMemo, useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import { type Question, UNSETTLED_TITLES } from '../../engine/aggregate/entry';
import { type Unsettled, unsettledIn } from '../../engine/aggregate/unsettled';
import { formatCount } from '../../engine/calc/format';
import { groupBy } from '../../engine/calc/group-by';
import { Pager } from '../../ui/controls/pager';
import { routes } from '../../ui/routes';
import { Copies } from './copies';
import { Decided } from './decided';
import { DuplicateItem } from './duplicate-item';
import { EntryTable } from './entry-table';
import type { ItemProps, ListProps } from './item-props';
import { OutletItem } from './outlet-item';
import { ApartItem, ClassItem, CountyItem, linkedAct } from './simple-items';
import './unsettled.css';

/** Questions of the other kinds are rows of one table. */
const ITEMS: Partial<Record<Question['kind'], ComponentType<ItemProps>>> = {
  duplicate: DuplicateItem,
  class: ClassItem,
  outlet: OutletItem,
  overlap: ApartItem,
  plants: ApartItem,
  county: CountyItem,
};

const PAGE = 10;

interface GroupProps extends ListProps {
  readonly first: Unsettled;
  readonly items: readonly Unsettled[];
}

/** The questions that have one reason. */
function Group({ first: { kind, text }, items, ledger, slice }: GroupProps) {
  const [chosenPage, setPage] = useState(1);
  const page = Math.min(chosenPage, Math.ceil(items.length / PAGE));
  const entries = useMemo(() => [...new Set(items.flatMap((item) => item.entries))], [items]);
  const Item = ITEMS[kind];
  return (
    <section className="card unsettled-group" aria-label={UNSETTLED_TITLES[kind]}>
      <h2>
        {UNSETTLED_TITLES[kind]} <span className="tag tag-warnings">{formatCount(items.length)} 项</span>
      </h2>
      <p className="muted">{text}</p>
      {Item ? (
        <>
          {items.slice((page - 1) * PAGE, page * PAGE).map((item) => (
            <div key={item.entries.map(({ record }) => record.id).join()} className="unsettled-item">
              <Item item={item} ledger={ledger} slice={slice} />
            </div>
          ))}
          <Pager current={page} pageSize={PAGE} total={items.length} onChange={setPage} />
        </>
      ) : (
        <EntryTable entries={entries} slice={slice} last={['处理', (entry) => linkedAct(kind, entry)]} />
      )}
    </section>
  );
}

/** 待处理: all that keeps a slice's totals partial, each with the act that settles it. */
export function UnsettledList({ ledger, slice }: ListProps) {
  const unit = useSearchParams()[0].get('unit');
  const groups = useMemo(() => {
    const isWanted = ({ entries }: Unsettled) => !unit || entries.some(({ record }) => record.subjectId === unit);
    return [...groupBy(unsettledIn(slice).filter(isWanted), ({ kind, text }) => kind + text)];
  }, [slice, unit]);
  return (
    <div className="unsettled">
      {unit && (
        <p className="muted">
          只列出一个单位的事项。<Link to={routes.unsettled}>查看全部</Link>
        </p>
      )}
      {groups.length === 0 && <p className="card empty">没有待处理的事项。</p>}
      {groups.map(
        ([key, items]) => items[0] && <Group key={key} first={items[0]} items={items} ledger={ledger} slice={slice} />,
      )}
      <Copies slice={slice} />
      <Decided ledger={ledger} slice={slice} />
    </div>
  );
}
