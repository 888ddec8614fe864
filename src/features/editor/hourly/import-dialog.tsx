import { Checkbox } from 'antd';
import { type ReactNode, useMemo, useState } from 'react';
import type { MonitoredMedium } from '../../../engine/methods';
import { describeHourlyImport, describeHourlyPeriod, importedPointOf } from '../../../files/hourly/account';
import type { SheetAnalysis } from '../../../files/hourly/analyse-sheet';
import type { HourlyChoices } from '../../../files/hourly/choices';
import type { ColumnRole } from '../../../files/hourly/headings';
import { interpretHourly } from '../../../files/hourly/interpret';
import type { MonitorSide } from '../../../files/hourly/location-words';
import { loadHourlyChoices, saveHourlyChoices } from '../../../files/hourly/saved-choices';
import { writeSetting } from '../../../storage/db/settings';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Dialog } from '../../../ui/controls/dialog';
import { HourlyColumns } from './columns';
import { OpenQuestions } from './open-questions';
import { RowNoteList } from './row-notes';
import { Settings } from './settings';

interface Props {
  readonly sheets: readonly SheetAnalysis[];
  readonly medium: MonitoredMedium;
  readonly side: MonitorSide;
  /** What was chosen for earlier files, as it is stored. */
  readonly layouts: string;
  /** Set while further files are being read. */
  readonly isBusy: boolean;
  readonly onClose: () => void;
  /** The drop zone for more files. */
  readonly children: ReactNode;
}

function describeSheet({ blocks, table, titles }: SheetAnalysis): string {
  if (blocks.length === 0) return '没有小时数据';
  if (table.isHidden) return '该工作表是隐藏的';
  return [...new Set(titles.slice(0, 3).flatMap(({ cells }) => cells))].join(' ');
}

/** Shows how files were read, for the user to correct, before anything is stored. */
export function ImportDialog({ sheets, medium, side, layouts, isBusy, onClose, children }: Props) {
  const { project, record, readings: stored } = useOpenRecord().assessment.context;
  const year = project.year.trim();
  const { attach } = useActions();
  const [ownChoices, setOwnChoices] = useState<HourlyChoices>({});
  const [usesSaved, setUsesSaved] = useState(true);
  const [keepsExisting, setKeepsExisting] = useState(true);
  const [ticked, setTicked] = useState<ReadonlyMap<SheetAnalysis, boolean>>(new Map());
  const selected = useMemo(
    () => sheets.filter((each) => each.blocks.length > 0 && (ticked.get(each) ?? !each.table.isHidden)),
    [sheets, ticked],
  );
  const layoutKey = `${medium} ${side}`;
  const recalled = useMemo(() => loadHourlyChoices(layouts, selected, layoutKey), [layouts, selected, layoutKey]);
  const choices = useMemo(
    () => ({ ...ownChoices, recalled: usesSaved ? recalled : undefined }),
    [ownChoices, usesSaved, recalled],
  );
  const rows = record.hourly?.medium === medium ? stored : undefined;
  const existing = rows && keepsExisting ? record.hourly : undefined;
  const { outlet } = record;
  const interpretation = useMemo(() => {
    const imported = existing && { rows, point: importedPointOf(existing) };
    return interpretHourly(selected, medium, choices, { side, outlet, ...imported });
  }, [selected, medium, choices, side, outlet, existing, rows]);
  const { columns, questions, readings, unreadable, skipped } = interpretation;
  // The user accepts exactly the rows that were shown, and no others.
  const unreadableKey = useMemo(
    () => unreadable.map(({ table, row, cause }) => [table.name, row, cause]).join(),
    [unreadable],
  );
  const [acceptedKey, setAcceptedKey] = useState<string>();
  const [question, ...otherQuestions] = questions;
  const outsideCount = readings.filter(({ time }) => !time.startsWith(year)).length;
  const isAccepted = acceptedKey === unreadableKey;
  const canImport = !isBusy && question === undefined && (unreadable.length === 0 || isAccepted);

  const accept = (isChecked: boolean) => setAcceptedKey(isChecked ? unreadableKey : undefined);
  const choose = (changed: HourlyChoices) => setOwnChoices({ ...ownChoices, ...changed });
  const setRole = (key: string, role: ColumnRole) => choose({ roles: new Map(ownChoices.roles).set(key, role) });
  function confirm() {
    const tables = selected.map(({ table }) => table);
    attach({ about: describeHourlyImport(interpretation, { medium, tables, choices, existing }), rows: readings });
    // Where nothing can be stored the page says so already, and the questions are only asked again.
    writeSetting('hourlyLayouts', saveHourlyChoices(layouts, selected, layoutKey, choices)).catch(() => {});
    onClose();
  }

  const footer = (
    <>
      <output className="hourly-outcome">
        {question ? (
          <span className="finding-error">
            {question}
            {otherQuestions.length > 0 && `另有 ${otherQuestions.length} 处要选。`}
          </span>
        ) : (
          `${existing ? '连同已导入的，共' : '读出'} ${describeHourlyPeriod(interpretation)}。`
        )}
        {!question && outsideCount > 0 && (
          <span className="finding-warning">
            其中 {outsideCount} 个不在核算年度（{year} 年）内，不会计入。
          </span>
        )}
      </output>
      {!question && unreadable.length > 0 && (
        <Checkbox checked={isAccepted} onChange={({ target }) => accept(target.checked)}>
          无法读取的 {unreadable.length} 行按缺失处理
        </Checkbox>
      )}
      <Button onClick={onClose}>取消</Button>
      <Button variant="primary" disabled={!canImport} onClick={confirm}>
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
      <div className="hourly-sources">
        <ul aria-label="文件和工作表">
          {rows && rows.length > 0 && (
            <li>
              <Checkbox checked={keepsExisting} onChange={({ target }) => setKeepsExisting(target.checked)}>
                保留已导入的 {rows.length} 个小时
              </Checkbox>
              {!keepsExisting && <span className="finding-warning">将全部换成下列文件</span>}
            </li>
          )}
          {sheets.map((sheet, index) => (
            <li key={index}>
              <Checkbox
                checked={selected.includes(sheet)}
                disabled={sheet.blocks.length === 0}
                onChange={({ target }) => setTicked(new Map(ticked).set(sheet, target.checked))}
              >
                {sheet.table.name}
              </Checkbox>
              <span className={sheet.blocks.length > 0 && !sheet.table.isHidden ? 'muted' : 'finding-warning'}>
                {describeSheet(sheet)}
              </span>
            </li>
          ))}
        </ul>
        {children}
      </div>
      <OpenQuestions interpretation={interpretation} choices={ownChoices} onChange={choose} />
      {unreadable.length > 0 && (
        <section className="callout callout-error" aria-label="无法读取的行">
          <h3>有 {unreadable.length} 行无法读取。可以改正文件后重新导入，或者按缺失处理</h3>
          <RowNoteList notes={unreadable} isOneSheet={selected.length === 1} />
        </section>
      )}
      {recalled && (
        <Checkbox className="hourly-recall" checked={usesSaved} onChange={({ target }) => setUsesSaved(target.checked)}>
          沿用上次为同样的表头所选的用途、单位和标记
        </Checkbox>
      )}
      {columns.length > 0 && (
        <>
          <HourlyColumns columns={columns} medium={medium} onChange={setRole} />
          <Settings interpretation={interpretation} choices={ownChoices} onChange={choose} />
        </>
      )}
      {skipped.length > 0 && (
        <details>
          <summary>跳过了 {skipped.length} 行标题、统计或重复的行</summary>
          <RowNoteList notes={skipped} isOneSheet={selected.length === 1} />
        </details>
      )}
    </Dialog>
  );
}
