import { quote, Refusal } from '../../engine/calc/text';
import type { HourState, MonitoredMedium } from '../../engine/methods';
import type { Column } from './columns';
import { splitFlag } from './flags';
import { measureOf } from './headings';
import { unitNamed, UNITS } from './units';
import { figureIn, isNothing } from './values';

/** What a row says of its hour. */
export interface Content {
  /** Unset if no flag says. */
  readonly state?: HourState;
  /** For the flow and each pollutant that it has a column for, the figure if that is valid. */
  readonly figures: ReadonlyMap<string, string | undefined>;
}

/** Gives a flag's meaning. One that is not known yet has none. */
export type FlagReader = (flag: string, column: Pick<Column, 'scope' | 'heading'>) => HourState | undefined;

type Placed = Column & { readonly at: number };

/** Makes a reader of a block's rows. `faults` are of single cells, whose figures the content then lacks. */
export function rowReader(given: readonly Column[], medium: MonitoredMedium, stateOf: FlagReader) {
  const columns = given.map((column, at): Placed => ({ ...column, at }));
  const states = columns.filter(({ role }) => role.kind === 'state');
  const values = columns.flatMap(({ role, heading, at }) => {
    if (role.kind !== 'value') return [];
    const { of } = role;
    const flags = columns.filter(({ role: other }) => other.kind === 'flag' && other.of === of);
    return { at, of, heading, flags, unit: unitNamed(role.unit, UNITS[medium][measureOf(of)]) };
  });

  function statesIn(cells: readonly string[], flags: readonly Placed[], hasFigure: boolean): HourState[] {
    const marked = flags.filter(({ at }) => !isNothing(cells[at] ?? ''));
    // A person's mark replaces the machine's. A blank needs a meaning only if it is all that a figure has.
    const manual = marked.filter(({ heading }) => /人工|手工/.test(heading));
    const isReplaced = ({ heading, scope }: Placed) =>
      /自动/.test(heading) && manual.some((each) => each.scope === scope);
    const counted =
      marked.length > 0
        ? marked.filter((each) => manual.includes(each) || !isReplaced(each))
        : flags.slice(0, hasFigure ? 1 : 0);
    return counted.map((column) => stateOf(cells[column.at] ?? '', column) ?? '无效');
  }

  return (cells: readonly string[]): { readonly content: Content; readonly faults: readonly string[] } | Refusal => {
    if (cells.slice(columns.length).some(Boolean)) return new Refusal('这一行的格数比表头多，各列可能错了位');
    const read = values.map((value) => {
      const { figure, flag } = splitFlag(cells[value.at] ?? '');
      const own = statesIn(cells, value.flags, !isNothing(figure));
      return {
        ...value,
        figure,
        own: flag ? [...own, stateOf(flag, { scope: 'either', heading: value.heading }) ?? '无效'] : own,
      };
    });
    const hasFigure = read.some(({ figure }) => !isNothing(figure));
    const whole = statesIn(cells, states, hasFigure);
    const all = [...whole, ...read.flatMap(({ own }) => own)];
    if (all.includes('停运') && all.includes('正常') && !whole.includes('停运')) {
      return new Refusal('有的标记是停运，有的是正常，分不清排放源是否停运');
    }
    const isStopped = all.includes('停运');
    const isInvalid = whole.includes('无效');

    const faults: string[] = [];
    const figures = new Map<string, string | undefined>();
    for (const { of, heading, unit, figure: text, own } of read) {
      const figure = unit && !isInvalid && !own.includes('无效') ? figureIn(text, measureOf(of), unit) : undefined;
      if (figure instanceof Refusal && !isStopped)
        faults.push(`${quote(heading)}一列：${figure.message.split('。')[0]}`);
      figures.set(of, figure instanceof Refusal ? undefined : figure);
    }
    const state = isStopped ? '停运' : isInvalid ? '无效' : all.find((each) => each === '正常');
    return { content: { state, figures }, faults };
  };
}
