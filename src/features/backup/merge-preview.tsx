import { Alert, Checkbox } from 'antd';
import { useEffect, useRef, useState } from 'react';
import { formatCount } from '../../engine/calc';
import { DATABASE_VERSION } from '../../engine/records';
import type { BackupPreview } from '../../storage/sync/backup/preview';
import { Button } from '../../ui/controls/button';
import { ProgressBar } from '../../ui/controls/progress-bar';
import { formatTime } from '../../ui/format-time';
import { Warning } from './card';
import { MergeChanges, MergeDuplicates } from './changes';
import { Receivers } from './receivers';
import { authorText } from './texts';
import type { useMerge } from './use-merge';

interface Props {
  readonly name: string;
  readonly preview: BackupPreview;
  readonly merging: ReturnType<typeof useMerge>;
}

export function MergePreview({ name, preview, merging: { job, choose, confirm, close } }: Props) {
  const { about, changesAnything, isUndecided, offeredAuthor } = preview;
  const [takesAuthor, setTakesAuthor] = useState(true);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  return (
    <div className="page backup">
      <div className="page-head">
        <h1 ref={heading} tabIndex={-1}>
          合并前的预览
        </h1>
        {job && <ProgressBar {...job} />}
        <Button disabled={Boolean(job)} onClick={() => close()}>
          {changesAnything || isUndecided ? '取消' : '返回'}
        </Button>
        <Button
          variant="primary"
          disabled={Boolean(job) || !changesAnything || isUndecided}
          onClick={() => void confirm(takesAuthor)}
        >
          确认合并
        </Button>
      </div>
      <p className="muted">
        {name}，{authorText(about.author)}，{formatTime(about.time)}
        （按对方的时钟）。文件完好。点击“确认合并”之前，本机的记录不会改变。
      </p>
      {!changesAnything && !isUndecided && !job && (
        <Alert type="info" showIcon title="要接收的内容本机都已有了，不需要合并。" />
      )}
      {about.databaseVersion > DATABASE_VERSION && (
        <Warning title="这些记录是较新的版本存的。本版本只接收它认识的内容，算得的结果可能不同；建议改用较新的版本打开。" />
      )}
      {about.damaged > 0 && (
        <Warning
          title={`生成该备份时，那台电脑上有 ${formatCount(about.damaged)} 处数据已损坏，已尽量按修改历史补上。如有缺失，请再合并一份较早的备份。`}
        />
      )}
      {offeredAuthor && (
        <Checkbox checked={takesAuthor} onChange={({ target }) => setTakesAuthor(target.checked)}>
          这是我自己的备份：本机使用人仍记为“{offeredAuthor}”
        </Checkbox>
      )}
      <Receivers preview={preview} onChoose={(project, choice) => void choose(project, choice)} />
      <MergeDuplicates preview={preview} />
      <MergeChanges preview={preview} />
    </div>
  );
}
