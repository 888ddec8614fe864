import { Radio } from 'antd';
import { useMemo, useState } from 'react';
import { Link, useLocation } from 'react-router';
import { mayHaveRivalEditions, projectEdition, type Summary } from '../../engine/aggregate';
import { getOwn, isList, ValidationError } from '../../engine/calc';
import { EDITION_LABELS, EDITIONS } from '../../engine/methods';
import { type Project, projectName } from '../../engine/records';
import type { EntityRow } from '../../storage/db/database';
import { Button } from '../../ui/controls/button';
import { NoRecords } from '../../ui/controls/no-records';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { Select } from '../../ui/controls/select';
import { chosenComparison } from '../../ui/data/use-comparison';
import { useJob } from '../../ui/data/use-job';
import { useCurrentListing } from '../../ui/data/use-listing';
import { download } from '../../ui/download';
import { formatDate } from '../../ui/format-time';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import type { Exported, ExportFormat } from '../../worker/export-tasks';
import { CANCELLED } from '../../worker/in-worker';
import { FORMAT_ORDER, FORMATS, groupByMethod, listExportNotes, validateFormat, withCounter } from './choices';
import './export.css';

const JOB_OPTIONS = { failure: '导出失败，记录未受影响。可能是内存不够：请关闭其他程序，或分批导出。' };
const ALL = '';
const MAX_NAMES = 20;

const optionLabel = (title: string, records: readonly Summary[]) => `${title}（${withCounter(records.length)}）`;

interface ExportResult extends Omit<Exported, 'file'> {
  readonly name: string;
  readonly format: ExportFormat;
}

function Outcome({ outcome }: { readonly outcome: ExportResult | ValidationError }) {
  if (outcome === CANCELLED) return <p>已取消，未生成文件。</p>;
  if (outcome instanceof ValidationError) return <p className="finding finding-error">{outcome.message}</p>;
  const { name, format, count, leftOut } = outcome;
  return (
    <>
      {count > 0 && (
        <p>
          已导出 {withCounter(count)}记录：{name}。请到浏览器的下载文件夹中查看。报出之后，请再
          <Link to={routes.backup}>备份一次</Link>。
        </p>
      )}
      {leftOut.length > 0 && (
        <p className="finding finding-warning">
          <span>
            {withCounter(leftOut.length)}记录未导出：
            {format === 'inputs'
              ? '它们含有表格放不下的内容（改用的系数、核查结论、系数包的行或自加的污染物），与同一单位的另一条分不开，或者无法打开。请改用工作簿或备份。'
              : '它们无法打开，或刚被删除。'}
            {leftOut.slice(0, MAX_NAMES).map((each, index) => (
              <span key={each.id}>
                {index > 0 && '、'}
                <Link to={routes.record(each.id)}>{each.name}</Link>
              </span>
            ))}
            {leftOut.length > MAX_NAMES && ' 等'}
          </span>
        </p>
      )}
    </>
  );
}

interface Props {
  readonly project: EntityRow<Project>;
  readonly records: readonly Summary[];
  /** Whether the records were selected in the list. */
  readonly isSelection: boolean;
}

function ExportForm({ project, records, isSelection }: Props) {
  const [format, setFormat] = useState<ExportFormat>('workbook');
  const [method, setMethod] = useState(ALL);
  // The totals page passes its edition, so that the workbook matches the figures that were on screen.
  const [wanted, setEdition] = useState(getOwn(useLocation().state, 'edition'));
  const edition = EDITIONS.find((each) => each === wanted) ?? projectEdition(project.body, records);
  const { job, runTask } = useJob();
  const isBusy = job !== undefined;
  const [outcome, setOutcome] = useState<ExportResult | ValidationError>();

  const groups = useMemo(() => groupByMethod(records), [records]);
  const group = groups.find(({ id }) => id === method);
  const chosen = group?.records ?? records;
  const error = validateFormat(format, group ? [group] : groups);
  const notes = useMemo(() => (error ? [error] : listExportNotes(format, chosen)), [error, format, chosen]);

  async function run() {
    if (job) return;
    const now = new Date();
    const time = `${formatDate(now.getTime())} ${now.toTimeString().slice(0, 5)}`;
    const request = {
      projectId: project.id,
      ids: chosen.map(({ id }) => id),
      format,
      edition,
      time,
      compare: chosenComparison(project.id),
    };
    const title = (group ?? (format === 'inputs' ? groups[0] : undefined))?.title;
    // A CSV has no title, so an import can only read the year from its name.
    const [projectTitle, year] = [projectName(project.body), project.body.year.trim()];
    const prefix = projectTitle.includes(year) ? projectTitle : `${year} 年度 ${projectTitle}`;
    const name = [prefix, title, FORMATS[format].ending].filter(Boolean).join(' ');
    setOutcome(undefined);
    const result = await runTask('正在导出', (tasks, report) => tasks.exportRecords(request, report), JOB_OPTIONS);
    if (result instanceof ValidationError) return setOutcome(result);
    const { file, ...rest } = result;
    if (rest.count > 0) download(name, file, file.type);
    return setOutcome({ ...rest, name, format });
  }

  return (
    <section className="card">
      <h2>导出范围</h2>
      <div className="export-scope">
        <label htmlFor="export-method">核算对象</label>
        <Select
          id="export-method"
          options={groups.map((each) => ({ value: each.id, label: optionLabel(each.title, each.records) }))}
          value={group?.id ?? ALL}
          disabled={isBusy}
          onChange={setMethod}
        >
          <option value={ALL}>{optionLabel(isSelection ? '勾选的全部' : '全部', records)}</option>
        </Select>
        {isSelection ? (
          <Link to={routes.export} replace>
            改为整个项目
          </Link>
        ) : (
          <span className="muted">
            只要其中几条的，请到<Link to={routes.records}>记录</Link>页勾选。
          </span>
        )}
      </div>
      <h2 id="export-format">导出格式</h2>
      <Radio.Group
        className="export-formats"
        name="format"
        aria-labelledby="export-format"
        value={format}
        disabled={isBusy}
      >
        {FORMAT_ORDER.map((each) => (
          <Radio key={each} value={each} onChange={() => setFormat(each)}>
            {FORMATS[each].label}
            <span className="muted">{FORMATS[each].hint}</span>
          </Radio>
        ))}
      </Radio.Group>
      {format === 'workbook' && !group && mayHaveRivalEditions(groups.map(({ id }) => id)) && (
        <div className="export-scope">
          <label htmlFor="export-edition">优先采用</label>
          <Select
            id="export-edition"
            options={EDITIONS.map((value) => ({ value, label: EDITION_LABELS[value] }))}
            value={edition}
            disabled={isBusy}
            onChange={setEdition}
          />
        </div>
      )}
      {notes.length > 0 && (
        <ul className="export-remarks">
          {notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      <Button variant="primary" disabled={error !== undefined || isBusy} onClick={() => void run()}>
        导出 {withCounter(chosen.length)}记录
      </Button>
      {job && <ProgressBar {...job} />}
      <output className="export-outcome">{outcome && <Outcome outcome={outcome} />}</output>
    </section>
  );
}

export function Export() {
  useTitle('导出');
  const { project, records: listed, progress } = useCurrentListing();
  const ids = getOwn(useLocation().state, 'ids');
  const records = useMemo(() => {
    const selected = isList(ids) ? new Set(ids) : undefined;
    return listed?.filter(({ id, isDeleted }) => !isDeleted && (selected?.has(id) ?? true));
  }, [listed, ids]);

  return (
    <div className="page export">
      <div className="page-head">
        <h1>导出</h1>
        <span className="muted">
          {project && `${projectName(project.body)}。`}导出的文件用于上报和查阅，不能代替备份。
        </span>
      </div>
      {!records && <ProgressBar label="正在读取记录" progress={progress} />}
      {records?.length === 0 &&
        (isList(ids) ? (
          <p className="card empty">
            勾选的记录已不在当前项目中。请到<Link to={routes.records}>记录</Link>页重新勾选。
          </p>
        ) : (
          <NoRecords />
        ))}
      {project && records && records.length > 0 && (
        <ExportForm key={project.id} project={project} records={records} isSelection={isList(ids)} />
      )}
    </div>
  );
}
