import { useEffect, useState } from 'react';
import { ValidationError } from '../../engine/calc';
import { DATABASE_VERSION } from '../../engine/records';
import { readRawDatabase } from '../../storage/db/database';
import { backupName } from '../../storage/sync/backup/file-name';
import { Button } from '../../ui/controls/button';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { useJob } from '../../ui/data/use-job';
import { download } from '../../ui/download';
import { CANCELLED } from '../../worker/in-worker';
import { OutcomeAlert } from './card';

const NOT_READ = '无法读取本机的记录。它们没有被改动，请改用较新的版本打开。';

/** What can still be done when this build cannot write to the database. */
export function NoStorage() {
  const [version, setVersion] = useState<number>();
  const { job, runTask } = useJob();
  const [outcome, setOutcome] = useState<string | ValidationError>();
  useEffect(() => {
    void readRawDatabase(({ verno }) => Math.floor(verno))
      .catch(() => undefined)
      .then((found) => setVersion(found ?? 0));
  }, []);

  async function exportAll() {
    const backup = await runTask('正在导出', (tasks, progress) => tasks.exportAsFound(progress), { failure: NOT_READ });
    if (backup instanceof ValidationError) return setOutcome(backup === CANCELLED ? undefined : backup);
    const name = backupName('产排污核算导出');
    download(name, backup.bytes, 'application/octet-stream');
    return setOutcome(`已把“${name}”交给浏览器下载。请用较新的版本，在“备份”页打开它。`);
  }

  if (version === undefined) return null;
  return (
    <div className="page backup">
      <div className="page-head">
        <h1>备份与合并</h1>
      </div>
      {version === 0 ? (
        <p className="card empty">
          当前浏览器不允许本软件存储数据，所以没有可备份的内容，也不能恢复或合并。正在填的记录可以“另存为文件”，以后换普通窗口或其他浏览器，在这一页打开它。
        </p>
      ) : (
        <section className="card">
          <h2>{version > DATABASE_VERSION ? '本机的记录是较新的版本存的' : '本机的记录当前为只读'}</h2>
          <p>本版本不会改动它们，也不能恢复或合并。可以把它们原样导出成一个备份文件，带到别处。</p>
          <Button variant="primary" disabled={Boolean(job)} onClick={() => void exportAll()}>
            导出全部数据
          </Button>
          {job && <ProgressBar {...job} />}
          <OutcomeAlert outcome={outcome} />
        </section>
      )}
    </div>
  );
}
