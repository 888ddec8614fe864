import { Checkbox } from 'antd';
import { type ReactNode, useMemo, useState } from 'react';
import type { MonitoredMedium } from '../../../engine/methods';
import { describeHourlyImport, describeHourlyPeriod, importedPointOf } from '../../../files/hourly/account';
import type { SheetAnalysis } from '../../../files/hourly/analyse-sheet';
import type { HourlyChoices } from '../../../files/hourly/choices';
import { interpretHourly } from '../../../files/hourly/interpret';
import type { MonitorSide } from '../../../files/hourly/location-words';
import { loadHourlyChoices, saveHourlyChoices } from '../../../files/hourly/saved-choices';
import { writeSetting } from '../../../storage/db/settings';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Dialog } from '../../../ui/controls/dialog';
import { HourlyColumns } from './columns';
import { Doubts } from './doubts';
import { RemarkList } from './remarks';
import { Settings } from './settings';
import { Sources } from './sources';

interface Props {
  readonly surveys: readonly SheetAnalysis[];
  readonly medium: MonitoredMedium;
  readonly side: MonitorSide;
  /** What was chosen for earlier files, as it is stored. */
  readonly layouts: string;
  /** Set while further files are being read. */
  readonly isBusy: boolean;
  readonly onClose: () => void;
  /** The means to add files. */
  readonly children: ReactNode;
}

/** Shows how files were read, for the user to correct, before anything is stored. */
export function HourlyImport({ surveys, medium, side, layouts, isBusy, onClose, children }: Props) {
  const { project, record, readings: stored } = useOpenRecord().assessment.dossier;
  const year = project.year.trim();
  const { attach } = useActions();
  const [own, setOwn] = useState<HourlyChoices>({});
  const [recalls, setRecalls] = useState(true);
  const [keepsHeld, setKeepsHeld] = useState(true);
  const [ticked, setTicked] = useState<ReadonlyMap<SheetAnalysis, boolean>>(new Map());
  const taken = useMemo(
    () => surveys.filter((each) => each.blocks.length > 0 && (ticked.get(each) ?? !each.table.isHidden)),
    [surveys, ticked],
  );
  const context = `${medium} ${side}`;
  const recalled = useMemo(() => loadHourlyChoices(layouts, taken, context), [layouts, taken, context]);
  const choices = useMemo(() => ({ ...own, recalled: recalls ? recalled : undefined }), [own, recalls, recalled]);
  const rows = record.hourly?.medium === medium ? stored : undefined;
  const held = rows && keepsHeld ? record.hourly : undefined;
  const { outlet } = record;
  const read = useMemo(
    () =>
      interpretHourly(taken, medium, choices, { side, outlet, ...(held && { rows, point: importedPointOf(held) }) }),
    [taken, medium, choices, side, outlet, held, rows],
  );
  const { columns, questions, readings, unreadable, skipped } = read;
  // She accepts the very rows that she was shown, and no others.
  const shown = useMemo(() => unreadable.map(({ table, row, cause }) => [table.name, row, cause]).join(), [unreadable]);
  const [accepted, setAccepted] = useState<string>();
  const [question, ...further] = questions;
  const outside = readings.filter(({ time }) => !time.startsWith(year)).length;

  function confirm() {
    const tables = taken.map(({ table }) => table);
    attach({ about: describeHourlyImport(read, { medium, tables, choices, existing: held }), rows: readings });
    // Where nothing can be stored the page says so already, and the questions are only asked again.
    writeSetting('hourlyLayouts', saveHourlyChoices(layouts, taken, context, choices)).catch(() => {});
    onClose();
  }

  const footer = (
    <>
      <output className="hourly-outcome">
        {question ? (
          <span className="finding-error">
            {question}
            {further.length > 0 && `另有 ${further.length} 处要选。`}
          </span>
        ) : (
          `${held ? '连同已导入的，共' : '读出'} ${describeHourlyPeriod(read)}。`
        )}
        {!question && outside > 0 && (
          <span className="finding-warning">
            其中 {outside} 个不在核算年度（{year} 年）内，不会计入。
          </span>
        )}
      </output>
      {!question && unreadable.length > 0 && (
        <Checkbox
          checked={accepted === shown}
          onChange={({ target }) => setAccepted(target.checked ? shown : undefined)}
        >
          无法读取的 {unreadable.length} 行按缺失处理
        </Checkbox>
      )}
      <Button onClick={onClose}>取消</Button>
      <Button
        variant="primary"
        disabled={isBusy || question !== undefined || (unreadable.length > 0 && accepted !== shown)}
        onClick={confirm}
      >
        导入
      </Button>
    </>
  );
  return (
    <Dialog
      centered
      className="hourly-import"
      title={`核对${medium}小时数据的读法`}
      width={1120}
      mask={{ closable: false }}
      footer={footer}
      onClose={onClose}
    >
      <Sources
        surveys={surveys}
        taken={taken}
        onTake={(each, isTaken) => setTicked(new Map(ticked).set(each, isTaken))}
        heldCount={rows?.length ?? 0}
        keepsHeld={keepsHeld}
        onKeep={setKeepsHeld}
      >
        {children}
      </Sources>
      <Doubts read={read} choices={own} onChange={setOwn} />
      {unreadable.length > 0 && (
        <section className="hourly-unreadable" aria-label="无法读取的行">
          <h3>有 {unreadable.length} 行无法读取。可以改正文件后重新导入，或者按缺失处理</h3>
          <RemarkList remarks={unreadable} isAlone={taken.length === 1} />
        </section>
      )}
      {recalled && (
        <Checkbox className="hourly-recall" checked={recalls} onChange={({ target }) => setRecalls(target.checked)}>
          沿用上次为同样的表头所选的用途、单位和标记
        </Checkbox>
      )}
      {columns.length > 0 && (
        <>
          <HourlyColumns
            columns={columns}
            medium={medium}
            onChange={(key, role) => setOwn({ ...own, roles: new Map(own.roles).set(key, role) })}
          />
          <Settings read={read} choices={own} onChange={setOwn} />
        </>
      )}
      {skipped.length > 0 && (
        <details>
          <summary>跳过了 {skipped.length} 行标题、统计或重复的行</summary>
          <RemarkList remarks={skipped} isAlone={taken.length === 1} />
        </details>
      )}
    </Dialog>
  );
}
