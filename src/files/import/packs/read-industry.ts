import { groupBy } from '../../../engine/calc/group-by';
import { memoize } from '../../../engine/calc/memoize';
import { quote, Refusal } from '../../../engine/calc/text';
import { parseCodes } from '../../../engine/reference/industry-codes';
import {
  AT,
  cellsOf,
  COMBINATION,
  INDUSTRY_COLUMNS,
  type IndustryRow,
  mediumOf,
  NONE,
  parseFigure,
  rowOf,
  spell,
  substanceNamed,
  unitFault,
} from '../../../engine/reference/industry-row';
import { parseLineUnit } from '../../../engine/reference/line-unit';
import { alignHeader } from './alignment';
import { continued } from './continuation';
import { locate } from './locate';
import {
  bareFigure,
  bareName,
  conflictOf,
  isNothing,
  markDoubt,
  type Reading,
  type Remark,
  type SourceRow,
  type SourceSheet,
} from './reading';
import { isCutCode, type Unplaced, unreadRows } from './unread';

const UNTREATED = /^(其他)?[（(]?(直排|直接排放|无|无末端(处理|治理)(设施|技术)?|未治理)[）)]?$/;

function tidy(cells: readonly (string | undefined)[]): IndustryRow {
  const row = rowOf(cells);
  const key = (text: string) => (isNothing(bareName(text)) ? NONE : bareName(text));
  const figure = (text: string) => (isNothing(bareFigure(text)) ? '' : bareFigure(text));
  const unit = parseLineUnit(bareName(row.unit));
  const marks = [row.pollutant, row.coefficient, row.efficiency, row.discharge].join('').match(/[①-⑳]/g);
  return {
    codes: row.codes.trim(),
    section: key(row.section),
    product: key(row.product),
    material: key(row.material),
    process: key(row.process),
    scale: key(row.scale),
    medium: isNothing(row.medium) ? '' : bareName(row.medium),
    pollutant: isNothing(row.pollutant) ? '' : bareName(row.pollutant),
    unit: unit instanceof Refusal ? row.unit : unit.label,
    coefficient: figure(row.coefficient),
    treatment: key(row.treatment),
    efficiency: figure(row.efficiency),
    discharge: figure(row.discharge),
    note: [isNothing(row.note) ? '' : row.note, marks ? `原表有脚注${marks.join('')}，请查原表。` : '']
      .join(' ')
      .trim(),
  };
}

/** Why a row cannot even be placed under a combination and a pollutant. */
function placeFault({ codes, pollutant }: IndustryRow): string | undefined {
  if (!codes) return '没有行业代码。请在表里加这一列，或在上面填写行业代码。';
  if (!parseCodes(codes)) return `行业代码${quote(codes)}无法识别。请填 2 到 4 位数字，或 33-37 这样的范围。`;
  if (isCutCode(codes)) return `行业代码 ${codes} 像是丢了开头的 0。请把这一列设为文本，填成 0${codes}。`;
  return pollutant ? undefined : '污染物指标是空的。请填上。';
}

interface Parsed {
  readonly source: SourceRow;
  readonly row: IndustryRow;
  /** What it says of its coefficient and of its treatment, each in one spelling, or why that cannot be read. */
  readonly generation: string | Refusal;
  readonly removal: string | Refusal;
}

/** A figure in its one spelling. */
const spelt = (unitLabel: string) =>
  memoize((text) => {
    const value = parseFigure(text, unitLabel);
    return value instanceof Refusal ? value : spell(value);
  });
const coefficientText = spelt('');
const efficiencyText = spelt('%');

function generationOf(row: IndustryRow): string | Refusal {
  const fault = unitFault(row) ?? (row.coefficient ? undefined : '没有产污系数。请填上；手册没有给的，请删去这一行。');
  if (fault) return new Refusal(fault);
  const value = coefficientText(row.coefficient);
  return value instanceof Refusal ? new Refusal(`产污系数：${value.message}`) : `${value} ${row.unit}`;
}

function removalOf({ treatment, efficiency, discharge }: IndustryRow, isInFractions: boolean): string | Refusal {
  const text = discharge || efficiency;
  if (!text) return '未给出';
  const value = discharge ? coefficientText(text) : efficiencyText(text);
  if (value instanceof Refusal) return new Refusal(`${discharge ? '排污系数' : '去除效率'}：${value.message}`);
  if (discharge) return `排污系数 ${value}`;
  if (value === '0') return '0%';
  if (treatment === NONE) return new Refusal('有去除效率，却没有治理技术。请填上技术的名称。');
  if (isInFractions) return new Refusal('全表的去除效率都不大于 1，像是写成了小数。请改成百分数：0.85 填 85。');
  return `${value}%`;
}

/** The one thing that rows say, or the note for a gap. The rows at fault get their remarks. */
function agreed(like: readonly Parsed[], part: 'generation' | 'removal', remarks: Map<SourceRow, Remark>) {
  const claims = like.flatMap(({ source, [part]: value }) => (value instanceof Refusal ? [] : { row: source, value }));
  const conflict = conflictOf(claims, part === 'generation' ? '同一组合的产污系数' : '同一治理技术的去除效率');
  let note = conflict?.note;
  // Rows that name their pollutant anew, but no combination, may be another's whose names the source has lost.
  const anew = claims.filter(({ row }) => row.cells[AT.pollutant]).slice(1);
  const isHeadless = part === 'generation' && anew.some(({ row }) => !row.cells.slice(1, AT.medium).some(Boolean));
  const hint = isHeadless ? '后一段若是另一个组合，则是原表漏了它的产品、原料、工艺和规模，请补上。' : '';
  for (const { row } of conflict ? claims : []) {
    const { place, content } = row;
    if (!remarks.has(row)) remarks.set(row, { place, kind: 'conflict', cause: `${conflict?.cause}${hint}`, content });
  }
  for (const { source, [part]: value } of like) {
    if (!(value instanceof Refusal)) continue;
    // A row that cannot be read may disagree with those that can, so it leaves a gap for all of them.
    note ??= `${source.place}无法识别：${value.message}`;
    remarks.set(source, { place: source.place, kind: 'unreadable', cause: value.message, content: source.content });
  }
  for (const { source } of note ? like : []) {
    const { place, content } = source;
    if (!remarks.has(source)) remarks.set(source, { place, kind: 'conflict', cause: `与它同组的${note}`, content });
  }
  return note;
}

function settle(entry: readonly Parsed[], remarks: Map<SourceRow, Remark>): IndustryRow[] {
  // Without treatment no blank could show that a discharge coefficient is lacking, so the whole pollutant is a gap.
  const direct = entry.filter(({ row }) => row.treatment === NONE);
  const hasDischarge = direct.some(({ row }) => row.discharge);
  const noCoefficient =
    agreed(entry, 'generation', remarks) ?? (hasDischarge ? agreed(direct, 'removal', remarks) : undefined);
  const unit = entry.find(({ row }) => !unitFault(row))?.row.unit ?? '';
  return [...groupBy(entry, ({ row }) => row.treatment).values()].flatMap((like) => {
    const noEfficiency = agreed(like, 'removal', remarks);
    const [first, ...repeats] = like;
    if (!first) return [];
    for (const { source } of repeats.filter((each) => !remarks.has(each.source))) {
      const { place, content } = source;
      remarks.set(source, { place, kind: 'repeat', cause: `与${first.source.place}相同，只留一行。`, content });
    }
    const { row } = first;
    return {
      ...row,
      unit,
      coefficient: noCoefficient ? '' : row.coefficient,
      efficiency: noEfficiency || row.discharge ? '' : row.efficiency,
      discharge: noEfficiency || noCoefficient ? '' : row.discharge,
      note: noCoefficient ?? noEfficiency ?? row.note,
    };
  });
}

/**
 * Reads a table in the industry manuals' layout. `codes` serves for rows without an industry code. A figure that
 * cannot be read, or that rows disagree on, is left blank in the pack, so that a record which needs it says so.
 */
export function readIndustryPack(sheets: readonly SourceSheet[], codes: string): Reading | Refusal {
  const located = locate(sheets, INDUSTRY_COLUMNS, alignHeader);
  if (located instanceof Refusal) return located;
  const rows = continued(located.rows, codes).map((each) => ({ ...each, row: tidy(each.cells) }));
  const efficiencies = rows.map(({ row }) => Number(row.efficiency)).filter((value) => value !== 0);
  const isInFractions = efficiencies.some((value) => value < 1) && efficiencies.every((value) => value <= 1);

  const doubtAbout = markDoubt(
    rows.flatMap(({ row }) => [row.coefficient, row.efficiency, row.discharge].filter(Boolean)),
  );

  const remarks = new Map<SourceRow, Remark>();
  const unplaced: Unplaced[] = [];
  let last: IndustryRow | undefined;
  const parsed = rows.flatMap(({ source, row, fault, mayContinue, certainKeys }): Parsed | [] => {
    const cause = fault ?? placeFault(row);
    if (cause) {
      const { place, content } = source;
      remarks.set(source, { place, kind: 'unreadable', cause, content });
      unplaced.push({ place, row, certainKeys, after: mayContinue ? last : undefined });
      return [];
    }
    last = row;
    // A row of no known medium still leaves a gap, and where that is listed changes no figure.
    const stated = mediumOf(row);
    const medium = stated instanceof Refusal ? (substanceNamed(row.pollutant).medium ?? '废水') : stated;
    const isUntreated = UNTREATED.test(row.treatment) && Number(row.efficiency.replace('%', '')) === 0;
    const placed = { ...row, medium, treatment: isUntreated ? NONE : row.treatment };
    const removal = doubtAbout(row.discharge) ?? removalOf(placed, isInFractions);
    const isPlain = placed.treatment === NONE && !placed.discharge && !(removal instanceof Refusal);
    const kept = isPlain ? { ...placed, efficiency: '' } : placed;
    return {
      source,
      row: kept,
      generation: stated instanceof Refusal ? stated : (doubtAbout(row.coefficient) ?? generationOf(row)),
      removal: isPlain ? '0%' : removal,
    };
  });

  const entries = groupBy(parsed, ({ row }) =>
    JSON.stringify([COMBINATION.map((key) => row[key]), row.medium, row.pollutant]),
  );
  const settled = [...entries.values()].flatMap((entry) => settle(entry, remarks));
  return {
    rows: [...settled, ...unreadRows(settled, unplaced)].map(cellsOf),
    usable: located.rows.length - remarks.size,
    remarks: [...located.rows.flatMap((source) => remarks.get(source) ?? []), ...located.remarks],
    ignored: located.ignored,
  };
}
