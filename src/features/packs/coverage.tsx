import { useMemo } from 'react';
import { Link } from 'react-router';
import type { Pack } from '../../engine/calc';
import { type EntityRow, isLive } from '../../storage/db/database';
import { listCoverage, type Status } from '../../ui/manual-coverage';
import { routes } from '../../ui/routes';

/** How many of the index's manuals this computer has and lacks. */
export function Coverage({ packs }: { readonly packs: readonly EntityRow<Pack>[] }) {
  const all = useMemo(() => listCoverage(packs.filter(isLive).map(({ body }) => body)), [packs]);
  const count = (wanted: Status) => all.filter(({ status }) => status === wanted).length;
  return (
    <p className="pack-coverage">
      目录中的 {all.length} 本手册，本机已有 {count('whole')} 本，不全的 {count('partial')} 本，还缺 {count('lacking')}{' '}
      本。<Link to={routes.manuals}>查看缺少的手册</Link>
    </p>
  );
}
