import { groupBy } from '../../engine/calc/group-by';
import { fold } from '../../engine/calc/text';
import { type HourlyBlock, isSummaryRow, isTextOnly } from './blocks';
import { FLAG_HEADING, namesMeasured, timePartOf } from './headings';
import { POINT_LABEL } from './location-words';

// One table may hold several series, with a column that says which series each row belongs to.

const POINT_HEADING = new RegExp(`^(?:${POINT_LABEL.source})$`);
const FACTOR_HEADING =
  /^(监[测控])?(项目|因子|指标|参数|污染物)(名称|编码|代码)?$|^(pol(lutant)?|factor)_?(id|code|name)?$/;

const findColumns = ({ headings }: HourlyBlock, pattern: RegExp): number[] =>
  headings.flatMap((texts, at) => (pattern.test(fold(texts[texts.length - 1] ?? '')) ? at : []));

/** Groups the block's rows by their text in these columns. A blank continues the row above. */
function groupRows(block: HourlyBlock, columns: readonly number[]) {
  let last = '';
  return groupBy(block.lines, ({ cells }) => {
    const text = columns.map((at) => cells[at] ?? '').join(' ');
    if (text.trim() && !isSummaryRow(cells) && !isTextOnly(cells)) last = text.trim();
    return last;
  });
}

function splitByPoint(block: HourlyBlock): HourlyBlock[] {
  const columns = findColumns(block, POINT_HEADING);
  if (columns.length === 0) return [block];
  return [...groupRows(block, columns)].map(([point, lines]) => ({ ...block, point: point || block.point, lines }));
}

/** Fills times down: a table may give the time only in the row of each hour's first factor. */
function fillTimesDown(block: HourlyBlock): HourlyBlock {
  const times = block.headings.flatMap((texts, at) => (texts.some(timePartOf) ? at : []));
  let above: readonly string[] = [];
  const lines = block.lines.map((line) => {
    if (times.some((at) => line.cells[at])) above = line.cells;
    return { ...line, cells: line.cells.map((cell, at) => (times.includes(at) ? (above[at] ?? '') : cell)) };
  });
  return { ...block, lines };
}

function splitByFactor(block: HourlyBlock): HourlyBlock[] {
  const [factorAt] = findColumns(block, FACTOR_HEADING);
  const [unitAt] = findColumns(block, /^(计量)?单位$|^unit$/);
  if (factorAt === undefined || !block.lines.some(({ cells }) => namesMeasured(cells[factorAt] ?? ''))) return [block];
  return [...groupRows(fillTimesDown(block), unitAt === undefined ? [factorAt] : [factorAt, unitAt]).values()].map(
    (lines) => {
      const [factor = '', unit = ''] = [factorAt, unitAt ?? -1].map((at) => lines[0]?.cells[at]);
      const headings = block.headings.map((texts, at) => {
        const isFigures = lines.some(({ cells }) => /^[<\d]/.test(cells[at] ?? ''));
        const isOwn = isFigures || texts.some((text) => FLAG_HEADING.test(fold(text)));
        const isShared =
          !isOwn ||
          texts.some(
            (text) => timePartOf(text) ?? (namesMeasured(text) || /^序号$|^mn|编[号码]$|停产|工况/i.test(text)),
          );
        return isShared || texts.length === 0 ? texts : [factor, ...texts, ...(isFigures && unit ? [unit] : [])];
      });
      return { ...block, headings, lines };
    },
  );
}

/** Splits a block by monitoring point, and by factor if each row holds one factor. */
export const splitBlock = (block: HourlyBlock): HourlyBlock[] => splitByPoint(block).flatMap(splitByFactor);
