import { fold, isTotalName, quote, ValidationError } from '../../engine/calc/text';
import { ANIMALS, SCALES } from '../../engine/methods/definition/herds';
import type { HerdCell } from '../../engine/records/herds';
import { isDash } from '../spreadsheet/read/cells';
import { findBasis, withoutBasis } from './packs/basis';

// A block copied from a spreadsheet into the grid of animals by kind of farm.

const nameIn = (label: string): string => fold(withoutBasis(label)).replace(/\(?(单位:)?[头羽只()/、]+$/, '');

const animalOf = (label: string) => ANIMALS.find((animal) => animal === nameIn(label).replace(/^猪$/, '生猪'));

function scaleOf(label: string): string | undefined {
  if (/^规模化?(养殖)?场?$/.test(nameIn(label))) return '规模化';
  return nameIn(label) === '养殖户' ? '养殖户' : undefined;
}

const isLabel = (cell: string): boolean => /^[\u4e00-\u9fff]{2}|^[猪羊鸭鹅兔]/.test(cell);

const refuse = (cause: string, remedy: string) => new ValidationError(`${cause}，未粘贴。${remedy}`);

/** Rows and columns go by their labels where the block has any, or else in order from the cursor. */
export function readPastedHerds(
  copied: readonly (readonly string[])[],
  start: { readonly row: number; readonly column: number },
): HerdCell[] | ValidationError {
  const [top = []] = copied;
  const isSideways = top.filter(animalOf).length > 1 || copied.slice(1).some(([first = '']) => scaleOf(first));
  const block = isSideways ? top.map((_, at) => copied.map((row) => row[at] ?? '')) : copied;
  const scaled = block.flat().find((cell) => isLabel(cell) && /[万千百]/.test(cell));
  if (scaled) return refuse(`${quote(scaled)}的单位不是头（羽）`, '请换算为头（羽），或在每个数字后加“万”。');

  const header = block[0]?.slice(1).some(isLabel) || block[0]?.some(scaleOf) ? block[0] : undefined;
  const body = block.slice(header ? 1 : 0);
  const labelled = Math.max(
    -1,
    ...body.map((row) => row.findIndex(animalOf)),
    body.some(([first = '']) => isLabel(first)) ? 0 : -1,
  );
  // Names and two figures are the grid's whole width.
  const from = labelled >= 0 && top.length > labelled + 2 ? 0 : start.column;
  const cells: HerdCell[] = [];
  for (const [index, row] of body.entries()) {
    if (row.some(isTotalName)) continue;
    const label = row[labelled] ?? '';
    const animal = labelled < 0 ? ANIMALS[start.row + index] : animalOf(label);
    for (const [position, text] of row.entries()) {
      const heading = header?.[position] ?? '';
      if (position <= labelled || isTotalName(nameIn(heading))) continue;
      const scale = header ? scaleOf(heading) : SCALES[from + position - labelled - 1];
      const count = isDash(text) ? '' : text;
      if (animal && scale) {
        const basis = findBasis(`${animal}（${scale}）`, [label, heading], []);
        cells.push({ animal, scale, count, ...(basis && count && { basis }) });
      } else if (!count) continue;
      else if (!animal && labelled >= 0) return refuse(`${quote(label)}不是手册核算的畜禽`, '请删除该行后再复制。');
      else if (!scale && header) return refuse(`表头${quote(heading)}不是规模化养殖场或养殖户`, '请删除该列后再复制。');
      else return refuse('复制的内容超出了表格的范围', '请核对起始位置，或连同畜禽名称和表头一起复制。');
    }
  }
  const keys = new Set(cells.map(({ animal, scale }) => animal + scale));
  return keys.size < cells.length ? refuse('同一种畜禽出现了两次', '请仅保留与系数口径一致的一项。') : cells;
}
