import { getOwn, hasContent, isList, isRaw, type Raw, setIn, textOf } from '../../engine/calc/raw';
import { fold, isTotalName, ValidationError } from '../../engine/calc/text';
import { AS_ABOVE, FUEL_HEADERS, FUEL_KEYS, OWN_AMOUNT, UNIT_FUELS } from '../../engine/methods';
import { substanceId } from '../../engine/reference/substances';
import { isDash, isDitto } from '../spreadsheet/read/cells';
import { mapInOrder, mapPastedColumns } from './pasted-block';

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

const AMOUNT_NAME = COLUMNS.findIndex(({ key }) => key === 'amountName');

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
  fuel: '计入燃料消费量',
}).flatMap(([key, labels]) =>
  labels.split(' ').map((label) => column(key, label, COLUMNS.find((each) => each.key === key)?.unit)),
);

/** Headings of what is calculated afresh, or is only a remark. */
const UNUSED = /^(年?(产生|去除|削减|排放|[有无]组织排放)量|备注)/;
const WITH_UNIT = /^(.+)\((.+?)(?:\/a|\/年)?\)$/;

const MAX_ROWS = 200;

const repeatsAbove = (text: string): boolean => isDitto(text) || text === AS_ABOVE || text === '"';

type Cells = Record<string, string>;

const TOTALS = FUEL_KEYS.map((fuel) => UNIT_FUELS[fuel]);

const ALL = [
  ...COLUMNS,
  ...HEADINGS,
  ...TOTALS.flatMap(({ input, unit }) => FUEL_HEADERS[input].map((label) => column(input, label, unit.label))),
];
const isAmountHeading = (text: string): boolean => ALL.some(({ key, label }) => key === 'amount' && label === text);

/** Takes the unit out of the amounts' heading, so that the record can check it against each coefficient's. */
function withoutAmountUnit([first = [], ...rows]: string[][]) {
  const parts = first.map((cell) => WITH_UNIT.exec(cell.normalize('NFKC').replace(/\s/g, '')) ?? []);
  const at = parts.findIndex(([, name = '']) => isAmountHeading(name));
  const [, name = '', amountUnit] = parts[at] ?? [];
  return { block: [first.map((cell, index) => (index === at ? name : cell)), ...rows], amountUnit };
}

function readBlock(pasted: string[][], startKey: string): Cells[] | ValidationError {
  const start = COLUMNS.findIndex(({ key }) => key === startKey);
  const [first = []] = pasted;
  // 原料用量 is a heading, but also what an amount is called.
  const isData = (cell: string, index: number) =>
    start + index === AMOUNT_NAME &&
    (isAmountHeading(cell) || TOTALS.some(({ input }) => FUEL_HEADERS[input].includes(cell)));
  const isUsed = (_: string, index: number) => !UNUSED.test(first[index] ?? '');
  const { block, amountUnit } = withoutAmountUnit(pasted.map((row) => row.filter(isUsed)));
  const others = mapPastedColumns([first.map((cell, index) => (isData(cell, index) ? '' : cell)), first], ALL, start);
  const hasHeadings = others instanceof ValidationError || others.rows.length < 2;
  const mapping = hasHeadings ? mapPastedColumns(block, ALL, start) : mapInOrder(pasted, COLUMNS.length, start);
  if (mapping instanceof ValidationError) return mapping;
  const keys = mapping.targets.map((target) => (target === undefined ? undefined : ALL[target]?.key));
  if (new Set(keys.filter(Boolean)).size < keys.filter(Boolean).length)
    return new ValidationError('有两列表头指的是同一项，未粘贴。请只保留一列，如把产量和原料用量并成“核算量”一列。');
  // Without its pollutant a row is known only by its place, so a blank one must keep its place too.
  const isPlaced = !keys.includes('substance');
  const rows = mapping.rows.filter((row) => (isPlaced || row.some(Boolean)) && !row.some(isTotalName));
  if (rows.length > MAX_ROWS) return new ValidationError(`一次最多能粘贴 ${MAX_ROWS} 行。请少复制几行。`);
  return rows.map((row) => ({
    ...Object.fromEntries(keys.flatMap((key, index) => (key ? [[key, row[index] ?? '']] : []))),
    ...(hasHeadings && amountUnit && { amountUnit }),
  }));
}

/** Takes the unit's fuel out of the rows. It may stand in one row, or be repeated in each. */
function splitTotals(block: readonly Cells[]) {
  const totals: Record<string, string> = {};
  for (const { input, label } of TOTALS) {
    const texts = block.flatMap(({ [input]: text = '' }) => (text && !repeatsAbove(text) && !isDash(text) ? text : []));
    const [figure, other] = new Set(texts);
    if (other) {
      const remedy = `全厂消费量只能有一个数；各工段的用量请填在“核算量”一列。`;
      return new ValidationError(`${label}消费量一列有不同的数值，未粘贴。${remedy}`);
    }
    if (figure) totals[input] = figure;
  }
  const rows = block.map(({ coalUsed: _coal, gasUsed: _gas, ...cells }) => cells);
  return { totals, rows };
}

const linesOf = (stage: unknown): unknown[] => {
  const lines = getOwn(stage, 'lines');
  return isList(lines) ? [...lines] : [];
};

/** A blank amount stays blank, to be asked for. Only 同上 shares the one above. */
function withCells(line: unknown, cells: Cells, above: unknown): Raw {
  // Another pollutant's row must not inherit the treatment of the one that it replaces.
  const before = textOf(getOwn(line, 'substance'));
  const isOther =
    before && cells.substance && cells.coefficient && substanceId(cells.substance) !== substanceId(before);
  let filled: Raw = hasContent(line) && isRaw(line) && !isOther ? line : { amountFrom: OWN_AMOUNT };
  for (const [key, text] of Object.entries(cells)) {
    const value = repeatsAbove(text) ? getOwn(above, key) : isDash(text) ? '' : text;
    filled = setIn(filled, [key], hasContent(value) ? value : undefined);
  }
  if (cells.k) filled = setIn(filled, ['kBy'], undefined);
  if (cells.amount === undefined) return filled;
  const { amount: _amount, amountUnit: _unit, ...rest } = filled;
  if (repeatsAbove(cells.amount)) return { ...rest, amountFrom: AS_ABOVE };
  return setIn({ ...filled, amountFrom: OWN_AMOUNT }, ['amountUnit'], cells.amountUnit);
}

const isEmpty = ({ name: _name, amountUnit: _unit, ...cells }: Cells): boolean => !hasContent(cells);

const contentOf = (line: unknown): string =>
  ['substance', 'coefficient', 'unit', 'amount'].map((key) => fold(textOf(getOwn(line, key)))).join('\t');

/**
 * A record's stages with a block pasted at the field named `at`. With a column of stages, each row is added to the
 * stage of that name, or to a new one. Without, the rows overwrite the lines from the cursor down.
 */
export function pasteFactoryRows(before: readonly unknown[], block: string[][], at: string) {
  const [, stageIndex, lineIndex, key = ''] = /^stages\.(\d+)\.(?:lines\.(\d+)\.)?(\w+)$/.exec(at) ?? [];
  if (!COLUMNS.some((each) => each.key === key) || (lineIndex === undefined && key !== 'name'))
    return new ValidationError('该单元格不能粘贴几格数据。请粘贴到自填行的格子中；带“工段”一列的，粘贴到工段名称中。');
  const read = readBlock(block, key);
  const split = read instanceof ValidationError ? read : splitTotals(read);
  if (split instanceof ValidationError) return split;
  const { rows, totals } = split;
  if (rows.every(isEmpty) && !hasContent(totals))
    return new ValidationError('复制的内容中没有污染物的数据，未粘贴。请连同污染物、产污系数等列一起复制。');

  const stages = before.map((stage) => (isRaw(stage) ? stage : {}));
  const filled: string[] = [];
  const added: Raw[] = [];
  let overwritten = 0;
  let index = Number(stageIndex);
  let position = lineIndex === undefined || rows.some(({ name }) => name) ? undefined : Number(lineIndex);
  for (const [rowIndex, { name = '', ...cells }] of rows.entries()) {
    // A row that names no stage belongs to the one above.
    if (name && !repeatsAbove(name)) {
      const named = stages.findIndex((stage) => fold(textOf(stage.name)) === fold(name));
      const unused = stages.findIndex(({ industry: _industry, ...stage }) => !hasContent(stage));
      index = [named, unused, stages.length].find((each) => each >= 0) ?? index;
      stages[index] = { ...stages[index], name };
    }
    const lines = linesOf(stages[index]);
    const target = position ?? lines.map((line) => hasContent(line)).lastIndexOf(true) + 1;
    // Blank cells after the last row add none.
    if (target >= lines.length && rows.slice(rowIndex).every(isEmpty)) break;
    const line = withCells(lines[target], cells, lines[target - 1] ?? added[added.length - 1]);
    if (hasContent(lines[target])) overwritten += 1;
    else added.push(line);
    lines[target] = line;
    stages[index] = { ...stages[index], lines };
    filled.push(`stages.${index}`);
    if (position !== undefined) position += 1;
  }
  const known = new Set(before.flatMap(linesOf).map(contentOf));
  const repeats = added.filter((line) => hasContent(line.coefficient) && known.has(contentOf(line))).length;
  const over = overwritten > 0 ? `其中 ${overwritten} 行贴在原有的行上，` : '';
  return { stages, totals, filled, repeats, notice: `已粘贴 ${added.length + overwritten} 行，${over}请核对` };
}
