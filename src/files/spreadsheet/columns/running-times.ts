import type { NumberField } from '../../../engine/calc/inputs/fields';
import type { Scope } from '../../../engine/calc/inputs/scope';
import { ValidationError } from '../../../engine/calc/text';
import { MAX_DAYS_IN_YEAR, shiftBetween, UNSTATED_TIME_UNIT } from '../../../engine/calc/written-units';
import { readCellFigure, splitUnit } from '../read/cells';
import type { ColumnBinding } from './parsed-subject';

// A running time is in hours or in days. A table says which in the header or in the cell, and a record in its switch.

type TimeCell = { readonly text: string; readonly binding: ColumnBinding };

export function statedTimeUnit({ text, binding }: TimeCell): string | undefined {
  const stated = splitUnit(text)[1] ?? binding.unit;
  return stated === UNSTATED_TIME_UNIT ? undefined : stated;
}

/** The option of the unit switch that the cell states, if any. */
export function statedOption(cell: TimeCell): string | undefined {
  const stated = statedTimeUnit(cell) ?? '';
  return cell.binding.column.unitSwitch?.options.find((option) => shiftBetween(stated, option) === 0);
}

export function readRunningTime(at: Scope, field: NumberField, cell: TimeCell, switchKey: string) {
  const unit = at.resolve(field.unit);
  const stated = statedTimeUnit(cell);
  const [figure] = splitUnit(cell.text);
  const isSwitched = at.applies(switchKey);
  if (isSwitched && statedOption(cell) && statedOption(cell) !== unit.label)
    return new ValidationError(`以“${stated}”计，而另一个时间以“${unit.label}”计。请换成同一种单位。`);
  if (stated) return readCellFigure(cell.text, stated, unit, field);
  // In a ratio of two times the unit cancels. Alone, a time is surely in hours only if no year has so many days.
  return isSwitched || Number(figure.replace(/,/g, '')) > MAX_DAYS_IN_YEAR
    ? readCellFigure(figure, unit.label, unit, field)
    : new ValidationError(`该项应以“${unit.label}”计，表中未写明单位。请核对，写成“数字 ${unit.label}”。`);
}
