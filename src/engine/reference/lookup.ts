import { BOUND_LABELS } from '../calc/bounds';
import { formatWithUnit, tableCellOf, definitionOf, labelOf, replacementOf, formatNameTitle } from '../calc/describe';
import type { Fact } from '../calc/fact';
import { type Finding, finding, findingsOf, type Path } from '../calc/finding';
import { linearFormula, plainValue } from '../calc/linear';
import type { Bound, Name } from '../calc/node';
import { named, Quantity, unknown } from '../calc/quantity';
import type { Unit } from '../calc/unit';
import type { Section } from '../calc/working';
import { tableAddressOf, type CellAddress, Table } from './table';

export interface TableLookup<K extends string, C extends string>
  extends Pick<Name, 'label' | 'symbol' | 'note' | 'substance'>, Pick<CellAddress, 'citation' | 'footnotes'> {
  readonly table: Table<K, C> | Fact<Table<K, C>>;
  readonly column: NoInfer<C>;
  /** The row. The key `substance` is taken from `substance`. */
  readonly keys: Partial<Readonly<Record<NoInfer<K>, string | Fact<string>>>>;
  /** The unit that the method expects. The table must agree. */
  readonly unit: Unit;
  /** Which end of a range to take, in a column of ranges. */
  readonly end?: Bound;
  /** Values for a coefficient such as `19S`, as pure numbers. */
  readonly parameters?: Readonly<Record<string, Quantity>>;
  /** The input to change if the manual has no such cell. */
  readonly path?: Path;
  /** Replaces the default message for a missing cell: why the manual has none, and what to do. */
  readonly ifAbsent?: string;
}

type Request = Omit<TableLookup<string, string>, 'table'>;

/** The keys that a coefficient's name already states. */
const IMPLIED_KEYS = ['substance', 'pollutant', 'medium'];

function describeCell({ table, keys }: CellAddress, name: Name): string {
  return `${table.shortCaption}${keys.length > 0 ? `“${keys.join('，')}”` : ''}的${formatNameTitle(name)}`;
}

/** Describes a coefficient by its table, row and name. */
export function describeCoefficient(line: Quantity): string {
  const address = tableAddressOf(line);
  return address && line.name ? describeCell(address, line.name) : labelOf(line);
}

function readCell(address: CellAddress, name: Name, { unit, end, parameters, path, ifAbsent }: Request): Quantity {
  const { cell } = address;
  const { id } = name;
  const cellName = describeCell(address, name);
  if (!cell) {
    const message = ifAbsent ?? `手册未给出${cellName}。请核对所选项目；确实如此的，可点击该系数，填入有依据的数值。`;
    return new Quantity(undefined, unit, { kind: 'cell', address }, [finding('no-coefficient', message, { id, path })]);
  }
  if (cell.unit && cell.unit.shiftTo(unit) !== 0) throw new Error(`${id} is in ${cell.unit.label}, not ${unit.label}`);

  const warnings = cell.marks
    .filter((mark) => mark.kind !== '附注')
    .map((mark) => finding('suspect-coefficient', `${address.table.shortCaption} ${mark.kind}：${mark.text}`, { id }));
  const linear = cell.values[end === 'high' ? 1 : 0] ?? [];
  const value = plainValue(linear);
  if (value) return new Quantity(value, unit, { kind: 'cell', address }, warnings);

  const operand = linearFormula(linear, unit, (parameter) => {
    const given = parameters?.[parameter];
    if (!given) throw new Error(`${id} needs the parameter ${parameter}`);
    return given;
  });
  return new Quantity(operand.value, unit, { kind: 'cell', address, operand }, [...operand.findings, ...warnings]);
}

const isSuspect = ({ findings }: Quantity): boolean => findings.some(({ code }) => code === 'suspect-coefficient');

function lookUpKnown(section: Section, table: Table, keys: Record<string, string>, request: Request): Quantity {
  const { column, end, label, symbol, note, substance, citation, footnotes } = request;
  const { header, range } = table.column(column);
  const cellId = table.cellId(column, keys);
  const rowKeys = table
    .keysOf(column)
    .flatMap((key) => (IMPLIED_KEYS.includes(key) || keys[key] === '/' ? [] : (keys[key] ?? [])));
  const address = { table, header, keys: rowKeys, cell: table.contents.cells.get(cellId), citation, footnotes };

  const bound = (which: Bound, rangeColumn: string) =>
    lookUpKnown(section, table, keys, {
      ...request,
      column: rangeColumn,
      end: which,
      label: label + BOUND_LABELS[which],
      // A cell that the manual lacks is reported once, not again for each end of its range.
      ifAbsent: `手册未给出${formatNameTitle({ substance, label })}的校核范围，无法校核。`,
    });
  const name = { id: end ? `${cellId}.${end}` : cellId, label, symbol, note, substance };
  let value = readCell(address, name, request);
  if (!range) return section.write(name, value);

  const position = section.lines.length;
  const bounds = { low: bound('low', range), high: bound('high', range) };
  if (!isSuspect(value) && value.outside(definitionOf(bounds.low), definitionOf(bounds.high)).holds) {
    const message = `${describeCell(address, name)}印作 ${formatWithUnit(value)}，不在手册自己的校核范围之内。现按所印数值核算，请核实。`;
    value = value.flag(finding('suspect-coefficient', message, { id: name.id }));
  }
  const line = section.write({ ...name, bounds }, value);
  // The coefficient is listed before its range.
  section.lines.splice(position, 0, ...section.lines.splice(-1));
  return line;
}

/**
 * A coefficient from a table, as a line of the section. While a key is unknown, so is the coefficient,
 * for the same cause. A cell that the manual lacks still has an id, so that the user can supply it.
 */
export function lookUp<K extends string, C extends string>(section: Section, lookup: TableLookup<K, C>): Quantity {
  const { table: source, ...request } = lookup;
  const tableFact: Fact<Table> = source instanceof Table ? { value: source, findings: [] } : source;
  const given: Readonly<Record<string, string | Fact<string> | undefined>> = {
    substance: request.substance?.key,
    ...request.keys,
  };
  const table = tableFact.value;

  const facts: Fact<unknown>[] = [tableFact];
  const keys: Record<string, string> = {};
  for (const key of table?.keysOf(request.column) ?? Object.keys(request.keys)) {
    const each = given[key];
    if (each === undefined) throw new Error(`A lookup in ${table?.spec.id} lacks the key "${key}"`);
    if (typeof each !== 'string') facts.push(each);
    keys[key] = typeof each === 'string' ? each : (each.value ?? '');
  }

  if (table && facts.every((fact) => fact.value !== undefined)) {
    return lookUpKnown(section, table, keys, request).needs(...facts);
  }
  const { label, symbol, substance } = request;
  const line = named({ id: '', label, symbol, substance }, unknown(request.unit, findingsOf(facts)));
  section.lines.push(line);
  return line;
}

/** The discharge coefficient, with a warning if it exceeds the generation coefficient in use. */
export function warnIfAbove(discharge: Quantity, generation: Quantity): Quantity {
  if (isSuspect(discharge) && tableCellOf(discharge) && !replacementOf(discharge)) return discharge;
  return discharge.flagIf(discharge.above(generation), (): Finding => {
    const { name } = discharge;
    const message =
      `${name ? formatNameTitle(name) : '排污系数'}（${formatWithUnit(discharge)}）大于产污系数（${formatWithUnit(generation)}），` +
      '即处理后反而更多。现按此数值核算，请核实。';
    return finding('suspect-coefficient', message, { id: name?.id, path: discharge.path });
  });
}
