import { useState } from 'react';
import { Link } from 'react-router';
import { isMeasurement, type Outlet } from '../../engine/aggregate';
import { groupBy } from '../../engine/calc';
import { TOPICS } from '../../engine/methods';
import type { Assessment } from '../../engine/records';
import { Button } from '../../ui/controls/button';
import { TableHead } from '../../ui/controls/table-head';
import { routes, type StartParameters } from '../../ui/routes';
import { RenameDialog } from './rename-dialog';

interface Props {
  readonly outlets: readonly Outlet[];
  readonly records: readonly Assessment[];
  /** What a new monitoring record starts with, besides its outlet. */
  readonly start: StartParameters;
}

const MONITORING = TOPICS.filter(({ method }) => isMeasurement(method.precedence));

function describeSources({ rows, estimates }: Outlet): string {
  const stages = [...groupBy(rows, ({ stage }) => stage.title)].map(
    ([title, own]) => `${title}（${[...new Set(own.map(({ substance }) => substance.label))].join('、')}）`,
  );
  return [...stages, ...estimates.map(({ topic }) => topic.title)].join('；');
}

function StartLinks({ outlet: { name, media }, start }: { readonly outlet: Outlet } & Pick<Props, 'start'>) {
  const topics = MONITORING.filter(({ topic }) => media.length !== 1 || topic.medium === media[0]);
  return topics.map(({ topic }) => (
    <Link
      key={topic.id}
      to={routes.start(topic.id, { ...start, outlet: name })}
      aria-label={`为 ${name} 新建${topic.title}`}
    >
      新建{media.length === 1 ? topic.title.replace(topic.medium ?? '', '') : topic.title}
    </Link>
  ));
}

/** A subject's outlets, each with what goes to it and its monitoring. */
export function OutletsTable({ outlets, records, start }: Props) {
  const [renaming, setRenaming] = useState<Outlet>();
  if (outlets.length === 0) return null;
  return (
    <section className="card" aria-label="排放口">
      <h2>排放口</h2>
      <table className="table subject-outlets">
        <TableHead headers={['排放口', '类别', '经它排放的', '监测记录', '操作']} />
        <tbody>
          {outlets.map((outlet) => (
            <tr key={outlet.name}>
              <th scope="row">{outlet.name || <span className="muted">未命名</span>}</th>
              <td>{outlet.media.join('、') || '—'}</td>
              <td>{describeSources(outlet) || <span className="muted">各行均未填写该排放口</span>}</td>
              <td className="subject-links">
                {outlet.monitors.length === 0 && <span className="muted">没有</span>}
                {outlet.monitors.map(({ id, topic }) => (
                  <Link key={id} to={routes.record(id)}>
                    {topic.title}
                  </Link>
                ))}
              </td>
              <td className="subject-links">
                {outlet.name ? (
                  <>
                    <StartLinks outlet={outlet} start={start} />
                    <Button variant="link" aria-label={`给 ${outlet.name} 改名`} onClick={() => setRenaming(outlet)}>
                      改名
                    </Button>
                  </>
                ) : (
                  <span className="muted">请在监测记录中写明排放口</span>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {renaming && (
        <RenameDialog outlet={renaming} outlets={outlets} records={records} onClose={() => setRenaming(undefined)} />
      )}
    </section>
  );
}
