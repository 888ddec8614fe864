import { groupBy } from '../../../engine/calc/group-by';
import { memoize } from '../../../engine/calc/memoize';
import { quote, ValidationError } from '../../../engine/calc/text';
import { parseCoefficientUnit } from '../../../engine/reference/coefficient-unit';
import { parseIndustryCodes } from '../../../engine/reference/industry-codes';
import {
  INDUSTRY_COLUMN_INDEX,
  COMBINATION_KEYS,
  type IndustryRow,
  mediumOf,
  NOT_APPLICABLE,
  parseCoefficient,
  industryRowOf,
  serializeLinear,
  printedSubstanceOf,
  industryUnitProblem,
} from '../../../engine/reference/industry-row';
import { createSeparatorCheck } from '../../spreadsheet/read/separators';
import { cleanFigure, cleanName, isBlankCell } from './cell-text';
import { findConflict, type PackRemark, remarkOnRow, type SourceRow } from './reading';
import { buildGapRows, hasLostLeadingZero, type UnplacedRow } from './unplaced-rows';

/** A row of an industry table, with its merged and blank cells written out. */
export interface FilledRow {
  readonly source: SourceRow;
  /** An uncertain key has the value of the row above. */
  readonly cells: readonly (string | undefined)[];
  /** Why the row cannot be assigned to a combination. */
  readonly problem?: string;
  /** Set if the row may belong to the combination above, whatever its keys say. */
  readonly mayContinue?: boolean;
  /** How many leading keys are certain, if the row starts a combination and the other keys are uncertain. */
  readonly certainKeys?: number;
  /** Why its coefficient or its removal is not to be trusted, though it may read well. */
  readonly doubts?: { readonly generation?: ValidationError; readonly removal?: ValidationError };
  /** Set if the user has checked its efficiency against the page. */
  readonly isEfficiencyConfirmed?: boolean;
}

/** A row of the pack. A gap for unread rows has no source. */
export interface MergedRow {
  readonly row: IndustryRow;
  readonly source?: SourceRow;
}

const UNTREATED = /^(其他)?[（(]?(直排|直接排放|无|无末端(处理|治理)(设施|技术)?|未治理)[）)]?$/;

function cleanRow(cells: readonly (string | undefined)[]): IndustryRow {
  const row = industryRowOf(cells);
  const key = (text: string) => (isBlankCell(cleanName(text)) ? NOT_APPLICABLE : cleanName(text));
  const figure = (text: string) => (isBlankCell(cleanFigure(text)) ? '' : cleanFigure(text));
  const unit = parseCoefficientUnit(cleanName(row.unit));
  const marks = [row.pollutant, row.coefficient, row.efficiency, row.discharge].join('').match(/[①-⑳]/g);
  return {
    codes: row.codes.trim(),
    section: key(row.section),
    product: key(row.product),
    material: key(row.material),
    process: key(row.process),
    scale: key(row.scale),
    medium: isBlankCell(row.medium) ? '' : cleanName(row.medium),
    pollutant: isBlankCell(row.pollutant) ? '' : cleanName(row.pollutant),
    unit: unit instanceof ValidationError ? row.unit : unit.label,
    coefficient: figure(row.coefficient),
    treatment: key(row.treatment),
    efficiency: figure(row.efficiency),
    discharge: figure(row.discharge),
    note: [isBlankCell(row.note) ? '' : row.note, marks ? `原表有脚注${marks.join('')}，请查原表。` : '']
      .join(' ')
      .trim(),
  };
}

/** Why a row cannot be assigned to a combination and a pollutant. */
function checkKeys({ codes, pollutant }: IndustryRow): string | undefined {
  if (!codes) return '没有行业代码。请在表中加该列，或在上面填写行业代码。';
  if (!parseIndustryCodes(codes)) return `行业代码${quote(codes)}无法识别。请填写 2 到 4 位数字，或 33-37 这样的范围。`;
  if (hasLostLeadingZero(codes)) return `行业代码 ${codes} 疑似丢了开头的 0。请把该列设为文本，填成 0${codes}。`;
  return pollutant ? undefined : '污染物指标为空。请填写。';
}

interface ParsedRow {
  readonly source: SourceRow;
  readonly row: IndustryRow;
  /** The row's coefficient and its removal, each in a canonical spelling, or the reason why it cannot be read. */
  readonly generation: string | ValidationError;
  readonly removal: string | ValidationError;
}

/** Creates a function that gives a figure's canonical spelling. */
const figureNormalizer = (unitLabel: string) =>
  memoize((text) => {
    const value = parseCoefficient(text, unitLabel);
    return value instanceof ValidationError ? value : serializeLinear(value);
  });
const coefficientText = figureNormalizer('');
const efficiencyText = figureNormalizer('%');

function generationOf(row: IndustryRow): string | ValidationError {
  const problem = industryUnitProblem(row);
  if (problem) return new ValidationError(problem);
  if (!row.coefficient) return new ValidationError('没有产污系数。请填写；手册没有给的，请删除该行。');
  const value = coefficientText(row.coefficient);
  return value instanceof ValidationError ? new ValidationError(`产污系数：${value.message}`) : `${value} ${row.unit}`;
}

function removalOf(
  { treatment, efficiency, discharge }: IndustryRow,
  isInFractions: boolean,
): string | ValidationError {
  const text = discharge || efficiency;
  if (!text) return '未给出';
  const value = discharge ? coefficientText(text) : efficiencyText(text);
  if (value instanceof ValidationError)
    return new ValidationError(`${discharge ? '排污系数' : '去除效率'}：${value.message}`);
  if (discharge) return `排污系数 ${value}`;
  if (value === '0') return '0%';
  if (treatment === NOT_APPLICABLE) return new ValidationError('有去除效率，却没有治理技术。请填写技术的名称。');
  if (isInFractions) return new ValidationError('全表的去除效率都不大于 1，疑似写成了小数。请改成百分数：0.85 填 85。');
  return `${value}%`;
}

/** Checks that rows agree in `part`. If not, adds a remark to each row and returns the note for the gap. */
function checkAgreement(
  group: readonly ParsedRow[],
  part: 'generation' | 'removal',
  remarks: Map<SourceRow, PackRemark>,
) {
  const values = group.flatMap(({ source, [part]: value }) =>
    value instanceof ValidationError ? [] : { row: source, value },
  );
  const conflict = findConflict(values, part === 'generation' ? '同一组合的产污系数' : '同一治理技术的去除效率');
  let note = conflict?.note;
  // A row that restates its pollutant but no combination may belong to a combination whose names the source lost.
  const restated = values.filter(({ row }) => row.cells[INDUSTRY_COLUMN_INDEX.pollutant]).slice(1);
  const lacksKeys =
    part === 'generation' &&
    restated.some(({ row }) => !row.cells.slice(1, INDUSTRY_COLUMN_INDEX.medium).some(Boolean));
  const hint = lacksKeys ? '后一段若是另一个组合，则是原表漏了其产品、原料、工艺和规模，请补上。' : '';
  const markConflict = (row: SourceRow, cause: string) =>
    remarks.has(row) || remarks.set(row, remarkOnRow(row, 'conflict', cause));
  if (conflict) for (const { row } of values) markConflict(row, conflict.cause + hint);
  for (const { source, [part]: value } of group) {
    if (!(value instanceof ValidationError)) continue;
    // An unreadable row may contradict the readable ones, so all of them become a gap.
    note ??= `${source.place}无法识别：${value.message}`;
    remarks.set(source, remarkOnRow(source, 'unreadable', value.message));
  }
  if (note) for (const { source } of group) markConflict(source, `与它同组的${note}`);
  return note;
}

function mergePollutantRows(entry: readonly ParsedRow[], remarks: Map<SourceRow, PackRemark>): MergedRow[] {
  // A blank discharge coefficient is normal without treatment and cannot mark a gap, so the whole pollutant is a gap.
  const direct = entry.filter(({ row }) => row.treatment === NOT_APPLICABLE);
  const hasDischarge = direct.some(({ row }) => row.discharge);
  const noCoefficient =
    checkAgreement(entry, 'generation', remarks) ??
    (hasDischarge ? checkAgreement(direct, 'removal', remarks) : undefined);
  const unit = entry.find(({ row }) => !industryUnitProblem(row))?.row.unit ?? '';
  return [...groupBy(entry, ({ row }) => row.treatment).values()].flatMap((group) => {
    const noEfficiency = checkAgreement(group, 'removal', remarks);
    const [first, ...repeats] = group;
    if (!first) return [];
    for (const { source } of repeats.filter((each) => !remarks.has(each.source))) {
      remarks.set(source, remarkOnRow(source, 'repeat', `与${first.source.place}相同，只保留一行。`));
    }
    const { row, source } = first;
    const merged = {
      ...row,
      unit,
      coefficient: noCoefficient ? '' : row.coefficient,
      efficiency: noEfficiency || row.discharge ? '' : row.efficiency,
      discharge: noEfficiency || noCoefficient ? '' : row.discharge,
      note: (noCoefficient ?? noEfficiency ?? '') + row.note,
    };
    return { row: merged, source };
  });
}

/**
 * Validates a table's rows and merges those that repeat. A figure that is unreadable or in conflict is left blank in the
 * pack, so that a record which needs it reports the gap.
 */
export function mergeIndustryRows(filled: readonly FilledRow[]) {
  const rows = filled.map((each) => ({ ...each, row: cleanRow(each.cells) }));
  const efficiencies = rows.map(({ row }) => Number(row.efficiency)).filter((value) => value !== 0);
  const isInFractions = efficiencies.some((value) => value < 1) && efficiencies.every((value) => value <= 1);

  const checkSeparator = createSeparatorCheck(
    rows.flatMap(({ row }) => [row.coefficient, row.efficiency, row.discharge].filter(Boolean)),
  );

  const remarks = new Map<SourceRow, PackRemark>();
  const unplaced: UnplacedRow[] = [];
  let last: IndustryRow | undefined;
  const parsed = rows.flatMap(
    ({ source, row, problem, mayContinue, certainKeys, doubts, isEfficiencyConfirmed }): ParsedRow | [] => {
      const cause = problem ?? checkKeys(row);
      if (cause) {
        remarks.set(source, remarkOnRow(source, 'unreadable', cause));
        unplaced.push({ place: source.place, row, certainKeys, after: mayContinue ? last : undefined });
        return [];
      }
      last = row;
      // A row with an unknown medium still becomes a gap. The medium that lists the gap changes no figure.
      const stated = mediumOf(row);
      const medium = stated instanceof ValidationError ? (printedSubstanceOf(row.pollutant).medium ?? '废水') : stated;
      const isUntreated = UNTREATED.test(row.treatment) && Number(row.efficiency.replace('%', '')) === 0;
      const placed = { ...row, medium, treatment: isUntreated ? NOT_APPLICABLE : row.treatment };
      const removal =
        doubts?.removal ?? checkSeparator(row.discharge) ?? removalOf(placed, isInFractions && !isEfficiencyConfirmed);
      const isPlain = placed.treatment === NOT_APPLICABLE && !placed.discharge && !(removal instanceof ValidationError);
      const cleaned = isPlain ? { ...placed, efficiency: '' } : placed;
      return {
        source,
        row: cleaned,
        generation:
          doubts?.generation ??
          (stated instanceof ValidationError ? stated : (checkSeparator(row.coefficient) ?? generationOf(row))),
        removal: isPlain ? '0%' : removal,
      };
    },
  );

  const entries = groupBy(parsed, ({ row }) =>
    JSON.stringify([COMBINATION_KEYS.map((key) => row[key]), row.medium, row.pollutant]),
  );
  const merged = [...entries.values()].flatMap((entry) => mergePollutantRows(entry, remarks));
  const gaps = buildGapRows(
    merged.map(({ row }) => row),
    unplaced,
  );
  return { rows: [...merged, ...gaps.map((row): MergedRow => ({ row }))], remarks };
}
