import { useCallback, useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import { formatCount } from '../../engine/calc/format';
import { projectName, recordName } from '../../engine/records/entities';
import { database } from '../../storage/db/database';
import { currentProject } from '../../storage/records/projects';
import { keepOwnFigures, type Outdated, outdatedRecords, refreshFromPacks } from '../../storage/records/refresh-packs';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import type { Column } from '../../ui/controls/use-data-table';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import { CoefficientChanges, ResultChanges } from './refresh-cells';
import './packs.css';

const NO_PROJECT = { name: '', outdated: NOTHING };

async function load(projectId: string | null): Promise<{ name: string; outdated: readonly Outdated[] }> {
  const project = projectId ? await database.project.get(projectId) : await currentProject();
  return project ? { name: projectName(project.body), outdated: await outdatedRecords(project.id) } : NO_PROJECT;
}

const canRefresh = ({ stored, update }: Outdated): boolean =>
  !stored.dossier.record.final && update.input !== undefined;

/** A project's records whose coefficients differ from their packs', to be refreshed or kept. */
export function PackRefresh() {
  useTitle('按系数包更新记录');
  const projectId = useSearchParams()[0].get('project');
  const query = useCallback(() => load(projectId), [projectId]);
  const loaded = useStored(query, NO_PROJECT);
  const { attempt, say } = useFeedback();
  const [isBusy, setBusy] = useState(false);
  if (!loaded) return null;
  const open = loaded.outdated.filter(({ update }) => !update.isKept);
  const kept = loaded.outdated.filter(({ update }) => update.isKept);
  const refreshable = open.filter(canRefresh);

  function run(write: typeof refreshFromPacks, records: readonly Outdated[]) {
    setBusy(true);
    const writing = write(records).finally(() => setBusy(false));
    attempt(writing, (count) => {
      const counted = `${formatCount(count)} 条记录`;
      say(write === keepOwnFigures ? `已保留 ${counted}的原系数` : `已更新 ${counted}，原来的数在各记录的“历史”里`);
    });
  }

  function actionsCell(each: Outdated) {
    const context = each.stored.dossier;
    const name = recordName(context);
    const button = (label: string, write: typeof refreshFromPacks) => (
      <Button size="small" disabled={isBusy} aria-label={`${label}：${name}`} onClick={() => run(write, [each])}>
        {label}
      </Button>
    );
    return (
      <div className="button-row">
        {canRefresh(each) && button('更新', refreshFromPacks)}
        {!each.update.isKept && button('保留原系数', keepOwnFigures)}
        {context.record.final && <span className="muted">要更新，请先打开记录撤销定稿。</span>}
      </div>
    );
  }
  const columns: Column<Outdated>[] = [
    {
      title: '记录',
      value: ({ stored }) => recordName(stored.dossier),
      cell: ({ stored: { id, dossier } }) => (
        <>
          <Link to={routes.record(id)}>{recordName(dossier)}</Link>{' '}
          {dossier.record.final && <span className="tag">已定稿</span>}
        </>
      ),
    },
    { title: '系数（记录里的 → 系数包里的）', cell: (each) => <CoefficientChanges {...each} /> },
    { title: '结果（现在 → 更新后）', cell: (each) => <ResultChanges {...each} /> },
    { title: '操作', cell: actionsCell },
  ];

  return (
    <div className="page pack-refresh">
      <div className="page-head">
        <h1>按系数包更新记录</h1>
        <span className="muted">{loaded.name}</span>
        <Link to={routes.packs}>返回系数包</Link>
      </div>
      {open.length > 0 ? (
        <section className="card">
          <div className="page-head">
            <span>
              {formatCount(open.length)} 条记录所用的系数与现在的系数包不同。更新或保留之前，含有它们的汇总是部分合计。
            </span>
            {refreshable.length > 0 && (
              <Button variant="primary" disabled={isBusy} onClick={() => run(refreshFromPacks, refreshable)}>
                更新这 {formatCount(refreshable.length)} 条记录
              </Button>
            )}
            {open.length > 1 && (
              <Button disabled={isBusy} onClick={() => run(keepOwnFigures, open)}>
                全部保留原系数
              </Button>
            )}
          </div>
          <DataTable label="系数已变的记录" rows={open} columns={columns} />
        </section>
      ) : (
        <p className="card empty">本项目没有需要按系数包更新的记录。</p>
      )}
      {kept.length > 0 && (
        <section className="card">
          <h2>已选择保留原系数的记录</h2>
          <DataTable label="保留原系数的记录" rows={kept} columns={columns} />
        </section>
      )}
    </div>
  );
}
