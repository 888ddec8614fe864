import { columnName } from '../../engine/calc/column-name';
import { fold } from '../../engine/calc/text';
import { FLOW, type MonitoredMedium, titleOf } from '../../engine/methods';
import { type Block, isFigure, isSummary, isWording } from './blocks';
import { withFlags } from './flag-columns';
import { type FlagScope, isFlag, knownFlag, scopeOf } from './flags';
import { isFlow, withFlows } from './flow-columns';
import { CONVERTED, END_HEADING, understand, type Understanding } from './headings';
import { isOtherSide, type Side } from './place-words';
import { isBare } from './pollutant-names';
import { isDate, opensWithDate } from './times';
import { isNothing } from './values';

export interface Column extends Understanding {
  /** The same for like columns of other sheets and files, so that one correction serves them all. */
  readonly key: string;
  readonly heading: string;
  readonly samples: readonly string[];
  /** Whose state it gives, should it give one. */
  readonly scope: FlagScope;
  /** What bears its role out. */
  readonly note?: string;
  /** Set if the heading does not say what it measures, so that it may differ from file to file. */
  readonly isNameless?: boolean;
  /** What its heading has above the lowest row. */
  readonly group?: string;
  readonly isAllNormal: boolean;
  /** Set if some cell is a flag other than 正常. */
  readonly hasMarks: boolean;
  readonly isMeter?: boolean;
}

const MOST_SAMPLES = 3;
const MOST_SURVEYED = 2000;

type Texts = readonly string[];

const isSmall = (texts: Texts): boolean => texts.every((text) => /^\d\d?[日号]?$/.test(text));

/** A date's parts count only where no column has the whole date. */
function timeRole(column: Column, texts: Texts, all: readonly (readonly [Column, Texts])[]): Column['role'] {
  const { role, heading } = column;
  const times = all.filter(([other]) => other.role.kind === 'time');
  const isDated = times.some(([, own]) => own.some(isDate));
  if (role.kind === 'time') {
    if (END_HEADING.test(heading) && times.some(([other]) => /开始|起始|start|begin/i.test(other.heading))) {
      return { kind: 'unused' };
    }
    return !isDated && times.length > 1 && /日期|date/i.test(heading) && isSmall(texts) ? { kind: 'day' } : role;
  }
  if (role.kind === 'year' || role.kind === 'month' || role.kind === 'day') {
    if (isDated) return { kind: 'unused' };
    return texts.some(isDate) || (role.kind === 'day' && !isSmall(texts)) ? { kind: 'time' } : role;
  }
  return column.isUnknown && !isDated && texts.length > 0 && texts.every(opensWithDate) ? { kind: 'time' } : role;
}

/** A column that we do not know may hold the hours' states, or the flow that the table otherwise lacks. */
function byContents(column: Column, texts: Texts, isFull: boolean, lacksFlow: boolean): Column {
  if (column.role.kind === 'open' && texts.length === 0) return { ...column, role: { kind: 'unused' } };
  // One heading may be merged over a figure and its flag.
  if (column.role.kind === 'value' && !column.key.endsWith('#0') && texts.length > 0 && !texts.some(isFigure)) {
    return { ...column, role: { kind: 'flag', of: column.role.of }, remark: undefined };
  }
  if (!column.isUnknown || column.role.kind !== 'unused' || texts.length === 0) return column;
  if (texts.some((text) => knownFlag(text))) return { ...column, role: { kind: 'state' } };
  const open = (remark: string): Column => ({ ...column, role: { kind: 'open' }, remark });
  const isSwitch =
    texts.length > 1 && texts.length < 5 && texts.includes('0') && texts.every((text) => /^\d$/.test(text));
  if (texts.some(isFigure) && !isSwitch) {
    return lacksFlow ? open('没有找到流量，这一列可能是') : { ...column, remark: column.remark ?? '无法识别这一列' };
  }
  return texts.length > 1 || !isFull || texts.some((text) => isFlag(text) || /停|检修|故障|校准|维护/.test(text))
    ? open('这一列可能是各小时的状态')
    : column;
}

/** An inlet's figures are no discharge, nor an outlet's what is generated. */
function withSides(columns: readonly Column[], side: Side): Column[] {
  const subjectOf = ({ role, massOf }: Column) => (role.kind === 'value' || role.kind === 'flag' ? role.of : massOf);
  const isStray = (column: Column) => subjectOf(column) !== undefined && isOtherSide(column.heading, side);
  const other = side === '排口' ? '进口' : '排口';
  return columns.map((column): Column => {
    if (!isStray(column)) return column;
    const isReplaced = columns.some(
      (each) => each.role.kind === 'value' && subjectOf(each) === subjectOf(column) && !isStray(each),
    );
    if (isReplaced) return { ...column, role: { kind: 'unused' }, massOf: undefined, remark: `是${other}的数据` };
    if (column.role.kind !== 'value') return column;
    return { ...column, role: { kind: 'open' }, remark: `像是${other}的数据，而这条记录的监测位置是${side}` };
  });
}

/** Under a title that says 折算, concentrations are 折算 unless a heading tells the two apart. */
function withoutConverted(columns: readonly Column[]): readonly Column[] {
  if (columns.some(({ heading }) => /实测/.test(heading) || CONVERTED.test(heading))) return columns;
  const remark = '标题或文件名写的是折算，而核算要用实测浓度';
  return columns.map((each) =>
    each.role.kind === 'value' && !isFlow(each) ? { ...each, role: { kind: 'open' }, remark } : each,
  );
}

/** A pollutant that has only its 折算 column would be missing from the results. */
const withUnfit = (columns: readonly Column[]): Column[] =>
  columns.map((column) => {
    const { unfitFor, samples } = column;
    const isOnly =
      unfitFor && samples.length > 0 && !columns.some(({ role }) => role.kind === 'value' && role.of === unfitFor);
    return isOnly ? { ...column, role: { kind: 'open' } } : column;
  });

/** A block's columns as its header and its cells suggest them. */
export function columnsOf(block: Block, medium: MonitoredMedium, side: Side): Column[] {
  const rows = block.lines.filter(({ cells }) => !isSummary(cells) || cells.some(opensWithDate));
  const lines = rows.filter(({ cells }) => !isWording(cells));
  const seen = new Map<string, number>();
  const surveyed = block.headings.map((headings, at) => {
    const cells = lines.map((line) => line.cells[at] ?? '');
    const distinct = new Set(cells);
    const texts = [...distinct].filter((text) => !isNothing(text));
    let heading = headings.join(' ') || `第 ${columnName(at)} 列`;
    let understanding = understand(headings, medium);
    const { role, written } = understanding;
    const isNameless =
      headings.length === 0 ||
      (role.kind === 'value' && headings.every(isBare) && (!role.of || block.subject === FLOW));
    if (isNameless && headings.length > 0) {
      // One file for each pollutant, which only its title or its name tells.
      const unit = written ? undefined : block.unit;
      if (block.subject) understanding = understand([titleOf(block.subject), ...headings, unit ?? ''], medium);
      heading = `${heading}（${block.subject ? titleOf(block.subject) : block.table.name}）`;
    }
    const count = seen.get(fold(heading)) ?? 0;
    seen.set(fold(heading), count + 1);
    const scope = scopeOf(heading, texts);
    const column: Column = {
      ...understanding,
      key: `${fold(heading)}#${count}`,
      heading,
      samples: texts.slice(0, MOST_SAMPLES),
      scope,
      isNameless,
      group: headings.slice(0, -1).join(' ') || undefined,
      hasMarks: texts.some((text) => !/^[\d.]+$/.test(text) && isFlag(text) && knownFlag(text) !== '正常'),
      isAllNormal: texts.every((text) => knownFlag(text, scope) === '正常'),
    };
    return { column, texts, isFull: distinct.size === texts.length };
  });

  const all = surveyed.map(({ column, texts }) => [column, texts] as const);
  const lacksFlow = !surveyed.some(({ column }) => isFlow(column));
  const columns = surveyed.map(({ column, texts, isFull }) =>
    byContents({ ...column, role: timeRole(column, texts, all) }, texts, isFull, lacksFlow),
  );
  const measured = block.isConverted ? withoutConverted(columns) : withUnfit(columns);
  return withFlows(withSides(withFlags(measured), side), lines.slice(0, MOST_SURVEYED), medium);
}
