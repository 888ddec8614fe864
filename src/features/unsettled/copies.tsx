import { useMemo, useState } from 'react';
import { copiesIn } from '../../engine/aggregate/unsettled';
import { formatCount } from '../../engine/calc/format';
import { joinCopies } from '../../storage/records/join';
import { Button } from '../../ui/controls/button';
import { useFeedback } from '../../ui/use-feedback';
import { EntryTable } from './entry-table';
import type { ListProps } from './item-props';

/** Equal records. They keep no total partial, but an edit to one of them would. */
export function Copies({ slice }: Pick<ListProps, 'slice'>) {
  const { attempt, say, refuse } = useFeedback();
  const [isBusy, setBusy] = useState(false);
  const sets = useMemo(() => copiesIn(slice), [slice]);
  const entries = useMemo(() => sets.flat(), [sets]);
  if (sets.length === 0) return null;
  function join() {
    setBusy(true);
    const joining = joinCopies(sets.map((set) => set.map(({ record }) => record.id)));
    attempt(
      joining.finally(() => setBusy(false)),
      (count) =>
        count === sets.length
          ? say(`已合并 ${formatCount(count)} 组，多余的记录在回收站里`)
          : refuse(
              `有 ${formatCount(sets.length - count)} 组没有合并：其中的记录分别定了稿，或刚改过。请撤销多余的定稿后再试。`,
            ),
    );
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
