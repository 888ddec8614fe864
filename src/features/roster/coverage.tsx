import { useEffect, useMemo, useState } from 'react';
import { flushSync } from 'react-dom';
import { Link, useSearchParams } from 'react-router';
import {
  buildCoverage,
  countDoubts,
  countStatuses,
  listRecordsToSendBack,
  type TownshipCoverage,
  withOpinions,
} from '../../engine/aggregate';
import { ValidationError } from '../../engine/calc';
import { type Project, projectName, type Roster } from '../../engine/records';
import { regionName } from '../../engine/reference';
import { XLSX_TYPE } from '../../files/export/plain-workbook';
import type { EntityRow } from '../../storage/db/database';
import { openNotes } from '../../storage/records/notes';
import { swapRosters } from '../../storage/records/roster';
import { Button, ButtonLink } from '../../ui/controls/button';
import { ComparisonSelect } from '../../ui/controls/comparison';
import { Pager } from '../../ui/controls/pager';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { FilterSelect } from '../../ui/controls/select';
import { useJob } from '../../ui/data/use-job';
import { useListing } from '../../ui/data/use-listing';
import { useReview } from '../../ui/data/use-review';
import { useStored } from '../../ui/data/use-stored';
import { download } from '../../ui/download';
import { PrintButton } from '../../ui/paper/print-button';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useSliced } from '../../ui/use-sliced';
import { CANCELLED } from '../../worker/in-worker';
import { buildSendBackLists, coverageSheets } from './report';
import { CoverageSheet, TownshipTable } from './township-table';

const PAGE_SIZE = 50;

/** When printing began, or undefined outside printing. A province's sheet is too long to keep rendered. */
function usePrintTime(): number | undefined {
  const [time, setTime] = useState<number>();
  useEffect(() => {
    const begin = () => flushSync(() => setTime(Date.now()));
    const end = () => setTime(undefined);
    window.addEventListener('beforeprint', begin);
    window.addEventListener('afterprint', end);
    return () => {
      window.removeEventListener('beforeprint', begin);
      window.removeEventListener('afterprint', end);
    };
  }, []);
  return time;
}

export interface ProjectRosters {
  readonly project: EntityRow<Project>;
  readonly rosters: readonly EntityRow<Roster>[];
}

function RosterSources({ rosters }: Pick<ProjectRosters, 'rosters'>) {
  const { attempt, offerUndo } = useFeedback();
  const ids = rosters.map(({ id }) => id);
  const remove = () => attempt(swapRosters(ids), () => offerUndo('已删除名录', () => attempt(swapRosters([], ids))));
  if (ids.length === 0)
    return <span className="muted">尚无名录，下表只计已有记录的单位。导入名录后，可以查看未报的单位。</span>;
  return (
    <span className="muted">
      名录取自 {rosters.map(({ body }) => body.source).join('、')}
      <Button variant="link" onClick={remove}>
        删除名录
      </Button>
    </span>
  );
}

export function Coverage({ project, rosters }: ProjectRosters) {
  const [parameters, setParameters] = useSearchParams();
  const parameter = (key: string) => parameters.get(key) ?? '';
  const change = (changed: Record<string, string>) => {
    const entries = Object.entries({ ...Object.fromEntries(parameters), ...changed }).filter(([, value]) => value);
    setParameters(entries, { replace: true });
  };
  const { showError } = useFeedback();
  const { job, runTask } = useJob();
  const printedAt = usePrintTime();

  const { records, progress } = useListing(project.id);
  const expected = useMemo(() => rosters.flatMap(({ body }) => body.units), [rosters]);
  const coverage = useSliced(useMemo(() => records && (() => buildCoverage(expected, records)), [expected, records]));
  const all = coverage.value;
  const { comparison, anomalies, deviations, isCurrent } = useReview(project, all && records, parameter('compare'));
  const remarked = useMemo(() => withOpinions(anomalies, deviations), [anomalies, deviations]);
  const notes = useStored(openNotes);

  const regions = useMemo(() => [...new Set(all?.map(({ region }) => region))], [all]);
  const region = regions.length === 1 ? regions[0] : regions.find((code) => code && code === parameter('region'));
  const townships = useMemo(
    () =>
      (all ?? [])
        .filter((each) => region === undefined || each.region === region)
        .map((each) => countDoubts(each, anomalies)),
    [all, region, anomalies],
  );
  const total = useMemo(() => countStatuses(townships.flatMap(({ reporters }) => reporters)), [townships]);
  const problemCounts = useMemo(
    () =>
      new Map(
        townships.map((each) => [
          each.key,
          notes ? listRecordsToSendBack(each, { anomalies: remarked, notes }).length : 0,
        ]),
      ),
    [townships, remarked, notes],
  );
  const report = { project: project.body, townships, total, region };
  const toSendBack = townships.filter(({ key, tally }) => tally.missing > 0 || problemCounts.get(key));
  const isReady = isCurrent && coverage.isCurrent && notes !== undefined && !job && !progress;
  const fileStem = `${projectName(project.body)}${regionName(parameter('region'))}`;

  async function exportFile(label: string, name: string, task: Parameters<typeof runTask<Uint8Array<ArrayBuffer>>>[1]) {
    const content = await runTask(label, task, { failure: '导出失败。请先选一个地区，分几次导出。' });
    const type = name.endsWith('.zip') ? 'application/zip' : XLSX_TYPE;
    if (!(content instanceof ValidationError)) download(name, content, type);
    else if (content !== CANCELLED) showError(content.message);
  }
  function sendBack(chosen: readonly TownshipCoverage[]) {
    const lists = notes ? buildSendBackLists(project.body, chosen, { anomalies: remarked, notes }) : [];
    const name = (lists.length === 1 && lists[0]?.fileName) || `${fileStem}退回清单.zip`;
    void exportFile('正在生成退回清单', name, (tasks, onProgress) => tasks.writeSendBacks(lists, onProgress));
  }
  function exportAll() {
    const sheets = coverageSheets(report);
    void exportFile('正在导出', `${fileStem}上报情况.xlsx`, (tasks) => tasks.writePlainWorkbook(sheets));
  }

  const page = Math.max(1, Math.min(Number(parameter('page')) || 1, Math.ceil(townships.length / PAGE_SIZE)));
  const setPage = (next: number) => change({ page: String(next) });
  const isEmpty = townships.length === 0;
  return (
    <>
      <div className="page roster no-print" aria-busy={!isReady}>
        <div className="page-head">
          <h1>上报情况</h1>
          <ButtonLink variant={rosters.length > 0 ? 'default' : 'primary'} to={`${routes.roster}/import`}>
            导入名录
          </ButtonLink>
          <PrintButton variant="default" disabled={isEmpty || !isCurrent} />
          <Button disabled={isEmpty || !isReady} onClick={exportAll}>
            导出上报情况
          </Button>
          <Button
            variant={rosters.length > 0 ? 'primary' : 'default'}
            disabled={!isReady || toSendBack.length === 0}
            onClick={() => sendBack(toSendBack)}
          >
            导出各乡镇的退回清单
          </Button>
        </div>
        <div className="filters">
          {regions.length > 1 && (
            <FilterSelect
              label="地区"
              all="全部地区"
              options={regions.filter(Boolean).map((code) => ({ value: code, label: regionName(code) }))}
              value={region ?? ''}
              onChange={(code) => change({ region: code, page: '' })}
            />
          )}
          <ComparisonSelect comparison={comparison} onChange={(compare) => change({ compare })} />
          {!isEmpty && <RosterSources rosters={rosters} />}
          <span className="filters-end">
            <Link to={routes.records}>返回记录</Link>
          </span>
        </div>
        {progress && <ProgressBar label="正在核算各条记录" progress={progress} />}
        {job && <ProgressBar {...job} />}
        {all && isEmpty && <p className="card empty">尚无名录，也没有记录。点击“导入名录”，列出应报的单位及其乡镇。</p>}
        {!isEmpty && (
          <div className="card table-scroll">
            <TownshipTable
              projectId={project.id}
              report={{ ...report, townships: townships.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE) }}
              hasRoster={rosters.length > 0}
              problemCounts={problemCounts}
              open={parameter('open')}
              onOpen={(open) => change({ open })}
              onSendBack={isReady ? (township) => sendBack([township]) : undefined}
            />
            <Pager current={page} pageSize={PAGE_SIZE} total={townships.length} onChange={setPage} />
          </div>
        )}
      </div>
      {printedAt && <CoverageSheet report={report} printedAt={printedAt} />}
    </>
  );
}
