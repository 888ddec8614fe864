import { CloseOutlined } from '@ant-design/icons';
import { type KeyboardEvent, useState } from 'react';
import { getOwn, hasContent, type LeafEntry, type ListEntry } from '../../../engine/calc';
import { AS_ABOVE, NOT_FUEL, sharingAbove } from '../../../engine/methods';
import { useActions, useIsReadOnly, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { useLinkTarget } from '../../../ui/record-link';
import { Figure } from '../../../ui/working/figure';
import { closestField, focusAfterEdit } from '../form/keyboard';
import { useRows } from '../form/use-rows';
import { COLUMN_COUNT, FigureCell, ResultCells } from './columns';
import { InlineFields, InputCell } from './fields';
import { isAsked, keyOf, type LineRow } from './stage-model';

const NO_NAMES: readonly string[] = [];
const SHARE_TITLE = '与上一行乘同一个数量（Ctrl+D）';

/** The row's text or its stage's foot says what these are. */
const TOLD = ['amountFrom', 'source'];

/** Ctrl+D shares the amount above from these cells. From any other it copies the cell above, as in a spreadsheet. */
const SHARING = ['amountName', 'amount'];

/** The place of a later treatment's efficiency, from 0. */
const seriesIndexOf = ({ path }: LeafEntry) =>
  path.includes('laterEfficiencies') ? Number(path[path.length - 1]) : undefined;

/** A row's fields that have no column. Some show unasked: those filled in or wanted, and one that guards the result. */
function useDetails({ details, cells }: LineRow, shape: string) {
  const { findings } = useOpenRecord().assessment;
  const linked = useLinkTarget().field;
  const fresh = { shape, isOpen: false, kept: NO_NAMES };
  const [stored, setState] = useState(fresh);
  const state = stored.shape === shape ? stored : fresh;
  // A field that was filled in stays, or clearing it would take it from under the cursor.
  const filled = details.filter((leaf) => hasContent(leaf.stored) && !TOLD.includes(keyOf(leaf)));
  const added = filled.map(({ name }) => name).filter((name) => !state.kept.includes(name));
  if (added.length > 0 || state !== stored) setState({ ...state, kept: [...state.kept, ...added] });

  const rateStart = cells.kBy && hasContent(cells.kBy.stored) ? details.indexOf(cells.kBy) : details.length;
  const laterTreatments = cells.technology?.display.match(/[+＋]/g)?.length ?? 0;
  // A pollutant that is half typed has no medium yet.
  const isWanted = ({ name }: LeafEntry) => cells.coefficient?.display && findings.some(({ path }) => path === name);
  const isDue = (leaf: LeafEntry, index: number) =>
    [...state.kept, linked].includes(leaf.name) ||
    index > rateStart ||
    (seriesIndexOf(leaf) ?? Infinity) < laterTreatments ||
    isWanted(leaf) ||
    keyOf(leaf) === 'isCollectionIncluded' ||
    (keyOf(leaf) === 'fuel' && leaf.picked[0] !== NOT_FUEL && Boolean(cells.amount?.display));
  return {
    details: state.isOpen ? details : details.filter(isDue),
    isOpen: state.isOpen,
    setOpen: (isOpen: boolean) => setState({ ...state, isOpen }),
  };
}

interface Props {
  readonly list: ListEntry;
  readonly line: LineRow;
  /** Changes when rows or stages come or go: this place may then hold another row. */
  readonly shape: string;
  /** Enter passes over it while it is blank. */
  readonly isSkipped: boolean;
}

/** A row that the user types. A blank one shows only its first cell, and typing there adds it. */
export function TypedRow({ list, line, shape, isSkipped }: Props) {
  const { index, cells, row, isBlank } = line;
  const { answer, apply } = useActions();
  const { rows, remove } = useRows(list);
  const isLocked = useIsReadOnly();
  const { details, isOpen, setOpen } = useDetails(line, shape);

  const title = `第 ${index + 1} 行`;
  const canShare = index > 0 && !isLocked;
  const name = `${list.name}.${index}`;
  function share(): void {
    apply([{ path: [...list.path, index], value: sharingAbove(rows[index], rows[index - 1]) }], '已同上一行');
    focusAfterEdit(`${name}.${isBlank ? 'substance' : 'technology'}`);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key.toLowerCase() !== 'd' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    const column = closestField(event.target)?.dataset.column ?? '';
    if (!canShare || !cells[column]) return;
    if (SHARING.includes(column) || (column === 'substance' && !cells.amount?.display)) share();
    else answer({ path: [...list.path, index, column], value: getOwn(rows[index - 1], column) });
  }
  function cell(column: string, extra: { isSkipped?: boolean; placeholder?: string; suffix?: string } = {}) {
    const entry = cells[column];
    if (!entry) return <FigureCell />;
    const label = `${title} ${column === 'amount' ? '核算量' : entry.label}`;
    return <InputCell entry={entry} row={name} column={column} label={label} {...extra} />;
  }
  const removeButton = (
    <Button
      variant="plain"
      className="factory-remove"
      aria-label={`删除${title}`}
      title="删除该行"
      onClick={() => {
        remove(index);
        focusAfterEdit(name);
      }}
    >
      <CloseOutlined aria-hidden />
    </Button>
  );
  const isShared = cells.amountFrom?.picked[0] === AS_ABOVE;

  return (
    <>
      <tr onKeyDown={onKeyDown}>
        {cell('substance', { placeholder: '＋ 自填一行', isSkipped: isBlank && isSkipped })}
        {isBlank ? (
          <td colSpan={COLUMN_COUNT - 1} className="factory-hint muted">
            {canShare && (
              <Button variant="link" title={SHARE_TITLE} onClick={share}>
                添加一行，数量同上（Ctrl+D）
              </Button>
            )}
            {index === 0 && !isSkipped && '填污染物的名称；也可以从 Excel 或 WPS 复制几行，粘贴到该单元格'}
            {index < rows.length && !isLocked && (index > 0 || isSkipped) && removeButton}
          </td>
        ) : (
          <>
            {cell('coefficient')}
            {cell('unit')}
            {cells.amount ? (
              <>
                {cell('amountName', { placeholder: cells.amount.label })}
                {cell('amount', { suffix: cells.amount.unit })}
              </>
            ) : (
              <>
                <td>
                  <Button variant="link" title="改为另填数量" disabled={false} onClick={() => setOpen(true)}>
                    {isShared ? '同上一行' : '同本环节'}
                  </Button>
                </td>
                <FigureCell quantity={row?.amount} withUnit />
              </>
            )}
            {cell('technology', { placeholder: row?.efficiency || row?.dischargeCoefficient ? '' : '直排' })}
            {cell('collection', { isSkipped: !cells.technology?.display })}
            {cell('efficiency')}
            <FigureCell quantity={row?.k} />
            {cell('outlet', { placeholder: row?.outlet })}
            <ResultCells row={row} />
            <td className="factory-actions">
              <Button
                variant="link"
                aria-label={`${title} 更多`}
                aria-expanded={isOpen}
                disabled={false}
                onClick={() => setOpen(!isOpen)}
              >
                {isOpen ? '收起' : '更多'}
              </Button>
              {!isLocked && removeButton}
            </td>
          </>
        )}
      </tr>
      {!isBlank && details.length > 0 && (
        <tr className="factory-details">
          <td colSpan={COLUMN_COUNT}>
            <div className="factory-strip">
              <InlineFields
                entries={details}
                stopsAt={(entry) =>
                  seriesIndexOf(entry) !== undefined ||
                  (isAsked(entry) && !entry.optional && entry.field.kind !== 'flag')
                }
              />
              {row?.efficiency && line.details.some((leaf) => seriesIndexOf(leaf) !== undefined && leaf.display) && (
                <span>
                  串联的总去除效率 <Figure quantity={row.efficiency} withUnit />
                </span>
              )}
            </div>
          </td>
        </tr>
      )}
    </>
  );
}
