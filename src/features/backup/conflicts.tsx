import { useCallback, useRef, useState } from 'react';
import { Link } from 'react-router';
import { formatCount } from '../../engine/calc';
import { listConflicts, loadConflict } from '../../storage/sync/backup/conflicts';
import { ButtonLink } from '../../ui/controls/button';
import { Pager } from '../../ui/controls/pager';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { ConflictCard } from './conflict-card';

const PAGE_SIZE = 10;

async function load(wanted: number) {
  const all = await listConflicts();
  const page = Math.max(1, Math.min(wanted, Math.ceil(all.length / PAGE_SIZE)));
  const shown = await Promise.all(all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(loadConflict));
  return { total: all.length, page, conflicts: shown.flatMap((each) => each ?? []) };
}

export function Conflicts() {
  const [wanted, setWanted] = useState(1);
  const loaded = useStored(useCallback(() => load(wanted), [wanted]));
  const heading = useRef<HTMLHeadingElement>(null);
  if (!loaded) return null;
  const { total, page, conflicts } = loaded;
  return (
    <div className="page backup">
      <div className="page-head">
        <h1 ref={heading} tabIndex={-1}>
          冲突{total > 0 && ` ${formatCount(total)} 处`}
        </h1>
        <span className="muted">两台电脑各自改过。您的选择会随下一份备份传给同事。</span>
        <ButtonLink to={routes.backup}>返回备份</ButtonLink>
      </div>
      {total > 0 && (
        <p className="muted">
          记录、单位信息和项目没有选用的版本，可以从各自的“历史”恢复。系数包和名录没有“历史”，要换回另一个版本，须重新导入。
        </p>
      )}
      {total === 0 && (
        <p className="card empty">
          没有冲突。可以<Link to={routes.records}>查看记录</Link>，或再备份一份交给同事。
        </p>
      )}
      {conflicts.map((conflict) => (
        <ConflictCard
          key={`${conflict.kind} ${conflict.id} ${conflict.version}`}
          conflict={conflict}
          onDone={() => heading.current?.focus({ preventScroll: true })}
        />
      ))}
      <Pager current={page} pageSize={PAGE_SIZE} total={total} onChange={setWanted} />
    </div>
  );
}
