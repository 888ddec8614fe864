import { CloseOutlined } from '@ant-design/icons';
import { type KeyboardEvent, useState } from 'react';
import { hasContent, type LeafEntry, type ListEntry } from '../../../engine/calc';
import { AS_ABOVE, sharingAbove } from '../../../engine/methods';
import { useActions, useIsReadOnly, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Figure } from '../../../ui/working/figure';
import { useRows } from '../form/use-rows';
import { COLUMN_COUNT, FigureCell, ResultCells } from './columns';
import { InlineFields, InputCell } from './fields';
import { isAsked, keyOf, type LineRow } from './stage-model';

const SHARE_TITLE = '与上一行乘同一个数量（Ctrl+D）';

/** The row's text or its stage's foot says what these are. */
const TOLD = ['amountFrom', 'source'];

/** The fields without a column that show unasked: those that are filled in or wanted, and one that guards the result. */
function useDueDetails({ details, cells }: LineRow): LeafEntry[] {
  const { findings } = useOpenRecord().assessment;
  const filled = details.filter((leaf) => hasContent(leaf.stored) && !TOLD.includes(keyOf(leaf)));
  // A field that was filled in stays, or clearing it would take it from under the cursor.
  const [kept, setKept] = useState<readonly string[]>([]);
  if (filled.some(({ name }) => !kept.includes(name))) setKept([...kept, ...filled.map(({ name }) => name)]);
  const rateStart = cells.kBy && hasContent(cells.kBy.stored) ? details.indexOf(cells.kBy) : details.length;
  // A pollutant that is half typed has no medium yet.
  const isWanted = ({ name }: LeafEntry) => cells.coefficient?.display && findings.some(({ path }) => path === name);
  return details.filter(
    (leaf, index) =>
      kept.includes(leaf.name) || index > rateStart || isWanted(leaf) || keyOf(leaf) === 'isCollectionIncluded',
  );
}

interface Props {
  readonly list: ListEntry;
  readonly line: LineRow;
  /** Enter passes over it while it is blank. */
  readonly isSkipped: boolean;
}

/** A row that the user types. A blank one shows only its first cell, and typing there adds it. */
export function TypedRow({ list, line, isSkipped }: Props) {
  const { index, cells, row, isBlank } = line;
  const { apply } = useActions();
  const { rows, remove } = useRows(list);
  const isLocked = useIsReadOnly();
  const [isOpen, setOpen] = useState(false);
  const due = useDueDetails(line);
  const details = isBlank ? [] : isOpen ? line.details : due;

  const title = `第 ${index + 1} 行`;
  const canShare = index > 0 && !isLocked;
  const share = () =>
    apply([{ path: [...list.path, index], value: sharingAbove(rows[index], rows[index - 1]) }], '已同上一行');
  function onKeyDown(event: KeyboardEvent): void {
    if (!canShare || event.key.toLowerCase() !== 'd' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    share();
  }
  function cell(column: string, extra: { isSkipped?: boolean; placeholder?: string; suffix?: string } = {}) {
    const entry = cells[column];
    if (!entry) return <FigureCell />;
    const label = `${title} ${column === 'amount' ? '核算量' : entry.label}`;
    return <InputCell entry={entry} row={`${list.name}.${index}`} column={column} label={label} {...extra} />;
  }
  const removeButton = (
    <Button
      variant="plain"
      className="factory-remove"
      aria-label={`删除${title}`}
      title="删除这一行"
      onClick={() => remove(index)}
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
            {index === 0 && !isSkipped && '填污染物的名称；也可以从 Excel 或 WPS 复制几行，粘贴到这一格'}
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
      {details.length > 0 && (
        <tr className="factory-details">
          <td colSpan={COLUMN_COUNT}>
            <div className="factory-strip">
              <InlineFields
                entries={details}
                stopsAt={(entry) => isAsked(entry) && !entry.optional && entry.field.kind !== 'flag'}
              />
              {row?.efficiency &&
                line.details.some((leaf) => typeof leaf.path[leaf.path.length - 1] === 'number' && leaf.display) && (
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
