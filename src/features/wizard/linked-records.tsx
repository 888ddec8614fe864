import { Link } from 'react-router';
import { recordName } from '../../engine/records/entities';
import { useOpenRecord } from '../../ui/contexts';
import { LINK_REASONS } from '../../ui/link-reasons';
import { routes } from '../../ui/routes';
import { StateTag } from '../../ui/state-tag';

/** The project's records that this one draws on: which are counted, and why the others are not. */
export function LinkedRecords() {
  const { links, method } = useOpenRecord().assessment;
  if (!links || !method.linking) return null;
  const { label } = method.linking;
  const included = links.filter(({ status }) => status === 'included');
  const leftOut = links.filter(({ status }) => status !== 'included' && status !== 'elsewhere');
  const elsewhere = links.length - included.length - leftOut.length;
  return (
    <section className="linked" aria-label={`${label}记录`}>
      <h3>
        已计入 {included.length} 个{label}
        {leftOut.length > 0 && `，另有 ${leftOut.length} 条未计入`}
      </h3>
      {links.length === elsewhere && (
        <p className="help">
          本项目还没有这个地区的{label}记录。请先从<Link to={routes.home}>首页</Link>逐个录入，它们会自动列在这里。
        </p>
      )}
      {elsewhere > 0 && (
        <p className="help">
          本项目还有 {elsewhere} 条{label}记录属于其他地区。
        </p>
      )}
      {links.length > elsewhere && (
        <table className="table">
          <thead>
            <tr>
              <th scope="col">{label}</th>
              <th scope="col">状态</th>
              <th scope="col">是否计入</th>
            </tr>
          </thead>
          <tbody>
            {[...leftOut, ...included].map(({ record, status }) => (
              <tr key={record.id}>
                <th scope="row">
                  <Link to={routes.record(record.id)}>{recordName(record.dossier)}</Link>
                </th>
                <td>
                  <StateTag state={record.state} />
                </td>
                <td className={status === 'included' ? undefined : 'finding-warning'}>{LINK_REASONS[status]}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
