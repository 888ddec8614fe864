import { Alert } from 'antd';
import { useRef, useState } from 'react';
import { Scope, ValidationError } from '../../../engine/calc';
import { isInlet, monitoredStream } from '../../../engine/methods';
import { analyseSheet, type SheetAnalysis } from '../../../files/hourly/analyse-sheet';
import { readFileBytes, SMALL_LIMITS } from '../../../files/spreadsheet/read/size-limit';
import { readSetting } from '../../../storage/db/settings';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { FileDrop } from '../../../ui/controls/file-drop';
import { ImportDetails } from '../../../ui/working/hourly/import-details';
import { inWorker } from '../../../worker/in-worker';
import { ImportDialog } from './import-dialog';
import './hourly.css';

async function readTables(file: File) {
  const bytes = await readFileBytes(file, SMALL_LIMITS);
  return bytes instanceof ValidationError ? bytes : inWorker((tasks) => tasks.readSheets(bytes));
}

/** Takes a record's hourly files. Nothing is stored until the user has seen how they were read. */
export function HourlyFile() {
  const { context, method, resolved } = useOpenRecord().assessment;
  const { attach } = useActions();
  const { hourly, input } = context.record;
  const scope = new Scope(method.fields, input);
  const { medium } = monitoredStream(scope);
  const side = isInlet(scope) ? '进口' : '排口';
  const [sheets, setSheets] = useState<readonly SheetAnalysis[]>([]);
  const [layouts, setLayouts] = useState('');
  const [errors, setErrors] = useState<readonly string[]>([]);
  const [pendingCount, setPendingCount] = useState(0);
  /** The files chosen since the dialog last closed. Those of an earlier batch are dropped. */
  const batch = useRef({ queue: Promise.resolve() });

  async function read(file: File, ownBatch: typeof batch.current) {
    if (batch.current !== ownBatch) return;
    // Where nothing can be stored, there are no layouts either.
    const [tables, stored] = await Promise.all([readTables(file), readSetting('hourlyLayouts').catch(() => '')]);
    if (batch.current !== ownBatch) return;
    if (tables instanceof ValidationError) setErrors((before) => [...before, `${file.name}：${tables.message}`]);
    else {
      const sheetTitle = (sheet: string) => (tables.length > 1 ? `${file.name}［${sheet}］` : file.name);
      const added = tables.map((sheet) =>
        analyseSheet({ ...sheet, name: sheetTitle(sheet.name), file: file.name }, medium, side),
      );
      setLayouts(stored);
      setSheets((before) => [...before, ...added]);
    }
    setPendingCount((count) => count - 1);
  }
  function enqueue(file: File) {
    const ownBatch = batch.current;
    setErrors([]);
    setPendingCount((count) => count + 1);
    // One at a time: twelve workers at once would be too much for an old laptop.
    ownBatch.queue = ownBatch.queue.then(() => read(file, ownBatch));
  }
  function close() {
    batch.current = { queue: Promise.resolve() };
    setSheets([]);
    setErrors([]);
    setPendingCount(0);
  }

  const isBusy = pendingCount > 0;
  const dropZone = (title: string, hint: string) => (
    <div className="hourly-drop">
      {errors.map((error) => (
        <Alert key={error} type="error" title={error} />
      ))}
      <FileDrop multiple title={title} hint={hint} isBusy={isBusy} onFile={enqueue} />
    </div>
  );
  const isLost = hourly && resolved.input.readings === undefined;
  return (
    <div className="hourly-file">
      <ImportDetails of={hourly} />
      {isLost && (
        <p className="finding-error">
          {hourly.medium === medium
            ? '本机没有这些数据。请重新导入原来的文件。'
            : `这些数据是按${hourly.medium}导入的，不能用于${medium}。请改回监测对象，或重新导入。`}
        </p>
      )}
      {hourly && (
        <Button size="small" onClick={() => attach()}>
          移除这些数据
        </Button>
      )}
      {dropZone(
        hourly ? '补充或更换文件：拖到此处，或点击选择' : '把文件拖到此处，或点击选择',
        'Excel 或 CSV，每小时一行。每月或每种污染物一个文件的，可以一次全选，也可以分几次导入。',
      )}
      {sheets.length > 0 && (
        <ImportDialog sheets={sheets} medium={medium} side={side} layouts={layouts} isBusy={isBusy} onClose={close}>
          {dropZone('添加文件', '')}
        </ImportDialog>
      )}
    </div>
  );
}
