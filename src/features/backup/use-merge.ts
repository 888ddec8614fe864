import { useEffect, useRef, useState } from 'react';
import { type Progress, ValidationError } from '../../engine/calc';
import type { Merged } from '../../storage/sync/backup/merge';
import type { MergeChoice, MergeChoices } from '../../storage/sync/backup/plan';
import type { BackupPreview, ProjectPreview } from '../../storage/sync/backup/preview';
import { useJob } from '../../ui/data/use-job';
import { CANCELLED, type WorkerSession, openWorker } from '../../worker/in-worker';

const UNREADABLE = '无法读取该文件：它可能太大，或已损坏。本机的记录未变。请让对方按项目分别备份后再试。';
const NOT_MERGED = '合并失败，本机的记录未变。可能是磁盘空间不足，请清理后重试。';

interface Open {
  readonly name: string;
  readonly preview: BackupPreview;
  /** Only the user's own choices: a receiver that was merely proposed must move no record. */
  readonly choices: MergeChoices;
}

/** A file from its opening to its merge. One worker holds it all the while. */
export function useMerge() {
  const { job, run } = useJob();
  const session = useRef<WorkerSession>(undefined);
  const [open, setOpen] = useState<Open>();
  const [outcome, setOutcome] = useState<Merged | ValidationError>();
  useEffect(() => () => session.current?.stop(), []);

  function close(ending?: Merged | ValidationError) {
    session.current?.stop();
    session.current = undefined;
    setOpen(undefined);
    setOutcome(ending === CANCELLED ? undefined : ending);
  }

  async function read(file: File) {
    close();
    const worker = (session.current = openWorker());
    const preview = await run('正在检查文件', ({ onProgress, signal }) => {
      signal.addEventListener('abort', worker.stop);
      return worker.run((tasks, progress) => tasks.openBackup(file, progress), { onProgress, failure: UNREADABLE });
    });
    if (preview instanceof ValidationError) close(preview);
    else setOpen({ name: file.name, preview, choices: new Map() });
  }

  async function choose(project: string, choice: MergeChoice) {
    const worker = session.current;
    if (!open || !worker) return;
    const isOnSettings = typeof choice === 'object' && 'settings' in choice;
    const earlier = open.choices.get(project);
    const id = typeof earlier === 'object' ? earlier.id : undefined;
    const choices = new Map(open.choices).set(project, isOnSettings ? { ...choice, id } : choice);
    const answered = (each: ProjectPreview): ProjectPreview =>
      isOnSettings
        ? { ...each, settings: each.settings && { ...each.settings, choice: choice.settings } }
        : { ...each, receiver: choice, question: undefined };
    const projects = open.preview.projects.map((each) => (each.id === project ? answered(each) : each));
    const asked = { ...open, choices, preview: { ...open.preview, projects } };
    setOpen(asked);
    const compare = () => worker.run((tasks) => tasks.previewMerge(choices), { failure: UNREADABLE });
    const preview = await run('正在比较', compare, false);
    if (preview instanceof ValidationError) close(preview);
    // Unless the user has chosen again meanwhile.
    else setOpen((now) => (now === asked ? { ...asked, preview } : now));
  }

  async function confirm(takesAuthor: boolean) {
    const worker = session.current;
    if (!open || !worker) return;
    // Leaving the page must not stop it: the user would not know whether it had committed.
    session.current = undefined;
    const { choices } = open;
    const options = { writes: true, failure: NOT_MERGED };
    const merge = ({ onProgress }: { readonly onProgress: Progress }) =>
      worker.run((tasks, progress) => tasks.merge(choices, takesAuthor, progress), { ...options, onProgress });
    const merged = await run('正在合并', merge, false);
    worker.stop();
    close(merged);
  }

  return { job, open, outcome, read, choose, confirm, close };
}
