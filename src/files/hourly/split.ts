import { groupBy } from '../../engine/calc/group-by';
import { fold } from '../../engine/calc/text';
import { type Block, isSummary, isWording } from './blocks';
import { FLAG, isTelling, timePartOf } from './headings';
import { POINT_LABEL } from './place-words';

// One table may hold several series, and say in a column which each row belongs to.

const POINT_HEADING = new RegExp(`^(?:${POINT_LABEL.source})$`);
const FACTOR_HEADING =
  /^(监[测控])?(项目|因子|指标|参数|污染物)(名称|编码|代码)?$|^(pol(lutant)?|factor)_?(id|code|name)?$/;

const columnsHeaded = ({ headings }: Block, pattern: RegExp): number[] =>
  headings.flatMap((texts, at) => (pattern.test(fold(texts[texts.length - 1] ?? '')) ? at : []));

/** The block's rows by what they have in these columns. A blank continues the row above. */
function rowsBy(block: Block, columns: readonly number[]) {
  let last = '';
  return groupBy(block.lines, ({ cells }) => {
    const text = columns.map((at) => cells[at] ?? '').join(' ');
    if (text.trim() && !isSummary(cells) && !isWording(cells)) last = text.trim();
    return last;
  });
}

function byPoint(block: Block): Block[] {
  const columns = columnsHeaded(block, POINT_HEADING);
  if (columns.length === 0) return [block];
  return [...rowsBy(block, columns)].map(([point, lines]) => ({ ...block, point: point || block.point, lines }));
}

/** An hour's time may stand beside its first factor only. */
function withTimesFilled(block: Block): Block {
  const times = block.headings.flatMap((texts, at) => (texts.some(timePartOf) ? at : []));
  let above: readonly string[] = [];
  const lines = block.lines.map((line) => {
    if (times.some((at) => line.cells[at])) above = line.cells;
    return { ...line, cells: line.cells.map((cell, at) => (times.includes(at) ? (above[at] ?? '') : cell)) };
  });
  return { ...block, lines };
}

function byFactor(block: Block): Block[] {
  const [factorAt] = columnsHeaded(block, FACTOR_HEADING);
  const [unitAt] = columnsHeaded(block, /^(计量)?单位$|^unit$/);
  if (factorAt === undefined || !block.lines.some(({ cells }) => isTelling(cells[factorAt] ?? ''))) return [block];
  return [...rowsBy(withTimesFilled(block), unitAt === undefined ? [factorAt] : [factorAt, unitAt]).values()].map(
    (lines) => {
      const [factor = '', unit = ''] = [factorAt, unitAt ?? -1].map((at) => lines[0]?.cells[at]);
      const headings = block.headings.map((texts, at) => {
        const isFigures = lines.some(({ cells }) => /^[<\d]/.test(cells[at] ?? ''));
        const isOwn = isFigures || texts.some((text) => FLAG.test(fold(text)));
        const isShared =
          !isOwn ||
          texts.some((text) => timePartOf(text) ?? (isTelling(text) || /^序号$|^mn|编[号码]$|停产|工况/i.test(text)));
        return isShared || texts.length === 0 ? texts : [factor, ...texts, ...(isFigures && unit ? [unit] : [])];
      });
      return { ...block, headings, lines };
    },
  );
}

/** A block for each monitoring point, and for each factor if these stand one under another. */
export const splitBlock = (block: Block): Block[] => byPoint(block).flatMap(byFactor);
