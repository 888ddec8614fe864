import { Alert } from 'antd';
import { useMemo, useState } from 'react';
import { Link } from 'react-router';
import { formatCount, ValidationError } from '../../engine/calc';
import { projectName, type RowAnswers } from '../../engine/records';
import type { ImportChoices } from '../../files/import/dropped';
import { MAX_FILE_MB, MAX_TABLE_ROWS } from '../../files/spreadsheet/read/size-limit';
import { blankProject, currentProject } from '../../storage/records/projects';
import type { Imported } from '../../storage/sync/import/import-files';
import { Button } from '../../ui/controls/button';
import { FileDrop } from '../../ui/controls/file-drop';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { CANCELLED } from '../../worker/in-worker';
import { DeclaredNotice, findDeclaredFiles } from './declared-notice';
import { ImportPreview } from './import-preview';
import { LeaveGuard } from './leave-guard';
import { PastImports } from './past-imports';
import { Sheets } from './sheets';
import { Templates } from './templates';
import { type NamedFile, useImport } from './use-import';
import { WaitingNotice } from './waiting-page';
import { WaitingRows } from './waiting-rows';
import './import.css';

const HINT = `xlsx、xls、WPS 或 CSV，可以一次选几个。每个文件最多 ${MAX_FILE_MB} MB、${MAX_TABLE_ROWS / 10_000} 万行。先预览，确认后才保存。`;
const WAITING_HINT = '现在不决定也可以导入，这些行将暂存待定。';
const STOPPED = '已取消。导入不会只保存一部分；下方“导入过的文件”中未列出本次导入的，即未保存。';

function withUniqueName(file: File, taken: ReadonlySet<string>): NamedFile {
  let name = file.name;
  for (let count = 2; taken.has(name); count++) name = `${file.name}（${count}）`;
  return { name, file };
}

const successText = ({ records, waiting }: Imported) => (
  <>
    已导入 {formatCount(records + waiting)} 条记录。下一步：
    <Link to={routes.records}>审核记录</Link>、<Link to={routes.roster}>退回有误的记录</Link>、
    <Link to={routes.totals}>查看汇总</Link>，或<Link to={routes.home}>返回首页</Link>。
  </>
);

async function loadTarget() {
  const row = await currentProject();
  return { projectId: row?.id, project: row?.body ?? blankProject() };
}

function Importer({ current }: { readonly current: Awaited<ReturnType<typeof loadTarget>> }) {
  // Once files are chosen, the project is pinned, even if another window switches projects.
  const [pinned, setPinned] = useState<typeof current>();
  const { projectId, project } = pinned ?? current;
  const [files, setFiles] = useState<readonly NamedFile[]>([]);
  const [chosen, setChosen] = useState<Partial<ImportChoices>>({});
  const [outcome, setOutcome] = useState<Imported | ValidationError>();
  const [declaredLeft, setDeclaredLeft] = useState<readonly File[]>([]);
  const [isConfirmed, setConfirmed] = useState(false);
  const request = useMemo(
    () => ({ files, projectId, choices: { forms: [], columns: [], region: project.region, ...chosen } }),
    [files, chosen, projectId, project.region],
  );
  const { preview, isReading, isStoring, progress, store, stop } = useImport(request);

  const choose = (choices: Partial<ImportChoices>) => setChosen({ ...chosen, ...choices });
  function addFile(file: File) {
    setOutcome(undefined);
    setPinned({ projectId, project });
    setFiles((others) => [...others, withUniqueName(file, new Set(others.map(({ name }) => name)))]);
  }
  function clear() {
    setFiles([]);
    setChosen({});
    setPinned(undefined);
  }
  async function confirm(declined: readonly string[] | 'all') {
    setConfirmed(true);
    const result = await store(declined);
    setConfirmed(false);
    setDeclaredLeft(result instanceof ValidationError ? [] : findDeclaredFiles(plan, files));
    setOutcome(result === CANCELLED ? new ValidationError(STOPPED) : result);
    // A failure ends the worker, so the files are previewed again.
    if (result instanceof ValidationError && result !== CANCELLED) choose({});
    else clear();
  }

  function answer(answers: Readonly<Record<string, RowAnswers>>) {
    const added = Object.entries(answers).map(([id, each]) => [id, { ...chosen.answers?.[id], ...each }] as const);
    choose({ answers: { ...chosen.answers, ...Object.fromEntries(added) } });
  }

  const plan = preview instanceof ValidationError ? undefined : preview;
  const shown = plan?.project ?? project;
  const answered = Object.keys(chosen.answers ?? {}).length;
  const isBusy = isReading || isStoring;
  const resetButton = (
    <Button size="small" onClick={() => choose({ answers: undefined })}>
      重新决定
    </Button>
  );
  const questions = plan && (
    <>
      {answered > 0 && (
        <Alert type="info" title={`已对 ${formatCount(answered)} 行作了决定，导入时一并保存。`} action={resetButton} />
      )}
      <WaitingRows rows={plan.waiting} isBusy={isBusy} onAnswer={answer} hint={WAITING_HINT} />
    </>
  );
  return (
    <div className="page import">
      <div className="page-head">
        <h1>导入表格</h1>
        <span className="muted">
          导入到“{projectName(shown)}”（{shown.year} 年的数据）。年度不符的，请先在
          <Link to={routes.projects}>项目</Link>页新建或切换项目。
        </span>
      </div>
      <LeaveGuard isStoring={isConfirmed} hasFailed={outcome instanceof ValidationError} />
      {outcome && !(outcome instanceof ValidationError) && (
        <Alert type="success" showIcon title={successText(outcome)} />
      )}
      {files.length === 0 && projectId && <WaitingNotice projectId={projectId} />}
      {outcome instanceof ValidationError && <Alert type="warning" showIcon title={outcome.message} />}
      <DeclaredNotice
        files={files.length === 0 && outcome ? declaredLeft : findDeclaredFiles(plan, files)}
        isEarly={plan !== undefined && plan.counts.new + plan.counts.changed > 0}
      />
      <section className="card import-drop">
        <FileDrop
          multiple
          title={files.length > 0 ? '添加文件：拖到此处，或点击选择' : '把填好的表格拖到此处，或点击选择'}
          hint={HINT}
          isBusy={isStoring}
          onFile={addFile}
        />
        {/* It stays mounted, or the buttons' styles would be generated again just as a large import ends. */}
        <div hidden={files.length > 0}>
          <Templates />
        </div>
      </section>
      {isStoring && <ProgressBar label="正在保存" progress={progress} onCancel={stop} />}
      {isReading && !isStoring && <ProgressBar label="正在读取" progress={progress} onCancel={clear} />}
      {preview instanceof ValidationError && !isBusy && (
        <Alert type="error" showIcon title={preview.message} closable={{ onClose: clear }} />
      )}
      {plan && (
        <fieldset className="import-preview" disabled={isStoring} aria-busy={isBusy} aria-label="预览">
          <ImportPreview
            preview={plan}
            questions={questions}
            isBusy={isBusy}
            onConfirm={(declined) => void confirm(declined)}
            onDiscard={clear}
          >
            <Sheets preview={plan} choices={request.choices} onChoose={choose} />
          </ImportPreview>
        </fieldset>
      )}
      {files.length === 0 && <PastImports onUndo={() => setOutcome(undefined)} />}
    </div>
  );
}

export function Import() {
  useTitle('导入');
  const current = useStored(loadTarget);
  return current && <Importer current={current} />;
}
