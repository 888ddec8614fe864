import { quote, ValidationError } from '../../engine/calc/text';
import type { HourState, MonitoredMedium } from '../../engine/methods';
import type { HourlyColumn } from './columns';
import { splitFlag } from './flags';
import { measureOf } from './headings';
import { findFileUnit } from './units';
import { isNoValue, parseReading } from './values';

/** The state and the values of one hour. */
export interface HourData {
  /** Unset if no flag gives a state. */
  readonly state?: HourState;
  /** An entry for the flow and each pollutant that has a column. Undefined where the value is missing or invalid. */
  readonly figures: ReadonlyMap<string, string | undefined>;
}

/** Returns the state that a flag means, or undefined if the user has yet to say. */
export type FlagReader = (flag: string, column: Pick<HourlyColumn, 'scope' | 'heading'>) => HourState | undefined;

type IndexedColumn = HourlyColumn & { readonly at: number };

/** Creates a reader of a block's rows. `problems` concern single cells, whose values are then left out. */
export function createRowReader(given: readonly HourlyColumn[], medium: MonitoredMedium, stateOf: FlagReader) {
  const columns = given.map((column, at): IndexedColumn => ({ ...column, at }));
  const states = columns.filter(({ role }) => role.kind === 'state');
  const values = columns.flatMap(({ role, heading, at }) => {
    if (role.kind !== 'value') return [];
    const { of } = role;
    const flags = columns.filter(({ role: other }) => other.kind === 'flag' && other.of === of);
    return { at, of, heading, flags, unit: findFileUnit(role.unit, medium, measureOf(of)) };
  });

  function statesIn(cells: readonly string[], flags: readonly IndexedColumn[], hasFigure: boolean): HourState[] {
    const marked = flags.filter(({ at }) => !isNoValue(cells[at] ?? ''));
    // A manual flag replaces the automatic one. A blank flag counts only if the value has no other flag.
    const manual = marked.filter(({ heading }) => /人工|手工/.test(heading));
    const isReplaced = ({ heading, scope }: IndexedColumn) =>
      /自动/.test(heading) && manual.some((each) => each.scope === scope);
    const counted =
      marked.length > 0
        ? marked.filter((each) => manual.includes(each) || !isReplaced(each))
        : flags.slice(0, hasFigure ? 1 : 0);
    return counted.map((column) => stateOf(cells[column.at] ?? '', column) ?? '无效');
  }

  return (
    cells: readonly string[],
  ): { readonly content: HourData; readonly problems: readonly string[] } | ValidationError => {
    if (cells.slice(columns.length).some(Boolean)) return new ValidationError('该行的格数比表头多，各列可能错了位');
    const read = values.map((value) => {
      const { figure, flag } = splitFlag(cells[value.at] ?? '');
      const valueStates = statesIn(cells, value.flags, !isNoValue(figure));
      if (flag) valueStates.push(stateOf(flag, { scope: 'either', heading: value.heading }) ?? '无效');
      return { ...value, figure, valueStates };
    });
    const hasFigure = read.some(({ figure }) => !isNoValue(figure));
    const rowStates = statesIn(cells, states, hasFigure);
    const all = [...rowStates, ...read.flatMap(({ valueStates }) => valueStates)];
    if (all.includes('停运') && all.includes('正常') && !rowStates.includes('停运')) {
      return new ValidationError('有的标记是停运，有的是正常，无法判断排放源是否停运');
    }
    const isStopped = all.includes('停运');
    const isInvalid = rowStates.includes('无效');

    const problems: string[] = [];
    const figures = new Map<string, string | undefined>();
    for (const { of, heading, unit, figure: text, valueStates } of read) {
      const figure =
        unit && !isInvalid && !valueStates.includes('无效') ? parseReading(text, measureOf(of), unit) : undefined;
      if (figure instanceof ValidationError && !isStopped)
        problems.push(`${quote(heading)}一列：${figure.message.split('。')[0]}`);
      figures.set(of, figure instanceof ValidationError ? undefined : figure);
    }
    const state = isStopped ? '停运' : isInvalid ? '无效' : all.find((each) => each === '正常');
    return { content: { state, figures }, problems };
  };
}
