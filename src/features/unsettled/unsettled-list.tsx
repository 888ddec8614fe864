import { type ComponentType, useMemo, useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import { listCopies, listUnsettled, type OpenQuestion, type Unsettled, UNSETTLED_TITLES } from '../../engine/aggregate';
import { formatCount, groupBy } from '../../engine/calc';
import { joinCopies } from '../../storage/records/join';
import { Button } from '../../ui/controls/button';
import { Pager } from '../../ui/controls/pager';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { Decided } from './decided';
import { DuplicateItem } from './duplicate-item';
import { EntryTable } from './entry-table';
import { OutletItem } from './outlet-item';
import { ClassItem, CountyItem, type ItemProps, OverlapItem, renderActionLink } from './simple-items';
import './unsettled.css';

/** Questions of the other kinds are rows of one table. */
const ITEMS: Partial<Record<OpenQuestion['kind'], ComponentType<ItemProps>>> = {
  duplicate: DuplicateItem,
  class: ClassItem,
  outlet: OutletItem,
  overlap: OverlapItem,
  plants: OverlapItem,
  county: CountyItem,
};

const PAGE_SIZE = 10;

type Props = Pick<ItemProps, 'ledger' | 'slice'>;

/** Questions with the same kind and text. */
function Group({ kind, text, items, ledger, slice }: Props & Unsettled & { readonly items: readonly Unsettled[] }) {
  const [chosenPage, setPage] = useState(1);
  const page = Math.min(chosenPage, Math.ceil(items.length / PAGE_SIZE));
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
          {items.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((item) => (
            <div key={item.entries.map(({ record }) => record.id).join()} className="unsettled-item">
              <Item {...item} ledger={ledger} slice={slice} />
            </div>
          ))}
          <Pager current={page} pageSize={PAGE_SIZE} total={items.length} onChange={setPage} />
        </>
      ) : (
        <EntryTable entries={entries} slice={slice} last={['处理', (entry) => renderActionLink(kind, entry)]} />
      )}
    </section>
  );
}

/** Offers to join equal records. They make no total partial, but would as soon as one is edited. */
function Copies({ slice }: Pick<Props, 'slice'>) {
  const { attempt, showSuccess, showError } = useFeedback();
  const [isBusy, setBusy] = useState(false);
  const sets = useMemo(() => listCopies(slice), [slice]);
  const entries = useMemo(() => sets.flat(), [sets]);
  if (sets.length === 0) return null;
  function join() {
    setBusy(true);
    const joining = joinCopies(sets.map((set) => set.map(({ record }) => record.id))).finally(() => setBusy(false));
    attempt(joining, (count) => {
      const failed = formatCount(sets.length - count);
      if (count === sets.length) showSuccess(`已合并 ${formatCount(count)} 组，多余的记录在回收站中`);
      else showError(`有 ${failed} 组未合并：其中的记录分别定了稿，或刚改过。请撤销多余的定稿后再试。`);
    });
  }
  return (
    <section className="card unsettled-group" aria-label="完全相同的记录">
      <h2>
        完全相同的记录 <span className="tag">{formatCount(sets.length)} 组</span>
      </h2>
      <p className="muted">
        每组已只计一次，不影响合计。合并后，以后只需改一条。{' '}
        <Button size="small" disabled={isBusy} onClick={join}>
          全部合并
        </Button>
      </p>
      <EntryTable entries={entries} slice={slice} />
    </section>
  );
}

function groupQuestions(items: readonly Unsettled[], props: Props) {
  return [...groupBy(items, ({ kind, text }) => kind + text)].map(
    ([key, same]) => same[0] && <Group key={key} {...same[0]} items={same} {...props} />,
  );
}

/** 待处理: everything that keeps a slice's totals partial, each with the action that settles it. */
export function UnsettledList({ ledger, slice }: Props) {
  const subjectId = useSearchParams()[0].get('unit');
  const groups = useMemo(() => {
    const isWanted = ({ entries }: Unsettled) =>
      !subjectId || entries.some(({ record }) => record.subjectId === subjectId);
    return groupQuestions(listUnsettled(slice).filter(isWanted), { ledger, slice });
  }, [ledger, slice, subjectId]);
  return (
    <div className="unsettled">
      {subjectId && (
        <p className="muted">
          只列出一个单位的事项。<Link to={routes.unsettled}>查看全部</Link>
        </p>
      )}
      {groups.length === 0 ? <p className="card empty">没有待处理的事项。</p> : groups}
      <Copies slice={slice} />
      <Decided ledger={ledger} slice={slice} />
    </div>
  );
}

/** The same for a ledger of one subject, on its own page. */
export function SubjectQuestions(props: Props) {
  return (
    <div className="unsettled">
      {groupQuestions(listUnsettled(props.slice), props)}
      <Decided {...props} />
    </div>
  );
}
