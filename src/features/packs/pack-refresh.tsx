import { useCallback, useMemo, useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import { type Difference, diffTexts, formatCount, formatWithUnit, labelOf } from '../../engine/calc';
import { type Assessment, PACK_CONFLICT_MESSAGE, projectName, recordName } from '../../engine/records';
import { database } from '../../storage/db/database';
import { tryAssess } from '../../storage/records/load';
import { currentProject } from '../../storage/records/projects';
import {
  keepOwnFigures,
  type OutdatedRecord,
  outdatedRecords,
  refreshFromPacks,
} from '../../storage/records/refresh-packs';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import './packs.css';
import type { Column } from '../../ui/controls/use-data-table';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';

function Changes({ differences }: { readonly differences: readonly Difference[] }) {
  return differences.map(({ label, before, after }, index) => (
    <div key={index}>
      {label}：<span className="refresh-figure">{before}</span> → <strong className="refresh-figure">{after}</strong>
    </div>
  ));
}

function CoefficientChanges({ update: { changes } }: OutdatedRecord) {
  const titles = new Set(changes.map(({ from, to }) => (from === to ? to : `${from} → ${to}`)));
  return (
    <>
      <Changes differences={changes.flatMap(({ differences }) => differences)} />
      <div className="muted">{[...titles].join('；')}</div>
    </>
  );
}

function diffResults(before: Assessment, after: Assessment): Difference[] {
  const formatResult = ({ work }: Assessment, key: string) => {
    const result = work.results.get(key);
    return result?.value ? formatWithUnit(result) : '无法计算';
  };
  return [...new Map([...before.work.results, ...after.work.results])].flatMap(([key, result]) =>
    result.name?.part ? [] : diffTexts(key, labelOf(result), formatResult(before, key), formatResult(after, key)),
  );
}

function previewRefresh({ stored, update: { input } }: OutdatedRecord) {
  if (!input) return undefined;
  const record = { ...stored.context.record, input, final: undefined };
  const [before, after] = [tryAssess(stored), tryAssess({ ...stored, context: { ...stored.context, record } })];
  if (!before || !after) return undefined;
  const known = new Set(before.findings.map(({ message }) => message));
  const findings = after.findings.filter(({ level, message }) => level !== 'note' && !known.has(message));
  return { differences: diffResults(before, after), findings };
}

/** What a refresh would do to a record's results, and the new findings that it would cause. */
function ResultChanges({ stored, update }: OutdatedRecord) {
  const preview = useMemo(() => previewRefresh({ stored, update }), [stored, update]);
  if (update.isDisputed) return <Link to={routes.conflicts}>{PACK_CONFLICT_MESSAGE}</Link>;
  if (!preview) return <span className="muted">无法自动更新。请打开记录，重新选择或填写系数。</span>;
  return (
    <>
      {preview.differences.length > 0 ? <Changes differences={preview.differences} /> : '结果不变'}
      {preview.findings.map(({ level, message }, index) => (
        <div key={index} className={`finding-${level}`}>
          更新后：{message}
        </div>
      ))}
    </>
  );
}

const NO_PROJECT = { name: '', outdated: NOTHING };

async function load(projectId: string | null): Promise<{ name: string; outdated: readonly OutdatedRecord[] }> {
  const project = projectId ? await database.project.get(projectId) : await currentProject();
  return project ? { name: projectName(project.body), outdated: await outdatedRecords(project.id) } : NO_PROJECT;
}

const canRefresh = ({ stored, update }: OutdatedRecord): boolean =>
  !stored.context.record.final && update.input !== undefined;

/** A project's records whose coefficients differ from their packs', to be refreshed or kept. */
export function PackRefresh() {
  useTitle('按系数包更新记录');
  const projectId = useSearchParams()[0].get('project');
  const query = useCallback(() => load(projectId), [projectId]);
  const loaded = useStored(query, NO_PROJECT);
  const { attempt, showSuccess } = useFeedback();
  const [isBusy, setBusy] = useState(false);
  if (!loaded) return null;
  const open = loaded.outdated.filter(({ update }) => !update.isKept);
  const kept = loaded.outdated.filter(({ update }) => update.isKept);
  const refreshable = open.filter(canRefresh);

  function run(write: typeof refreshFromPacks, records: readonly OutdatedRecord[]) {
    setBusy(true);
    const writing = write(records).finally(() => setBusy(false));
    attempt(writing, (count) => {
      const counted = `${formatCount(count)} 条记录`;
      showSuccess(
        write === keepOwnFigures ? `已保留 ${counted}的原系数` : `已更新 ${counted}，原来的数在各记录的“历史”中`,
      );
    });
  }

  function actionsCell(each: OutdatedRecord) {
    const context = each.stored.context;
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
  const columns: Column<OutdatedRecord>[] = [
    {
      title: '记录',
      value: ({ stored }) => recordName(stored.context),
      cell: ({ stored: { id, context } }) => (
        <>
          <Link to={routes.record(id)}>{recordName(context)}</Link>{' '}
          {context.record.final && <span className="tag">已定稿</span>}
        </>
      ),
    },
    { title: '系数（记录中的 → 系数包中的）', cell: (each) => <CoefficientChanges {...each} /> },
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
              {formatCount(open.length)}{' '}
              条记录所用的系数与当前的系数包不同。更新或保留之前，含有这些记录的汇总是部分合计。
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
