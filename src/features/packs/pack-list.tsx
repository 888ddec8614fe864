import { Link } from 'react-router';
import type { Pack } from '../../engine/calc';
import { packTitle } from '../../engine/reference';
import { findPackKind } from '../../files/import/packs/kinds';
import { writePackFile } from '../../files/import/packs/pack-file';
import type { EntityRow } from '../../storage/db/database';
import { setDeleted } from '../../storage/log/log';
import { allPacks } from '../../storage/records/packs';
import { useCanStore } from '../../ui/contexts';
import { Button, ButtonLink } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { Coverage } from './coverage';

function titleCell({ body, isDeleted }: EntityRow<Pack>) {
  const title = packTitle(body);
  if (!isDeleted) return <Link to={routes.libraryTable(title)}>{title}</Link>;
  return (
    <span className="muted">
      {title} <span className="tag">已删除</span>
    </span>
  );
}

export function PackList() {
  const packs = useStored(allPacks, NOTHING);
  const canStore = useCanStore();
  const { attempt, showSuccess } = useFeedback();
  if (!packs) return null;

  function actionsCell({ id, body: pack, isDeleted }: EntityRow<Pack>) {
    const title = packTitle(pack);
    const action = (label: string, onClick: () => void) => (
      <Button key={label} variant="link" aria-label={`${label}${title}`} onClick={onClick}>
        {label}
      </Button>
    );
    const remove = () =>
      attempt(setDeleted('pack', id, true), () => showSuccess('已删除。引用过该系数包的记录不受影响。'));
    const save = () => download(`${title}.系数包.json`, writePackFile(pack), 'application/json');
    return isDeleted
      ? action('恢复', () => attempt(setDeleted('pack', id, false)))
      : [action('导出', save), action('删除', remove)];
  }

  return (
    <section className="card">
      <div className="page-head">
        {canStore && (
          <ButtonLink variant="primary" to={routes.newPack()}>
            导入系数包
          </ButtonLink>
        )}
        <span className="muted">系数包是自行添加的系数表，导出后可在其他电脑上导入。</span>
        {canStore && <Link to={routes.handout}>生成分发版</Link>}
        {packs.length > 0 && <Link to={routes.refreshPacks}>按系数包更新记录</Link>}
      </div>
      <Coverage packs={packs} />
      {packs.length > 0 ? (
        <DataTable
          label="系数包"
          rows={packs}
          columns={[
            { title: '名称和版本', value: ({ body }) => packTitle(body), cell: titleCell },
            { title: '种类', value: ({ body }) => findPackKind(body.kind)?.title ?? '本版本不能使用' },
            { title: '来源', value: ({ body }) => body.source },
            { title: '行数', value: ({ body }) => body.rows.length },
            { title: '操作', cell: actionsCell },
          ]}
        />
      ) : (
        <p className="empty">尚无系数包。导入手册的 PDF 或 Excel 表格，就能像内置的表一样使用。</p>
      )}
    </section>
  );
}
