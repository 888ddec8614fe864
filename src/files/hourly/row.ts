import { quote, Refusal } from '../../engine/core/text';
import type { HourState } from '../../engine/methods/monitoring/automatic-inputs';
import type { MonitoredMedium } from '../../engine/methods/monitoring/media';
import type { Column } from './columns';
import { FLOW, measureOf } from './headings';
import { unitNamed, UNITS } from './units';
import { figureIn, isNothing } from './values';

/** A reading without its time. */
export type Content = {
  readonly state?: HourState;
  readonly flow?: string;
  readonly concentrations?: Readonly<Record<string, string>>;
};

/** Gives a flag's meaning. One that is not known yet has none. */
export type FlagReader = (flag: string) => HourState | undefined;

/** Makes a reader of a block's rows. `faults` are of single cells, whose figures the content then lacks. */
export function rowReader(columns: readonly Column[], medium: MonitoredMedium, stateOf: FlagReader) {
  const states = columns.flatMap(({ role }, at) => (role.kind === 'state' ? at : []));
  const values = columns.flatMap(({ role, heading }, at) => {
    if (role.kind !== 'value') return [];
    const { of } = role;
    const flags = columns.flatMap(({ role: other }, index) => (other.kind === 'flag' && other.of === of ? index : []));
    return { at, of, heading, flags, unit: unitNamed(role.unit, UNITS[medium][measureOf(of)]) };
  });

  return (cells: readonly string[]): { readonly content: Content; readonly faults: readonly string[] } | Refusal => {
    if (cells.slice(columns.length).some(Boolean)) return new Refusal('这一行的格数比表头多，各列可能错了位');
    const cell = (at: number) => cells[at] ?? '';
    // Where there is no figure, a blank flag needs no meaning.
    const read = (flags: readonly number[], hasFigure: boolean) =>
      flags.flatMap((at) => (hasFigure || !isNothing(cell(at)) ? (stateOf(cell(at)) ?? '无效') : []));

    const whole = read(
      states,
      values.some(({ at }) => !isNothing(cell(at))),
    );
    if (whole.includes('停运')) return { content: { state: '停运' }, faults: [] };
    const own = values.map(({ at, flags }) => read(flags, !isNothing(cell(at))));
    if (own.flat().includes('停运')) {
      if (!own.flat().includes('正常') && !whole.includes('正常')) return { content: { state: '停运' }, faults: [] };
      return new Refusal('有的标记是停运，有的是正常，分不清排放源是否停运');
    }
    if (whole.includes('无效')) return { content: { state: '无效' }, faults: [] };

    const faults: string[] = [];
    const figures = values.flatMap(({ at, of, heading, unit }, index) => {
      const figure = unit && !own[index]?.includes('无效') ? figureIn(cell(at), measureOf(of), unit) : undefined;
      if (figure instanceof Refusal) faults.push(`${quote(heading)}一列：${figure.message.split('。')[0]}`);
      return typeof figure === 'string' ? [[of, figure] as const] : [];
    });
    const flow = figures.find(([of]) => of === FLOW)?.[1];
    // In one order, so that the same readings have the same hash however the columns stand.
    const concentrations = Object.fromEntries(
      figures.filter(([of]) => of !== FLOW).sort(([a], [b]) => (a < b ? -1 : 1)),
    );
    return { content: { ...(flow && { flow }), concentrations }, faults };
  };
}
