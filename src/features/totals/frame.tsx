import { Alert } from 'antd';
import { type ReactNode, useEffect, useRef } from 'react';
import { Link, useNavigate } from 'react-router';
import { ALL_SOURCES, breadcrumbsTo, hasBothEditions, WHOLE_COUNTRY } from '../../engine/aggregate';
import { formatCount } from '../../engine/calc';
import { ALL_PARTS, EDITION_LABELS, EDITIONS, SOURCE_CLASSES } from '../../engine/methods';
import { projectName } from '../../engine/records';
import { ButtonLink } from '../../ui/controls/button';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { ExportButton } from './export-button';
import { Picker, type TabProps } from './navigation';
import { sourceId, type Tab } from './view';

const TABS = [
  ['', '总览'],
  ['trades', '分行业'],
  ['ranking', '单位排序'],
  ['unsettled', '待处理'],
  ['records', '明细'],
  ['compare', '两年对比'],
] as const;

const EDITION_OPTIONS = EDITIONS.map((value) => ({ value, label: EDITION_LABELS[value] }));
const SOURCE_OPTIONS = [
  { value: '', label: ALL_SOURCES },
  ...SOURCE_CLASSES.flatMap((name) => {
    const parts = ALL_PARTS.filter(({ sourceClass }) => sourceClass === name);
    return [{ value: name, label: name }, ...parts.map(({ id, title }) => ({ value: id, label: `　${title}` }))];
  }),
];

function Breadcrumbs({ view: { slice, ledger, urlTo }, tab }: TabProps) {
  const here = useRef<HTMLElement>(null);
  const shown = useRef(slice.place.id);
  // The clicked link has been removed, which loses the keyboard's focus.
  useEffect(() => {
    if (shown.current !== slice.place.id && document.activeElement === document.body) here.current?.focus();
    shown.current = slice.place.id;
  }, [slice.place.id]);
  const places = breadcrumbsTo(slice.place).filter(
    (place) => place !== WHOLE_COUNTRY || [ledger.top, slice.place].includes(WHOLE_COUNTRY),
  );
  const isOutsideProject = slice.subtotals.length === 0 && !places.includes(ledger.top);
  return (
    <nav className="totals-trail" aria-label="地区">
      <ol>
        {places.map((place) => (
          <li key={place.id}>
            {place.id === slice.place.id ? (
              <strong ref={here} tabIndex={-1} aria-current="location">
                {place.name}
              </strong>
            ) : (
              <Link to={urlTo(tab, { area: place.id })}>{place.name}</Link>
            )}
          </li>
        ))}
      </ol>
      {isOutsideProject && <Link to={urlTo(tab, { area: '' })}>回到{ledger.top.name}</Link>}
    </nav>
  );
}

/** What the pages share: their tabs, and the choice of area, source and edition. */
export function TotalsFrame({ view, tab, children }: TabProps & { readonly children: ReactNode }) {
  useTitle('汇总');
  const { project, ledger, slice, urlTo } = view;
  const navigate = useNavigate();
  const setEdition = (edition: string) => void navigate(urlTo(tab, { edition }));
  const setSource = (source: string) => void navigate(urlTo(tab, { source }));
  // A comparison is always seen from the current project.
  const tabUrl = (to: Tab) => urlTo(to, to === 'compare' ? { project: '' } : {});
  return (
    <div className="page totals">
      <div className="tabbed-head totals-head">
        <h1>汇总</h1>
        <nav className="tabs" aria-label="汇总的页面">
          {TABS.map(([each, label]) => (
            <Link key={each} to={tabUrl(each)} aria-current={each === tab ? 'page' : undefined}>
              {label}
              {each === 'unsettled' && view.unsettled > 0 && (
                <span className="tag tag-warnings">{formatCount(view.unsettled)}</span>
              )}
            </Link>
          ))}
          {view.isCurrent && <Link to={routes.declared}>填报值审核</Link>}
        </nav>
        <ExportButton view={view} tab={tab} />
        <ButtonLink variant="primary" to={urlTo('sheet')}>
          打印汇总表
        </ButtonLink>
      </div>
      {!view.isCurrent && (
        <Alert
          type="info"
          showIcon
          title={`这是“${projectName(project)}”（${project.year} 年）的数，不是当前项目的。`}
          action={<Link to={tabUrl('compare')}>返回两年对比</Link>}
        />
      )}
      <div className="totals-bar">
        <Breadcrumbs view={view} tab={tab} />
        {hasBothEditions(ledger) && (
          <Picker label="优先采用" value={ledger.edition} options={EDITION_OPTIONS} onChange={setEdition} />
        )}
        <Picker label="源类别" value={sourceId(slice)} options={SOURCE_OPTIONS} onChange={setSource} />
      </div>
      {children}
    </div>
  );
}
