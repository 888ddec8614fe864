import { useCallback, useState } from 'react';
import { Link } from 'react-router';
import { formatCount } from '../../../engine/calc';
import { isLeftOut, recordName } from '../../../engine/records';
import { countByMethod } from '../../../storage/records/load';
import { useOpenRecord } from '../../../ui/contexts';
import { Pager } from '../../../ui/controls/pager';
import { StateTag } from '../../../ui/controls/state-tag';
import { TableHead } from '../../../ui/controls/table-head';
import { useStored } from '../../../ui/data/use-stored';
import { LINK_REASONS } from '../../../ui/link-reasons';
import { routes } from '../../../ui/routes';

const PAGE_SIZE = 20;

/** The project's records that this one draws on: which are counted, and why the others are not. */
export function LinkedRecords() {
  const { links, method, context } = useOpenRecord().assessment;
  const { projectId } = context.record;
  const sourceId = links && method.linking?.isVillageSum && method.linking.methods[0];
  const query = useCallback(() => (sourceId ? countByMethod(projectId, sourceId) : undefined), [projectId, sourceId]);
  const all = useStored(query);
  const [chosenPage, setPage] = useState(1);
  if (!links || !method.linking) return null;
  const { label } = method.linking;
  const included = links.filter(({ status }) => status === 'included');
  const copies = links.filter(({ status }) => status === 'duplicate' || status === 'excluded');
  const leftOut = links.filter(isLeftOut);
  const listed = [...leftOut, ...copies, ...included];
  const elsewhere = all && context.subject.region ? all.count - listed.length : 0;
  const page = Math.min(chosenPage, Math.ceil(listed.length / PAGE_SIZE));
  return (
    <section className="linked" aria-label={`${label}记录`}>
      <h3>
        已计入 {included.length} 个{label}
        {leftOut.length > 0 && `，另有 ${leftOut.length} 条未计入`}
      </h3>
      {listed.length === 0 && (
        <p className="help">
          本项目还没有这个地区的{label}记录。请先从<Link to={routes.home}>首页</Link>逐个录入，或从表格
          <Link to={routes.import}>导入</Link>，它们会自动列在这里。
        </p>
      )}
      {elsewhere > 0 && (
        <p className="help">
          本项目还有{all?.isRough && '约'} {formatCount(elsewhere)} 条{label}记录属于其他地区。
        </p>
      )}
      {listed.length > 0 && (
        <table className="table">
          <TableHead headers={[label, '状态', '是否计入']} />
          <tbody>
            {listed.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map(({ record, status }) => (
              <tr key={record.id}>
                <th scope="row">
                  <Link to={routes.record(record.id)}>{recordName(record.context)}</Link>
                </th>
                <td>
                  <StateTag state={record.state} />
                </td>
                <td className={isLeftOut({ status }) ? 'finding-warning' : undefined}>
                  {LINK_REASONS[status]}{' '}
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
