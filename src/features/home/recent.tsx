import { useLiveQuery } from 'dexie-react-hooks';
import { Link } from 'react-router';
import { recordName } from '../../engine/records/entities';
import { listCurrent, topicTitle, wordsOf } from '../../storage/listing';
import { routes } from '../../ui/routes';
import { matcher } from '../../ui/search';
import { StateTag } from '../../ui/state-tag';
import { timeText } from '../../ui/time-text';

const MOST = 8;

/** The current project's latest records, or those that the search finds. */
export function Recent({ query }: { readonly query: string }) {
  const all = useLiveQuery(listCurrent)?.filter(({ isDeleted }) => !isDeleted);
  if (!all) return null;
  const matches = matcher(query);
  const found = all.filter((each) => !query || matches(wordsOf(each)));
  return (
    <section className="card recent" aria-label="最近的记录">
      <h2>{query ? '找到的记录' : '最近的记录'}</h2>
      <ul>
        {found.slice(0, MOST).map((each) => (
          <li key={each.id}>
            <Link to={routes.record(each.id)}>{recordName(each.dossier)}</Link>
            <StateTag state={each.summary.state} />
            <small className="muted">
              {topicTitle(each)} · {timeText(each.updatedAt)}
            </small>
          </li>
        ))}
      </ul>
      {all.length > 0 ? (
        <p>
          {found.length === 0 && <span className="muted">没有找到。</span>}
          <Link to={routes.records}>全部 {all.length} 条记录</Link>
        </p>
      ) : (
        <>
          <p className="muted">还没有记录。点左边的一项就能开始，填的内容随时自动保存在这台电脑上，不用联网。</p>
          <p className="muted">
            以前填过却不在这里？记录只在当时用的那个浏览器、那个网址或文件里，也可能在别的项目里。
          </p>
        </>
      )}
    </section>
  );
}
