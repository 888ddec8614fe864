import { Alert } from 'antd';
import { useCallback, useEffect, useMemo, useState } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { formatCount, getOwn, isList, ValidationError } from '../../engine/calc';
import { comparableYear, projectName } from '../../engine/records';
import { writeDeclaredTemplate } from '../../files/export/declared';
import { XLSX_TYPE } from '../../files/export/plain-workbook';
import { listFirms } from '../../files/import/declared/firms';
import { type DeclaredAnswers, planDeclared, toContent } from '../../files/import/declared/plan';
import type { DeclaredFile } from '../../files/import/declared/read';
import { readFileBytes, SMALL_LIMITS } from '../../files/spreadsheet/read/size-limit';
import { loadDeclarations } from '../../storage/records/declarations';
import { Button, ButtonLink } from '../../ui/controls/button';
import { FileDrop } from '../../ui/controls/file-drop';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useJob } from '../../ui/data/use-job';
import { useStored } from '../../ui/data/use-stored';
import { download } from '../../ui/download';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { inWorker } from '../../worker/in-worker';
import type { ProjectProps } from './deviation-list';
import { DeclaredPreview } from './import-preview';

const HINT = 'Excel、WPS 或 CSV。每个单位一行，列名如“化学需氧量排放量（吨）”；也可以每个单位的每种污染物一行。';

interface Opened {
  readonly of: readonly File[];
  readonly files: readonly DeclaredFile[];
  readonly errors: readonly string[];
}

async function openFiles(of: readonly File[], signal: AbortSignal): Promise<Opened> {
  const opened = await Promise.all(
    of.map(async (file) => {
      const bytes = await readFileBytes(file, SMALL_LIMITS);
      const sheets =
        bytes instanceof ValidationError ? bytes : await inWorker((tasks) => tasks.readSheets(bytes), { signal });
      return { name: file.name, sheets };
    }),
  );
  return {
    of,
    files: opened.flatMap(({ name, sheets }) => (sheets instanceof ValidationError ? [] : { name, sheets })),
    errors: opened.flatMap(({ name, sheets }) =>
      sheets instanceof ValidationError ? `${name}：${sheets.message}` : [],
    ),
  };
}

/** The chosen files and their sheets. The ordinary import passes its own on in the location's state. */
function useFiles() {
  const passed = getOwn(useLocation().state, 'files');
  const [chosen, choose] = useState<readonly File[]>(
    isList(passed) ? passed.filter((each) => each instanceof File) : [],
  );
  const [opened, setOpened] = useState<Opened>();
  useEffect(() => {
    const wanted = new AbortController();
    void openFiles(chosen, wanted.signal).then((next) => !wanted.signal.aborted && setOpened(next));
    return () => wanted.abort();
  }, [chosen]);
  return { opened: opened?.of === chosen ? opened : undefined, choose };
}

export function DeclaredImport({ project: { id, body }, records }: ProjectProps) {
  const { opened, choose } = useFiles();
  const [answers, setAnswers] = useState<DeclaredAnswers>({});
  const { job, runTask } = useJob();
  const { offerUndo, showError, showSuccess } = useFeedback();
  const navigate = useNavigate();
  const firms = useMemo(() => listFirms(records), [records]);
  const bySubject = useStored(useCallback(() => loadDeclarations(id), [id]));
  const year = comparableYear(body);
  const plan = useMemo(
    () =>
      opened?.files.length && bySubject ? planDeclared(opened.files, { year, firms, bySubject }, answers) : undefined,
    [opened, year, firms, bySubject, answers],
  );

  function open(files: readonly File[]) {
    setAnswers({});
    choose(files);
  }
  async function undo(batchId: string) {
    const result = await inWorker((tasks) => tasks.undoBatch(batchId), { writes: true });
    return result instanceof ValidationError ? showError(result.message) : showSuccess('已撤销导入');
  }
  async function store() {
    const figures = plan?.changes.map(toContent) ?? [];
    const about = { projectId: id, title: `${opened?.files.map(({ name }) => name).join('、')}（企业填报值）` };
    const options = { writes: true };
    const batchId = await runTask(
      '正在保存',
      (tasks, report) => tasks.importDeclared(about, figures, report),
      options,
      false,
    );
    if (batchId instanceof ValidationError) return showError(batchId.message);
    await navigate(routes.declared, { replace: true });
    return offerUndo(`已导入 ${formatCount(figures.length)} 项企业填报值`, () => void undo(batchId));
  }
  async function saveTemplate() {
    const bytes = await writeDeclaredTemplate(`${year} 年度企业填报值`, firms);
    download(`${year} 年度企业填报值导入模板.xlsx`, bytes, XLSX_TYPE);
  }

  return (
    <div className="page declared-page">
      <div className="page-head">
        <h1>导入企业填报值</h1>
        <span className="muted">
          导入到“{projectName(body)}”中已有记录的 {formatCount(firms.length)} 个单位，不改变核算结果。
        </span>
        <Button disabled={firms.length === 0} onClick={() => void saveTemplate()}>
          下载模板
        </Button>
        <ButtonLink to={routes.declared}>返回填报值审核</ButtonLink>
      </div>
      <div hidden={plan !== undefined}>
        <FileDrop
          multiple
          title="把企业填报值表拖到此处，或点击选择"
          hint={HINT}
          isBusy={!opened}
          onFile={(_, all) => open(all)}
        />
      </div>
      {job && <ProgressBar {...job} />}
      {opened?.errors.map((error) => (
        <Alert key={error} type="error" showIcon title={error} />
      ))}
      {plan && (
        <DeclaredPreview
          plan={plan}
          answers={answers}
          isBusy={job !== undefined}
          onAnswer={(key, answer) => setAnswers({ ...answers, [key]: answer })}
          onConfirm={() => void store()}
          onDiscard={() => open([])}
        />
      )}
    </div>
  );
}
