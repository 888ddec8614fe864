import { useEffect, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { groupBy } from '../../engine/calc';
import { FACTORY_TOPIC, isFactory, listedTitle, SOURCE_CLASSES, type Topic, TOPICS } from '../../engine/methods';
import { useCanStore } from '../../ui/contexts';
import { SearchBox } from '../../ui/controls/search-box';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { Recent } from './recent';
import { TradeList } from './trade-list';
import { useSearch } from './use-search';
import './home.css';

const WHICH_EDITION = '做现行的年度统计，选依据 2021 年手册的；复核普查数据，选依据普查手册的。两种不能混用。';

const hasBothEditions = (topics: typeof TOPICS): boolean =>
  new Set(topics.map(({ method }) => method.edition)).size > 1;

/** The factory comes first here. In its method it is last, as the topic of any record that no other matches. */
const CARDS = [...TOPICS].sort((a, b) => Number(b.topic === FACTORY_TOPIC) - Number(a.topic === FACTORY_TOPIC));

const startAddress = (topic: Topic) => routes.start(topic.id);

function TopicCard({ topic }: { readonly topic: Topic }) {
  const [layout, label] = isFactory(topic.id) ? (['steps', '分步填写'] as const) : (['form', '单页填写'] as const);
  return (
    <li className="topic">
      <Link className="topic-start" to={startAddress(topic)}>
        {listedTitle(topic)}
      </Link>
      <Link
        className="topic-form"
        to={routes.start(topic.id, { layout })}
        aria-label={`${listedTitle(topic)}：${label}`}
      >
        {label}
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
  const { matches, trades } = useSearch(query);
  const found = CARDS.filter(({ topic }) => matches?.([topic.title, topic.summary, ...topic.keywords]) ?? true);
  const byClass = groupBy(found, ({ method }) => method.sourceClass);

  // Enter opens the first trade, or else the only card. It may be pressed before the search has loaded.
  const navigate = useNavigate();
  const [isEntered, setEntered] = useState(false);
  const onlyCard = found.length === 1 ? found[0] : undefined;
  const target = trades && (trades[0]?.address ?? (onlyCard && startAddress(onlyCard.topic)));
  useEffect(() => {
    if (isEntered && target) void navigate(target);
  }, [isEntered, target, navigate]);
  function search(text: string): void {
    setQuery(text);
    setEntered(false);
  }

  return (
    <div className="page home">
      <div>
        <div className="page-head">
          <h1>要核算什么？</h1>
          <form
            className="home-search"
            onSubmit={(event) => {
              event.preventDefault();
              setEntered(true);
            }}
          >
            <SearchBox
              label="搜索"
              placeholder="行业、产品、代码或记录，可用拼音，如：注塑、2929、养猪"
              value={query}
              onChange={search}
            />
          </form>
        </div>
        {trades && trades.length > 0 && <TradeList key={query} trades={trades} />}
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
        {found.length === 0 && trades?.length === 0 && (
          <p className="card empty">
            没有找到这样的行业或核算对象。请换个说法，或输入 4 位行业代码；工厂也可以直接打开
            <Link to={startAddress(FACTORY_TOPIC)}>{FACTORY_TOPIC.title}</Link>填写。
          </p>
        )}
      </div>
      {canStore && <Recent matches={matches} />}
    </div>
  );
}
