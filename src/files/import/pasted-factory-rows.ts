import { getOwn, hasContent, isList, isRaw, type Raw, setIn, textOf } from '../../engine/calc/raw';
import { fold, isTotalName, ValidationError } from '../../engine/calc/text';
import { AS_ABOVE, OWN_AMOUNT } from '../../engine/methods';
import { mapPastedColumns } from './pasted-block';

// Cells pasted into a factory's grid become typed lines, each with its own amount.

const column = (key: string, label: string, unit = '') => ({ key, label, unit });

/** In the grid's order, for a block without headings. */
const COLUMNS = [
  column('name', '工段'),
  column('substance', '污染物'),
  column('coefficient', '产污系数'),
  column('unit', '系数单位'),
  column('amountName', '核算量名称'),
  column('amount', '核算量'),
  column('technology', '治理技术'),
  column('collection', '收集效率', '%'),
  column('efficiency', '去除效率', '%'),
  column('k', 'k'),
  column('outlet', '排放口'),
];

/** Other headings. */
const HEADINGS = Object.entries({
  name: '工段名称 核算环节 工序',
  substance: '污染物名称 污染物指标',
  coefficient: '系数',
  amountName: '原料名称',
  amount: '数量 用量 年用量 原料用量 产量 产品产量',
  technology: '末端治理技术 治理设施 治理措施',
  collection: '收集',
  efficiency: '去除 去除率 平均去除效率 治理效率 处理效率',
  k: 'k值 实际运行率',
  outlet: '排放口编号',
  source: '系数来源 来源',
  medium: '类别 污染物类别',
  dischargeCoefficient: '排污系数',
}).flatMap(([key, labels]) =>
  labels.split(' ').map((label) => column(key, label, COLUMNS.find((each) => each.key === key)?.unit)),
);

const MAX_ROWS = 200;
const DITTO = /^(同上(一行)?|〃|")$/;
const DASH = /^[/—–-]+$/;

type Cells = Record<string, string>;

function readBlock(block: string[][], startKey: string): Cells[] | ValidationError {
  const all = [...COLUMNS, ...HEADINGS];
  const start = COLUMNS.findIndex(({ key }) => key === startKey);
  const byHeading = mapPastedColumns(block, all, start);
  const hasHeadings = byHeading instanceof ValidationError || byHeading.rows.length < block.length;
  const mapping = hasHeadings ? byHeading : mapPastedColumns(block, COLUMNS, start);
  if (mapping instanceof ValidationError) return mapping;
  const keys = mapping.targets.map((target) => (target === undefined ? undefined : all[target]?.key));
  if (new Set(keys.filter(Boolean)).size < keys.filter(Boolean).length)
    return new ValidationError('有两列表头指的是同一项，没有粘贴。请只留一列，如把产量和原料用量并成“核算量”一列。');
  const rows = mapping.rows.filter((row) => row.some(Boolean) && !row.some(isTotalName));
  if (rows.length > MAX_ROWS) return new ValidationError(`一次最多能粘贴 ${MAX_ROWS} 行。请少复制几行。`);
  return rows.map((row) => Object.fromEntries(keys.flatMap((key, index) => (key ? [[key, row[index] ?? '']] : []))));
}

const linesOf = (stage: unknown): unknown[] => {
  const lines = getOwn(stage, 'lines');
  return isList(lines) ? [...lines] : [];
};

/** A blank amount stays blank, to be asked for. Only 同上 shares the one above. */
function withCells(line: unknown, cells: Cells, above: unknown): Raw {
  let filled: Raw = hasContent(line) && isRaw(line) ? line : { amountFrom: OWN_AMOUNT };
  for (const [key, text] of Object.entries(cells)) {
    const value = DITTO.test(text) ? getOwn(above, key) : text.replace(DASH, '');
    filled = setIn(filled, [key], hasContent(value) ? value : undefined);
  }
  if (cells.k) filled = setIn(filled, ['kBy'], undefined);
  if (cells.amount === undefined) return filled;
  const { amount, amountUnit: _unit, ...rest } = filled;
  return DITTO.test(cells.amount) ? { ...rest, amountFrom: AS_ABOVE } : { ...rest, amount, amountFrom: OWN_AMOUNT };
}

const contentOf = (line: unknown): string =>
  ['substance', 'coefficient', 'unit', 'amount'].map((key) => fold(textOf(getOwn(line, key)))).join('\t');

/**
 * A record's stages with a block pasted at the field named `at`. With a column of stages, each row is added to the
 * stage of that name, or to a new one. Without, the rows overwrite the lines from the cursor down.
 */
export function pasteFactoryRows(before: readonly unknown[], block: string[][], at: string) {
  const [, stageIndex, lineIndex, key = ''] = /^stages\.(\d+)\.(?:lines\.(\d+)\.)?(\w+)$/.exec(at) ?? [];
  if (!COLUMNS.some((each) => each.key === key) || (lineIndex === undefined && key !== 'name'))
    return new ValidationError('这一格不能粘贴几格数据。请粘贴到自填行的格子里；带“工段”一列的，粘贴到工段名称里。');
  const rows = readBlock(block, key);
  if (rows instanceof ValidationError) return rows;
  if (rows.every(({ name: _name, ...cells }) => !hasContent(cells)))
    return new ValidationError('复制的内容里没有污染物的数据，没有粘贴。请连同污染物、产污系数等列一起复制。');

  const stages = before.map((stage) => (isRaw(stage) ? stage : {}));
  const filled: string[] = [];
  const added: Raw[] = [];
  let index = Number(stageIndex);
  let position = lineIndex === undefined || rows.some(({ name }) => name) ? undefined : Number(lineIndex);
  for (const { name = '', ...cells } of rows) {
    // A merged cell arrives blank in all its rows but the first.
    if (name && !DITTO.test(name)) {
      const named = stages.findIndex((stage) => fold(textOf(stage.name)) === fold(name));
      const unused = stages.findIndex(({ industry: _industry, ...stage }) => !hasContent(stage));
      index = [named, unused, stages.length].find((each) => each >= 0) ?? index;
      stages[index] = { ...stages[index], name };
    }
    const lines = linesOf(stages[index]);
    const target = position ?? lines.map((line) => hasContent(line)).lastIndexOf(true) + 1;
    const line = withCells(lines[target], cells, lines[target - 1] ?? added[added.length - 1]);
    if (!hasContent(lines[target])) added.push(line);
    lines[target] = line;
    stages[index] = { ...stages[index], lines };
    filled.push(`stages.${index}`);
    if (position !== undefined) position += 1;
  }
  const known = new Set(before.flatMap(linesOf).map(contentOf));
  const repeats = added.filter((line) => hasContent(line.coefficient) && known.has(contentOf(line))).length;
  return { stages, filled, repeats, notice: `已粘贴 ${rows.length} 行，请核对` };
}
