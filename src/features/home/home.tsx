import { lazy, Suspense, useEffect, useState } from 'react';
import { Link, useNavigate } from 'react-router';
import { FACTORY_TOPIC, isOfferedIn, JOB_LABELS, listedTitle } from '../../engine/methods';
import { projectName } from '../../engine/records';
import { regionName } from '../../engine/reference';
import { loadProjectOutline, type ProjectOutline } from '../../storage/records/projects';
import { useCanStore } from '../../ui/contexts';
import { ButtonLink } from '../../ui/controls/button';
import { SearchBox } from '../../ui/controls/search-box';
import { useListing } from '../../ui/data/use-listing';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { FormCards } from './form-cards';
import { FORMS, startAddress } from './forms';
import type { Progress } from './progress';
import { ProjectViews } from './project-views';
import { Recent } from './recent';
import { TradeList } from './trade-list';
import { useSearch } from './use-search';
import './home.css';

const ProgressLoader = lazy(() => import('./progress'));

function ProjectHeading({ outline: { project, edition } }: { readonly outline: ProjectOutline }) {
  const { id, body } = project;
  return (
    <>
      <h1 title={projectName(body)}>{projectName(body)}</h1>
      <span className="muted">
        {[`${body.year} 年`, regionName(body.region), JOB_LABELS[edition]].filter(Boolean).join(' · ')}
      </span>
      <Link to={routes.projectSettings(id)}>修改设置</Link>
    </>
  );
}

/** Shown until the user has stated an area or a job. */
function Invitation({ projectId }: { readonly projectId?: string }) {
  return (
    <section className="card invitation" aria-label="设置项目">
      <p>设定年度、地区和工作任务后，首页按清单列出应填报的各项，新记录自动带入地区。</p>
      <ButtonLink variant="primary" to={routes.projectSettings(projectId)}>
        设置项目
      </ButtonLink>
    </section>
  );
}

export function Home() {
  useTitle('');
  const [query, setQuery] = useState('');
  const canStore = useCanStore();
  const outline = useStored(loadProjectOutline, null);
  const { records, progress: recalculating } = useListing(outline?.project.id);
  const [loaded, setLoaded] = useState<Progress>();
  const progress = !recalculating && loaded?.projectId === outline?.project.id ? loaded : undefined;
  const { matches, trades } = useSearch(query);
  const isOther = ({ method }: (typeof FORMS)[number]) => Number(!isOfferedIn(outline?.edition ?? '2021', method));
  const found = FORMS.filter(({ topic }) => matches?.([listedTitle(topic), topic.summary, ...topic.keywords])).sort(
    (a, b) => isOther(a) - isOther(b),
  );

  // Enter opens the first trade, or else the only card. It may be pressed before the search has loaded.
  const navigate = useNavigate();
  const [isEntered, setEntered] = useState(false);
  const onlyCard = found.length === 1 ? found[0] : undefined;
  const target = trades && (trades[0]?.address ?? (onlyCard && startAddress(onlyCard)));
  useEffect(() => {
    if (isEntered && target) void navigate(target);
  }, [isEntered, target, navigate]);
  function search(text: string): void {
    setQuery(text);
    setEntered(false);
  }

  // Drawn sooner, the page would change under the pointer.
  if (outline === undefined) return null;
  const isSetUp = Boolean(outline?.project.body.edition ?? outline?.project.body.region);
  return (
    <div className="page home">
      <div className="page-head">
        {outline ? <ProjectHeading outline={outline} /> : <h1>请选择核算对象</h1>}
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
      <div className="home-main">
        {trades && trades.length > 0 && <TradeList key={query} trades={trades} />}
        {matches ? <FormCards forms={found} isMixed /> : <ProjectViews outline={outline} progress={progress} />}
        {found.length === 0 && trades?.length === 0 && (
          <p className="card empty">
            未找到相应的行业或核算对象。请更换关键词，或输入 4 位行业代码；工厂也可直接打开
            <Link to={routes.start(FACTORY_TOPIC.id)}>{FACTORY_TOPIC.title}</Link>填报。
          </p>
        )}
      </div>
      {outline && records && (
        <Suspense>
          <ProgressLoader key={outline.project.id} outline={outline} records={records} onProgress={setLoaded} />
        </Suspense>
      )}
      {canStore && (
        <div className="home-side">
          {!isSetUp && <Invitation projectId={outline?.project.id} />}
          <Recent records={outline ? records : NOTHING} stateOf={progress?.stateOf} matches={matches} />
        </div>
      )}
    </div>
  );
}
