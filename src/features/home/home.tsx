import { useEffect, useMemo, useState } from 'react';
import { Link } from 'react-router';
import { groupBy } from '../../engine/calc';
import { SOURCE_CLASSES, type Topic, TOPICS } from '../../engine/methods';
import { useCanStore } from '../../ui/contexts';
import { SearchBox } from '../../ui/controls/search-box';
import { routes } from '../../ui/routes';
import type { matcher } from '../../ui/search';
import { useTitle } from '../../ui/use-title';
import { Recent } from './recent';
import './home.css';

/** A predicate for the query, or undefined if it is blank. The pinyin tables load with the first query. */
function useMatcher(query: string) {
  const [search, setSearch] = useState<{ readonly matcher: typeof matcher }>();
  const hasQuery = query.trim() !== '';
  useEffect(() => {
    if (hasQuery) void import('../../ui/search').then(setSearch);
  }, [hasQuery]);
  return useMemo(() => (hasQuery ? search?.matcher(query) : undefined), [search, query, hasQuery]);
}

const WHICH_EDITION = '做现行的年度统计，选依据 2021 年手册的；复核普查数据，选依据普查手册的。两种不能混用。';

const hasBothEditions = (topics: typeof TOPICS): boolean =>
  new Set(topics.map(({ method }) => method.edition)).size > 1;

function TopicCard({ topic }: { readonly topic: Topic }) {
  return (
    <li className="topic">
      <Link className="topic-start" to={routes.start(topic.id)}>
        {topic.title}
      </Link>
      <Link className="topic-form" to={routes.start(topic.id, 'form')} aria-label={`${topic.title}：单页填写`}>
        单页填写
      </Link>
      <p>{topic.summary}</p>
      <small>{topic.manual.shortTitle}</small>
    </li>
  );
}

export function Home() {
  useTitle('');
  const [query, setQuery] = useState('');
  const canStore = useCanStore();
  const matches = useMatcher(query);
  const found = TOPICS.filter(({ topic }) => matches?.([topic.title, topic.summary, ...topic.keywords]) ?? true);
  const byClass = groupBy(found, ({ method }) => method.sourceClass);

  return (
    <div className="page home">
      <div>
        <div className="page-head">
          <h1>要核算什么？</h1>
          <SearchBox label="搜索" placeholder="搜索核算对象或记录，可用拼音" value={query} onChange={setQuery} />
        </div>
        {SOURCE_CLASSES.map((name) => {
          const topics = byClass.get(name);
          if (!topics) return null;
          return (
            <section key={name} className="source-class">
              <h2>
                {name}
                {hasBothEditions(topics) && <small>{WHICH_EDITION}</small>}
              </h2>
              <ul>
                {topics.map(({ topic }) => (
                  <TopicCard key={topic.id} topic={topic} />
                ))}
              </ul>
            </section>
          );
        })}
        {found.length === 0 && (
          <p className="card empty">
            没有这样的核算对象。换个说法试试；工厂可以先在<Link to={routes.manuals}>行业手册目录</Link>
            里按代码或名称查找。
          </p>
        )}
      </div>
      {canStore && <Recent matches={matches} />}
    </div>
  );
}
