import { Alert } from 'antd';
import { useRef, useState } from 'react';
import { Scope } from '../../../engine/calc/inputs/scope';
import { ValidationError } from '../../../engine/calc/text';
import { isInlet, streamOf } from '../../../engine/methods';
import { analyseSheet, type SheetAnalysis } from '../../../files/hourly/analyse-sheet';
import { readFileBytes, SMALL_LIMITS } from '../../../files/spreadsheet/read/size-limit';
import { readSetting } from '../../../storage/db/settings';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { FileDrop } from '../../../ui/controls/file-drop';
import { ImportAccount } from '../../../ui/working/hourly/import-account';
import { inWorker } from '../../../worker/in-worker';
import { HourlyImport } from './import';
import './hourly.css';

async function sheetsIn(file: File) {
  const bytes = await readFileBytes(file, SMALL_LIMITS);
  return bytes instanceof ValidationError ? bytes : inWorker((tasks) => tasks.readSheets(bytes));
}

/** Takes a record's hourly files. Nothing is stored until the user has seen how they were read. */
export function HourlyFile() {
  const { dossier, method, resolved } = useOpenRecord().assessment;
  const { attach } = useActions();
  const { hourly, input } = dossier.record;
  const scope = new Scope(method.fields, input);
  const { medium } = streamOf(scope);
  const side = isInlet(scope) ? '进口' : '排口';
  const [surveys, setSurveys] = useState<readonly SheetAnalysis[]>([]);
  const [layouts, setLayouts] = useState('');
  const [refusals, setRefusals] = useState<readonly string[]>([]);
  const [waiting, setWaiting] = useState(0);
  /** The files chosen since the dialog last closed. Those of an earlier batch are dropped. */
  const batch = useRef({ queue: Promise.resolve() });

  async function read(file: File, own: typeof batch.current) {
    if (batch.current !== own) return;
    // Where nothing can be stored, there are no layouts either.
    const [sheets, stored] = await Promise.all([sheetsIn(file), readSetting('hourlyLayouts').catch(() => '')]);
    if (batch.current !== own) return;
    if (sheets instanceof ValidationError) setRefusals((before) => [...before, `${file.name}：${sheets.message}`]);
    else {
      const nameOf = (sheet: string) => (sheets.length > 1 ? `${file.name}［${sheet}］` : file.name);
      const added = sheets.map((sheet) =>
        analyseSheet({ ...sheet, name: nameOf(sheet.name), file: file.name }, medium, side),
      );
      setLayouts(stored);
      setSurveys((before) => [...before, ...added]);
    }
    setWaiting((count) => count - 1);
  }
  function take(file: File) {
    const own = batch.current;
    setRefusals([]);
    setWaiting((count) => count + 1);
    // One at a time: twelve workers at once would be too much for an old laptop.
    own.queue = own.queue.then(() => read(file, own));
  }
  function close() {
    batch.current = { queue: Promise.resolve() };
    setSurveys([]);
    setRefusals([]);
    setWaiting(0);
  }

  const drop = (title: string, hint: string) => (
    <div className="hourly-drop">
      {refusals.map((refusal) => (
        <Alert key={refusal} type="error" title={refusal} />
      ))}
      <FileDrop multiple title={title} hint={hint} isBusy={waiting > 0} onFile={take} />
    </div>
  );
  const isLost = hourly && resolved.input.readings === undefined;
  return (
    <div className="hourly-file">
      <ImportAccount of={hourly} />
      {isLost && (
        <p className="finding-error">
          {hourly.medium === medium
            ? '这台电脑上没有这些数据。请重新导入原来的文件。'
            : `这些数据是按${hourly.medium}导入的，不能用于${medium}。请改回监测对象，或重新导入。`}
        </p>
      )}
      {hourly && (
        <Button size="small" onClick={() => attach()}>
          移除这些数据
        </Button>
      )}
      {drop(
        hourly ? '补充或更换文件：拖到这里，或点击选择' : '把文件拖到这里，或点击选择',
        'Excel 或 CSV，每小时一行。每月或每种污染物一个文件的，可以一次选上，也可以分几次导入。',
      )}
      {surveys.length > 0 && (
        <HourlyImport
          surveys={surveys}
          medium={medium}
          side={side}
          layouts={layouts}
          isBusy={waiting > 0}
          onClose={close}
        >
          {drop('再加文件', '')}
        </HourlyImport>
      )}
    </div>
  );
}
