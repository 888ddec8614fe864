import { Alert } from 'antd';
import { type ReactNode, useEffect, useRef } from 'react';
import { Link, useNavigate } from 'react-router';
import { COUNTRY, trailTo } from '../../engine/aggregate/place-tree';
import { hasBothEditions } from '../../engine/aggregate/remarks';
import { ALL_SOURCES } from '../../engine/aggregate/table';
import { formatCount } from '../../engine/calc/format';
import { ALL_PARTS } from '../../engine/methods';
import { EDITION_LABELS, EDITIONS, SOURCE_CLASSES } from '../../engine/methods/definition/parts';
import { projectName } from '../../engine/records/entities';
import { Button, ButtonLink } from '../../ui/controls/button';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import { downloadCsv, downloadWorkbook } from './downloads';
import { Picker } from './pieces';
import { type Choices, sourceId, type Tab, type View } from './view';

const TABS = [
  ['', '总览'],
  ['unsettled', '待处理'],
  ['records', '明细'],
  ['compare', '两年对比'],
] as const;

const SOURCES = [
  { value: '', label: ALL_SOURCES },
  ...SOURCE_CLASSES.flatMap((name) => [
    { value: name, label: name },
    ...ALL_PARTS.filter(({ sourceClass }) => sourceClass === name).map(({ id, title }) => ({
      value: id,
      label: `　${title}`,
    })),
  ]),
];

interface Props {
  readonly view: View;
  readonly tab: Tab;
}

function Trail({ view: { slice, ledger, address }, tab }: Props) {
  const here = useRef<HTMLElement>(null);
  const shown = useRef(slice.place.id);
  // The link that led here is gone, and the keyboard's place with it.
  useEffect(() => {
    if (shown.current !== slice.place.id && document.activeElement === document.body) here.current?.focus();
    shown.current = slice.place.id;
  }, [slice.place.id]);
  const places = trailTo(slice.place).filter(
    (place) => place !== COUNTRY || [ledger.top, slice.place].includes(COUNTRY),
  );
  const isAstray = slice.subtotals.length === 0 && !places.includes(ledger.top);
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
              <Link to={address(tab, { area: place.id })}>{place.name}</Link>
            )}
          </li>
        ))}
      </ol>
      {isAstray && <Link to={address(tab, { area: '' })}>回到{ledger.top.name}</Link>}
    </nav>
  );
}

/** What the pages share: their tabs, and the choice of area, source and edition. */
export function Frame({ view, tab, children }: Props & { readonly children: ReactNode }) {
  useTitle('汇总');
  const navigate = useNavigate();
  const { refuse } = useFeedback();
  const choose = (changes: Choices) => void navigate(view.address(tab, changes));
  const saveWorkbook = () => void downloadWorkbook(view).catch(() => refuse('没有生成文件。请重试，或改为导出 CSV。'));
  const comparison = view.address('compare', { project: '' });
  return (
    <div className="page totals">
      <div className="tabbed-head totals-head">
        <h1>汇总</h1>
        <nav className="tabs" aria-label="汇总的页面">
          {TABS.map(([each, label]) => (
            <Link
              key={each}
              to={each === 'compare' ? comparison : view.address(each)}
              aria-current={each === tab ? 'page' : undefined}
            >
              {label}
              {each === 'unsettled' && view.unsettled > 0 && (
                <span className="tag tag-warnings">{formatCount(view.unsettled)}</span>
              )}
            </Link>
          ))}
        </nav>
        <Button onClick={saveWorkbook}>导出汇总表</Button>
        <Button onClick={() => downloadCsv(view)}>导出汇总表（CSV）</Button>
        {view.isCurrent && (
          <ButtonLink to={routes.export} state={{ edition: view.ledger.edition }}>
            导出工作簿
          </ButtonLink>
        )}
        <ButtonLink variant="primary" to={view.address('sheet')}>
          打印汇总表
        </ButtonLink>
      </div>
      {!view.isCurrent && (
        <Alert
          type="info"
          showIcon
          title={`这是“${projectName(view.project)}”（${view.project.year} 年）的数，不是当前项目的。`}
          action={<Link to={comparison}>返回两年对比</Link>}
        />
      )}
      <div className="totals-bar">
        <Trail view={view} tab={tab} />
        {hasBothEditions(view.ledger) && (
          <Picker
            label="优先采用"
            value={view.ledger.edition}
            options={EDITIONS.map((value) => ({ value, label: EDITION_LABELS[value] }))}
            onChange={(edition) => choose({ edition })}
          />
        )}
        <Picker
          label="源类别"
          value={sourceId(view.slice)}
          options={SOURCES}
          onChange={(source) => choose({ source })}
        />
      </div>
      {children}
    </div>
  );
}
