import { Link } from 'react-router';
import { routes } from '../routes';

/** The three ways in which a project gets its records. */
export function NoRecords() {
  return (
    <p className="card empty">
      该项目尚无记录。可以<Link to={routes.home}>新建一条</Link>、<Link to={routes.import}>导入表格</Link>，或
      <Link to={routes.backup}>合并同事的备份</Link>。
    </p>
  );
}
