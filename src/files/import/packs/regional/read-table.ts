import { getOrCreate } from '../../../../engine/calc/memoize';
import { quote, ValidationError } from '../../../../engine/calc/text';
import { createSeparatorCheck } from '../../../spreadsheet/read/separators';
import { cleanFigure, isBlankCell } from '../cell-text';
import type { PrintedTable } from '../printed/table';
import { parseValue } from '../read-regional';
import { type Coefficient, findCoefficient } from './coefficient';
import { headingText, textsOf } from './grid';
import { joinMeanings, type Meaning, readLabel, REGION } from './labels';
import { answerFor, type TableMapping } from './mapping';
import { type Level, levelOf, locate, type Located } from './places';
import { CELL_LABELS, type CellCorrections, cellsDown, type FigureCells } from './source-cells';
import { splitUnit } from './units';

export interface Figure extends Coefficient {
  readonly row: number;
  readonly column: number;
  readonly cells: FigureCells;
  readonly located: Located;
  /** In the template's unit. Empty if there is a problem. */
  readonly value: string;
  readonly problem?: string;
  /** Set if the table prints a dash or nothing here. */
  readonly isBlank: boolean;
}

export interface TableReading {
  readonly table: PrintedTable;
  readonly mapping: TableMapping;
  readonly figures: readonly Figure[];
  /** The texts of its items and pollutants, as corrected, each once. */
  readonly keys: readonly string[];
  /** What the user must still answer before the table can be used. */
  readonly questions: readonly string[];
}

/** The unit that a title or a note gives the whole table. */
export function tableUnitOf({ notes }: PrintedTable, title: string): string {
  const stated = notes.flatMap((note) => /单位[均都]?[:：为是]\s*(.+)/.exec(note)?.[1] ?? []);
  return [...new Set([title, ...stated].map((text) => splitUnit(text).unit))].filter(Boolean).join('、');
}

/** All that a figure's cells say of which coefficient it is. */
function labelsOf({ form }: TableMapping, cells: FigureCells) {
  const said = cells.filter(({ role, text }) => role !== 'note' && !isBlankCell(text));
  const textsAs = (wanted: string) => said.flatMap(({ role, text }) => (role === wanted ? text : []));
  const units = said.flatMap(({ role, text }) => {
    if (role === 'value') return text.endsWith('%') ? '%' : [];
    return role === 'unit' ? text : readLabel(form, text).unit || [];
  });
  return { keys: textsAs('key'), headings: textsAs('heading'), units };
}

/** Undefined if one of its keys is left out, or not yet answered. */
function classify(mapping: TableMapping, own: Meaning, labels: ReturnType<typeof labelsOf>, tableUnit: string) {
  const { form, whole, title } = mapping;
  const { keys, headings, units } = labels;
  const answers = keys.map((text) => answerFor(mapping, text)).filter((answer) => typeof answer === 'object');
  if (answers.length < keys.length) return undefined;
  const { meaning, clash } = joinMeanings(form, [whole, ...answers, own]);
  if (clash) return new ValidationError(`${clash}。整张表、各列和各行的选择不能相互矛盾，请改掉一处。`);
  return findCoefficient(form, meaning, { texts: [...keys, ...headings, title], units, tableUnit });
}

function valueOf({ form }: TableMapping, cells: FigureCells, { unit, shift }: Coefficient): string | ValidationError {
  const doubtful = cells.find(({ doubt }) => doubt);
  if (doubtful) return new ValidationError(`${CELL_LABELS[doubtful.role]}${quote(doubtful.text)}：${doubtful.doubt}`);
  return shift instanceof ValidationError ? shift : parseValue(form, cells[0].text.replace(/%$/, ''), unit, shift);
}

/** The regions that a table or a column is said to be for, widest first. */
const regionsIn = (meaning: Meaning, level?: Level) =>
  (meaning[REGION] ?? '').split(/\s+/).flatMap((text) => (text ? { text, level } : []));

/** Reads each figure of a table, as the user has mapped and corrected it. */
export function readTable(table: PrintedTable, mapping: TableMapping, corrections: CellCorrections): TableReading {
  const { columns, whole, title } = mapping;
  const [figures, keys, problems]: [Figure[], Set<string>, Set<string>] = [[], new Set(), new Set()];
  const tableUnit = tableUnitOf(table, title);
  const values = [...columns.entries()].filter(([, { role }]) => role === 'value');
  const across = levelOf(values.flatMap(([, { meaning }]) => regionsIn(meaning)[0]?.text ?? []));
  const checkSeparator = createSeparatorCheck(values.flatMap(([at]) => textsOf(table, at).map(cleanFigure)));
  const places = new Map<string, readonly [Located | undefined]>();

  for (const [column, { meaning }] of values) {
    const outer = [...regionsIn(whole), ...regionsIn(meaning, across)];
    const classes = new Map<string, readonly [ReturnType<typeof classify>]>();
    for (const [row, cells] of cellsDown(table, columns, column, corrections)) {
      const labels = labelsOf(mapping, cells);
      for (const key of labels.keys) keys.add(key);
      const [found] = getOrCreate(
        classes,
        JSON.stringify(labels),
        () => [classify(mapping, meaning, labels, tableUnit)] as const,
      );
      const regions = [...outer, ...cells.filter(({ role }) => role === 'region')];
      if (found instanceof ValidationError) problems.add(`第 ${column + 1} 列：${found.message}`);
      if (regions.length === 0) problems.add('表中没有地区。请填整张表适用的地区；全国通用的填“全国”。');
      if (!found || found instanceof ValidationError || regions.length === 0) continue;
      const placeKey = regions.map(({ text, level }) => `${text} ${level}`).join('\t');
      const [located] = getOrCreate(places, placeKey, () => [locate(regions)] as const);
      if (!located) continue;
      const value = checkSeparator(cells[0].text) ?? valueOf(mapping, cells, found);
      const isBlank = !cells[0].doubt && isBlankCell(cells[0].text);
      const read = value instanceof ValidationError ? { value: '', problem: value.message } : { value };
      figures.push({ ...found, ...read, row, column, cells, located, isBlank });
    }
  }
  const questions = [
    ...columns.flatMap(({ role }, at) =>
      role ? [] : `第 ${at + 1} 列${quote(headingText(table, at))}是什么？请选择。`,
    ),
    ...[...keys].flatMap((key) => (answerFor(mapping, key) ? [] : `${quote(key)}指什么？请选择，或选“不读”。`)),
    ...problems,
  ];
  if (figures.length + questions.length === 0) questions.push('按当前的选择，该表无法读出系数。请核对种类和各列。');
  return { table, mapping, figures: figures.sort((a, b) => a.row - b.row), keys: [...keys], questions };
}
