import { parseAmount } from '../../../engine/calc/amount';
import { multiply, powerOfTen } from '../../../engine/calc/exact';
import { plainDecimal } from '../../../engine/calc/format';
import type { NumberField } from '../../../engine/calc/inputs/fields';
import { toHalfWidth, NUMBER_PATTERN, parseNumber } from '../../../engine/calc/number-text';
import { quote, ValidationError } from '../../../engine/calc/text';
import type { Unit } from '../../../engine/calc/unit';
import { shiftBetween } from '../../../engine/calc/written-units';

/** The text of a cell whose formula was saved without its result. */
export const UNCALCULATED = '#未计算';

/** Appended to a suspect text that the engine would otherwise accept, so that the record stays incomplete. */
export const UNVERIFIED = '（待核对）';

export const markUnverified = (text: string): string => (text.endsWith(UNVERIFIED) ? text : `${text}${UNVERIFIED}`);

/** Whether a cell holds only dashes or slashes, which mark an empty box on a paper form. */
export const isDash = (text: string): boolean => !isPlainInteger(text) && /^[-‐‑‒–—―−－─━_/／\\\s]+$/.test(text);

export const isDitto = (text: string): boolean => /^(同上|同前|〃)$/.test(text);

/** Rejects a cell that holds a spreadsheet's error value, such as #REF!. */
export function rejectErrorCell(text: string): ValidationError | undefined {
  if (text === UNCALCULATED) {
    return new ValidationError('该单元格是公式，但文件中没有存其结果。请用 Excel 或 WPS 打开，保存后再导入。');
  }
  if (!/^(#(REF!|N\/A|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|错误|#+)|(Err|错误):\d{3})$/i.test(text))
    return undefined;
  return new ValidationError(`该单元格是表格的错误值 ${text}，不是数据。请在原表中改正，或重新填写。`);
}

const WITH_UNIT = new RegExp(`^([+-]?${NUMBER_PATTERN}) ?([^\\d\\s.,+~-].*)$`);

/** Splits a figure from the unit that is written after it. A bare 万 belongs to the figure. */
export function splitUnit(text: string): readonly [figure: string, unit?: string] {
  if (!(parseNumber(text) instanceof ValidationError)) return [text];
  const match = WITH_UNIT.exec(toHalfWidth(text));
  return match?.[1] && match[5] ? [match[1], match[5]] : [text];
}

/** Converts a cell's figure to plain digits in the unit `wanted`. `stated` is the unit of the cell's column. */
export function convertFigure(text: string, stated: string, wanted: string): string | ValidationError {
  const [figure, cellUnit] = splitUnit(text);
  const unit = cellUnit ?? stated;
  const shift = shiftBetween(unit, wanted);
  if (shift === undefined) {
    const asked = wanted ? `该项应以“${wanted}”计` : '该项不带单位';
    if (cellUnit) return new ValidationError(`${quote(text)}不是一个数，或者单位不对：${asked}。请核对后重填。`);
    return new ValidationError(
      `该列的单位是${quote(unit)}，而${asked}。请换算后重填${wanted && `，写成“数字 ${wanted}”`}。`,
    );
  }
  const value = parseNumber(figure, unit);
  return value instanceof ValidationError ? value : plainDecimal(multiply(value, powerOfTen(shift)));
}

/** Converts a cell's figure to `unit`, and validates it against the field's limits. */
export function readCellFigure(
  text: string,
  stated: string,
  unit: Unit,
  field?: NumberField,
): string | ValidationError {
  const figure = convertFigure(text, stated, unit.label);
  if (figure instanceof ValidationError) return figure;
  if (
    field?.whole &&
    shiftBetween(stated, unit.label) === 0 &&
    /^[1-9]\d{0,2}\.\d{3}$/.test(text) &&
    figure.includes('.')
  ) {
    return new ValidationError(`该项应是整数，${quote(text)}中的点可能是千位分隔符。请核对后重填。`);
  }
  const amount = parseAmount(figure, unit, field);
  return amount instanceof ValidationError ? amount : figure;
}

/** Whether a text is a whole number in its stored form: up to 15 digits, with no leading zero. */
export function isPlainInteger(text: string): boolean {
  const { length } = text;
  for (let at = 0; at < length; at += 1) {
    const code = text.charCodeAt(at);
    if (code < 48 || code > 57) return false;
  }
  return length === 1 || (length > 1 && length <= 15 && text.charCodeAt(0) !== 48);
}
