import { useMemo } from 'react';
import { Link } from 'react-router';
import { listedName, searchTexts, type Summary, topicTitle } from '../../engine/aggregate';
import { formatCount } from '../../engine/calc';
import { isAreaRecord } from '../../engine/records';
import { StateTag } from '../../ui/controls/state-tag';
import type { Review } from '../../ui/data/use-review';
import { formatTime } from '../../ui/format-time';
import { routes } from '../../ui/routes';
import type { matcher } from '../../ui/search';

const MAX_LISTED = 8;

interface Props {
  /** Undefined while they load. */
  readonly records?: readonly Summary[];
  /** Undefined until the doubts are known. */
  readonly stateOf?: Review['stateOf'];
  readonly matches?: ReturnType<typeof matcher>;
}

/** The current project's latest records, or those that the search finds. */
export function Recent({ records, stateOf, matches }: Props) {
  const all = useMemo(
    () => records?.filter(({ isDeleted }) => !isDeleted).sort((a, b) => b.updatedAt - a.updatedAt),
    [records],
  );
  if (!all) return null;
  const found = all.filter((each) => matches?.(searchTexts(each)) ?? true);
  return (
    <section className="card recent" aria-label="最近的记录">
      <h2>{matches ? '找到的记录' : '最近的记录'}</h2>
      <ul>
        {found.slice(0, MAX_LISTED).map((each) => (
          <li key={each.id}>
            <Link to={routes.record(each.id)}>{listedName(each)}</Link>
            <StateTag state={stateOf?.(each) ?? (each.state === 'complete' ? 'pending' : each.state)} />
            <small className="muted">
              {!isAreaRecord(each) && `${topicTitle(each)} · `}
              {formatTime(each.updatedAt)}
            </small>
          </li>
        ))}
      </ul>
      {all.length > 0 ? (
        <p>
          {found.length === 0 && <span className="muted">未找到。</span>}
          <Link to={routes.records}>全部 {formatCount(all.length)} 条记录</Link>
        </p>
      ) : (
        <>
          <p className="muted">
            尚无记录。点击左侧任一项开始填报，内容自动保存在本机，无须联网。首次使用请参阅
            <Link to={routes.guide}>使用说明</Link>。
          </p>
          <p className="muted">
            未找到以前的记录？记录只在当时用的那个浏览器、那个网址或文件中，也可能在其他项目中。有备份文件的，可以
            <Link to={routes.backup}>从备份恢复</Link>。
          </p>
        </>
      )}
    </section>
  );
}
