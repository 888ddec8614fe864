import { useCallback, useState } from 'react';
import { Link } from 'react-router';
import { formatCount, labelOf, type Quantity } from '../../../engine/calc';
import { drawnFigures, drawsOnLinks, isLeftOut, recordName } from '../../../engine/records';
import { countByMethod } from '../../../storage/records/load';
import { useOpenRecord } from '../../../ui/contexts';
import { Pager } from '../../../ui/controls/pager';
import { StateTag } from '../../../ui/controls/state-tag';
import { TableHead } from '../../../ui/controls/table-head';
import { useStored } from '../../../ui/data/use-stored';
import { linkReason } from '../../../ui/link-reasons';
import { routes } from '../../../ui/routes';
import { Figure } from '../../../ui/working/figure';

const PAGE_SIZE = 20;

function Drawn({ figures, none }: { readonly figures: readonly Quantity[] | undefined; readonly none: string }) {
  if (!figures) return <span className="muted">{none}</span>;
  return figures.map((figure, index) => (
    <span key={index} className="linked-figure">
      {labelOf(figure)} <Figure quantity={figure} withUnit />
    </span>
  ));
}

/** The project's records that this one draws on: which are counted, and why the others are not. */
export function LinkedRecords() {
  const { assessment } = useOpenRecord();
  const { links, method, context, finalised } = assessment;
  const { projectId } = context.record;
  const sourceId = links && method.linking?.isVillageSum && method.linking.methods[0];
  const query = useCallback(() => (sourceId ? countByMethod(projectId, sourceId) : undefined), [projectId, sourceId]);
  const all = useStored(query);
  const [chosenPage, setPage] = useState(1);
  if (!links || !method.linking) return null;
  const { label, within, isVillageSum, isKeyUnitFuel } = method.linking;
  const figures = isVillageSum ? undefined : drawnFigures(assessment);
  const included = links.filter(({ status }) => status === 'included');
  const leftOut = links.filter(isLeftOut);
  const others = links.filter((link) => !isLeftOut(link) && link.status !== 'included' && link.status !== 'elsewhere');
  const hasFigures = ({ record }: (typeof links)[number]) => figures?.has(record.id);
  const listed = figures
    ? [...leftOut, ...included.filter(hasFigures), ...included.filter((link) => !hasFigures(link)), ...others]
    : [...leftOut, ...others, ...included];
  const isDrawn = drawsOnLinks(assessment);
  if (!isDrawn && listed.length === 0) return null;
  const count = isKeyUnitFuel
    ? new Set(included.map(({ record }) => record.context.record.subjectId)).size
    : included.length;
  // A finalised record keeps too little of its sources to tell their states.
  const hasStates = isVillageSum || !finalised;
  const elsewhere = all && context.subject.region ? all.count - listed.length : 0;
  const page = Math.min(chosenPage, Math.ceil(listed.length / PAGE_SIZE));
  return (
    <section className="linked" aria-label={`${label}记录`}>
      <h3>
        {isDrawn ? '已计入' : '可引用'} {count} {within === 'area' ? `个${label}` : `条${label}记录`}
        {leftOut.length > 0 && `，另有 ${leftOut.length} 条未计入`}
      </h3>
      {listed.length === 0 && (
        <p className="help">
          {within === 'area' ? '本项目尚无本地区的' : '本单位尚无'}
          {label}记录。请从<Link to={routes.home}>首页</Link>录入，或从表格
          <Link to={routes.import}>导入</Link>，录入后自动列在此处。
        </p>
      )}
      {elsewhere > 0 && (
        <p className="help">
          本项目还有{all?.isRough && '约'} {formatCount(elsewhere)} 条{label}记录属于其他地区。
        </p>
      )}
      {listed.length > 0 && (
        <table className="table">
          <TableHead headers={[label, hasStates && '状态', !isVillageSum && '引用的数据', '是否计入']} />
          <tbody>
            {listed.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ record, status }) => (
              <tr key={record.id}>
                <th scope="row">
                  <Link to={routes.record(record.id)}>{recordName(record.context)}</Link>
                </th>
                {hasStates && (
                  <td>
                    {/* A source is assessed without its hourly readings. */}
                    {record.context.record.hourly ? '—' : <StateTag state={record.state} />}
                  </td>
                )}
                {figures && (
                  <td>
                    <Drawn
                      figures={figures.get(record.id)}
                      none={isKeyUnitFuel && status === 'included' ? '未填报，按未使用计' : '—'}
                    />
                  </td>
                )}
                <td className={isLeftOut({ status }) ? 'finding-warning' : undefined}>
                  {isDrawn || status !== 'included' ? linkReason({ record, status }) : '未引用'}{' '}
                  {status === 'unsettled' && <Link to={routes.unsettledIn({ project: projectId })}>去处理</Link>}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <Pager current={page} pageSize={PAGE_SIZE} total={listed.length} onChange={setPage} />
    </section>
  );
}
