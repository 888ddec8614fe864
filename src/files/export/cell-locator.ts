import type { Node } from '../../engine/calc/node';
import type { Quantity } from '../../engine/calc/quantity';
import { cellReference, type OutputCell } from '../spreadsheet/write/model';
import { type ExportedRecord, formulaCell } from './exported-record';
import { type CellRef, writeFormula } from './formula';
import { ID_COLUMNS, SheetTable } from './sheet-table';

export const spillTable = (): SheetTable =>
  new SheetTable({
    name: '中间结果',
    title: '长公式的中间结果',
    note: '一个单元格写不下的公式，分段放在此处。',
    columns: [...ID_COLUMNS, ['数值', 18], ['计量单位', 16]],
  });

/** Puts a part of a long formula in a row of its own. */
export function addSpill(spills: SheetTable, idCells: readonly OutputCell[], cell: OutputCell, { unit }: Quantity) {
  return { address: spills.address(spills.add([...idCells, cell, unit.label]), ID_COLUMNS.length) };
}

/** Tracks which cell holds each of one record's quantities. */
export class CellLocator {
  readonly inputs = new Map<string, CellRef>();
  readonly lines = new Map<Node, CellRef>();
  /** The results of linked records, keyed by their definitions, since this record gives them new names. */
  readonly linkedResults = new Map<Quantity, CellRef>();
  /** The lines that are coefficients. */
  private readonly sources = new Set<Node>();

  constructor(
    private readonly exported: ExportedRecord,
    private readonly spills: SheetTable,
  ) {}

  /** `fromSources` skips the working's cells, which depend on the gate and so cannot be used to compute it. */
  find({ node, value }: Quantity, fromSources = false): CellRef | undefined {
    if (node.kind === 'input') return value && this.inputs.get(node.path.join('.'));
    if (node.kind !== 'named') return undefined;
    if (fromSources && this.lines.has(node) && !this.sources.has(node)) return undefined;
    return this.lines.get(node) ?? this.linkedResults.get(node.operand);
  }

  addSource({ node }: Quantity, ref: CellRef): void {
    this.lines.set(node, ref);
    this.sources.add(node);
  }

  /** A quantity's formula, for a cell of this sheet. */
  formula(quantity: Quantity, sheet: string, fromSources = false): string {
    const { spills } = this;
    const { idCells, gate } = this.exported;
    const spill = (part: Quantity) => {
      const formula = this.formula(part, spills.name, fromSources);
      const cell = formulaCell(part, formula, gate && !fromSources ? cellReference(spills.name, gate) : undefined);
      return addSpill(spills, idCells, cell, part);
    };
    return writeFormula(quantity, { sheet, find: (part) => this.find(part, fromSources), spill });
  }
}
