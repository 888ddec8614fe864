import { columnName } from '../../engine/calc/column-name';
import { fold } from '../../engine/calc/text';
import { FLOW_CHANNEL, type MonitoredMedium, channelLabel } from '../../engine/methods';
import { type HourlyBlock, isFigure, isSummaryRow, isTextOnly } from './blocks';
import { askAbout, assignFlags } from './flag-columns';
import { type FlagScope, flagScopeOf, flagState, isFlag } from './flags';
import { isFlow, resolveFlows } from './flow-columns';
import { classifyHeading, CONVERTED, END_HEADING, type HeadingMeaning } from './headings';
import { isOtherSide, type MonitorSide } from './location-words';
import { isGenericHeading } from './pollutant-names';
import { isDate, startsWithDate } from './times';
import { isNoValue } from './values';

export interface HourlyColumn extends HeadingMeaning {
  /** Equal for matching columns of other sheets and files, so that one correction applies to all of them. */
  readonly key: string;
  readonly heading: string;
  readonly samples: readonly string[];
  /** Whose state the column gives, if it is a flag column. */
  readonly scope: FlagScope;
  /** The evidence for the column's role. */
  readonly note?: string;
  /** Set if the heading does not name what is measured, which may then differ from file to file. */
  readonly isNameless?: boolean;
  /** The column's headings above the lowest header row. */
  readonly group?: string;
  readonly isAllNormal: boolean;
  /** Set if some cell is a flag other than 正常. */
  readonly hasMarks: boolean;
  readonly isMeter?: boolean;
}

const MAX_SAMPLES = 3;
const MAX_SAMPLED_ROWS = 2000;

type Texts = readonly string[];

const areDayNumbers = (texts: Texts): boolean => texts.every((text) => /^\d\d?[日号]?$/.test(text));

/** Year, month and day columns are used only if no column has the whole date. */
function resolveTimeRole(
  column: HourlyColumn,
  texts: Texts,
  all: readonly (readonly [HourlyColumn, Texts])[],
): HourlyColumn['role'] {
  const { role, heading } = column;
  const times = all.filter(([other]) => other.role.kind === 'time');
  const isDated = times.some(([, values]) => values.some(isDate));
  if (role.kind === 'time') {
    if (END_HEADING.test(heading) && times.some(([other]) => /开始|起始|start|begin/i.test(other.heading))) {
      return { kind: 'unused' };
    }
    return !isDated && times.length > 1 && /日期|date/i.test(heading) && areDayNumbers(texts) ? { kind: 'day' } : role;
  }
  if (role.kind === 'year' || role.kind === 'month' || role.kind === 'day') {
    if (isDated) return { kind: 'unused' };
    return texts.some(isDate) || (role.kind === 'day' && !areDayNumbers(texts)) ? { kind: 'time' } : role;
  }
  return column.isUnknown && !isDated && texts.length > 0 && texts.every(startsWithDate) ? { kind: 'time' } : role;
}

/** An unrecognised column may hold each hour's state, or the flow if the table has no other. */
function classifyByContents(column: HourlyColumn, texts: Texts, isFull: boolean, lacksFlow: boolean): HourlyColumn {
  if (column.role.kind === 'open' && texts.length === 0) return { ...column, role: { kind: 'unused' } };
  // One heading may be merged over a figure and its flag.
  if (column.role.kind === 'value' && !column.key.endsWith('#0') && texts.length > 0 && !texts.some(isFigure)) {
    return { ...column, role: { kind: 'flag', of: column.role.of }, remark: undefined };
  }
  if (!column.isUnknown || column.role.kind !== 'unused' || texts.length === 0) return column;
  if (texts.some((text) => flagState(text))) return { ...column, role: { kind: 'state' } };
  const isSwitch =
    texts.length > 1 && texts.length < 5 && texts.includes('0') && texts.every((text) => /^\d$/.test(text));
  const isNumeric = texts.some(isFigure) && !isSwitch;
  if (isNumeric && lacksFlow) return askAbout(column, '未找到流量，该列可能是');
  if (isNumeric) return { ...column, remark: column.remark ?? '无法识别该列' };
  return texts.length > 1 || !isFull || texts.some((text) => isFlag(text) || /停|检修|故障|校准|维护/.test(text))
    ? askAbout(column, '该列可能是各小时的状态')
    : column;
}

/** Inlet data must not be read as discharge, nor outlet data as generation. */
function excludeOtherSide(columns: readonly HourlyColumn[], side: MonitorSide): HourlyColumn[] {
  const measuredOf = ({ role, massOf }: HourlyColumn) =>
    role.kind === 'value' || role.kind === 'flag' ? role.of : massOf;
  const isWrongSide = (column: HourlyColumn) => measuredOf(column) !== undefined && isOtherSide(column.heading, side);
  const other = side === '排口' ? '进口' : '排口';
  return columns.map((column): HourlyColumn => {
    if (!isWrongSide(column)) return column;
    const isReplaced = columns.some(
      (each) => each.role.kind === 'value' && measuredOf(each) === measuredOf(column) && !isWrongSide(each),
    );
    if (isReplaced) return { ...column, role: { kind: 'unused' }, massOf: undefined, remark: `是${other}的数据` };
    if (column.role.kind !== 'value') return column;
    return askAbout(column, `疑似${other}的数据，而该记录的监测位置是${side}`);
  });
}

/** Under a title that says 折算, all concentrations may be 折算, unless some heading says 实测 or 折算. */
function askAboutConverted(columns: readonly HourlyColumn[]): readonly HourlyColumn[] {
  if (columns.some(({ heading }) => /实测/.test(heading) || CONVERTED.test(heading))) return columns;
  const remark = '标题或文件名写的是折算，而核算要用实测浓度';
  return columns.map((each) => (each.role.kind === 'value' && !isFlow(each) ? askAbout(each, remark) : each));
}

/** Asks about a pollutant that has only an unusable column (such as 折算): it would be missing from the results. */
const askAboutUnusable = (columns: readonly HourlyColumn[]): HourlyColumn[] =>
  columns.map((column) => {
    const { unusableFor, samples } = column;
    const isReplaced = columns.some(({ role }) => role.kind === 'value' && role.of === unusableFor);
    return unusableFor && samples.length > 0 && !isReplaced ? { ...column, role: { kind: 'open' } } : column;
  });

/** Suggests a role for each of a block's columns, from its header and its cells. */
export function classifyColumns(block: HourlyBlock, medium: MonitoredMedium, side: MonitorSide): HourlyColumn[] {
  const rows = block.lines.filter(({ cells }) => !isSummaryRow(cells) || cells.some(startsWithDate));
  const lines = rows.filter(({ cells }) => !isTextOnly(cells));
  const seen = new Map<string, number>();
  const analysed = block.headings.map((headings, at) => {
    const cells = lines.map((line) => line.cells[at] ?? '');
    const distinct = new Set(cells);
    const texts = [...distinct].filter((text) => !isNoValue(text));
    let heading = headings.join(' ') || `第 ${columnName(at)} 列`;
    let meaning = classifyHeading(headings, medium);
    const { role, writtenUnit } = meaning;
    const isNameless =
      headings.length === 0 ||
      (role.kind === 'value' && headings.every(isGenericHeading) && (!role.of || block.measured === FLOW_CHANNEL));
    if (isNameless && headings.length > 0) {
      // Some platforms export one file per pollutant, named only in the title or the file name.
      const unit = writtenUnit ? undefined : block.unit;
      if (block.measured) meaning = classifyHeading([channelLabel(block.measured), ...headings, unit ?? ''], medium);
      heading = `${heading}（${block.measured ? channelLabel(block.measured) : block.table.name}）`;
    }
    const count = seen.get(fold(heading)) ?? 0;
    seen.set(fold(heading), count + 1);
    const scope = flagScopeOf(heading, texts);
    const column: HourlyColumn = {
      ...meaning,
      key: `${fold(heading)}#${count}`,
      heading,
      samples: texts.slice(0, MAX_SAMPLES),
      scope,
      isNameless,
      group: headings.slice(0, -1).join(' ') || undefined,
      hasMarks: texts.some((text) => !/^[\d.]+$/.test(text) && isFlag(text) && flagState(text) !== '正常'),
      isAllNormal: texts.every((text) => flagState(text, scope) === '正常'),
    };
    return { column, texts, isFull: distinct.size === texts.length };
  });

  const all = analysed.map(({ column, texts }) => [column, texts] as const);
  const lacksFlow = !analysed.some(({ column }) => isFlow(column));
  const columns = analysed.map(({ column, texts, isFull }) =>
    classifyByContents({ ...column, role: resolveTimeRole(column, texts, all) }, texts, isFull, lacksFlow),
  );
  const measured = block.isConverted ? askAboutConverted(columns) : askAboutUnusable(columns);
  return resolveFlows(excludeOtherSide(assignFlags(measured), side), lines.slice(0, MAX_SAMPLED_ROWS), medium);
}
