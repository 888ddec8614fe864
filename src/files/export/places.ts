import type { Node } from '../../engine/calc/node';
import type { Quantity } from '../../engine/calc/quantity';
import { reference } from '../spreadsheet/write/model';
import { type Entry, formulaCell, WHOSE } from './entry';
import { formulaFor, type Held, type Surroundings } from './formula';
import { Table } from './table';

export const spillTable = (): Table =>
  new Table({
    name: '中间结果',
    title: '长公式的中间结果',
    note: '一个单元格写不下的公式，分段放在这里。',
    columns: [...WHOSE, ['数值', 18], ['计量单位', 16]],
  });

/** Where one record's quantities stand. */
export class Places {
  readonly inputs = new Map<string, Held>();
  readonly lines = new Map<Node, Held>();
  /** The results of the records that it draws on, by their definitions: it holds them under names of its own. */
  readonly drawnOn = new Map<Quantity, Held>();
  /** The lines that are coefficients. */
  private readonly sources = new Set<Node>();

  constructor(
    private readonly entry: Entry,
    private readonly spills: Table,
  ) {}

  /** `fromSources` passes over the working's cells, which wait on the gate and so cannot help to decide it. */
  find({ node, value }: Quantity, fromSources = false): Held | undefined {
    if (node.kind === 'input') return value && this.inputs.get(node.path.join('.'));
    if (node.kind !== 'named') return undefined;
    if (fromSources && this.lines.has(node) && !this.sources.has(node)) return undefined;
    return this.lines.get(node) ?? this.drawnOn.get(node.operand);
  }

  addSource({ node }: Quantity, held: Held): void {
    this.lines.set(node, held);
    this.sources.add(node);
  }

  /** A quantity's formula, for a cell of this sheet. */
  formula(quantity: Quantity, sheet: string, fromSources = false): string {
    return formulaFor(quantity, this.surroundings(sheet, fromSources));
  }

  private surroundings(sheet: string, fromSources: boolean): Surroundings {
    const { spills } = this;
    const { whose, gate } = this.entry;
    return {
      sheet,
      find: (quantity) => this.find(quantity, fromSources),
      spill: (part) => {
        const formula = this.formula(part, spills.name, fromSources);
        const cell = formulaCell(part, formula, gate && !fromSources ? reference(spills.name, gate) : undefined);
        return { address: spills.at(spills.add([...whose, cell, part.unit.label]), WHOSE.length) };
      },
    };
  }
}
