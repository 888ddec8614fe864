import { type Exact, shiftDecimal } from '../calc/exact';
import { groupBy } from '../calc/group-by';
import { parseNumber } from '../calc/number-text';
import type { Substance } from '../calc/substance';
import { quote, ValidationError } from '../calc/text';
import { shiftBetween } from '../calc/written-units';
import { isVolume, isWaterVolume } from '../reference/substances';
import { compareSubstances, flowKey } from './substances';

/**
 * A stored shape. A firm's own figure for its unit and year (企业填报值), or a 审核意见 on one. Like a note it is apart
 * from its record, and is replaced and not edited, so that it cannot come into conflict.
 */
export interface Declaration {
  /** Any of the unit's records in the project. */
  readonly recordId: string;
  readonly field: 'figure' | 'opinion';
  readonly flow: 'generated' | 'discharged';
  /** As totals group it. */
  readonly substance: Substance;
  /** A blank clears those that it replaces. */
  readonly text: string;
  /** A figure's unit of measure. */
  readonly unit?: string;
  /** The `Deviation.figures` that an opinion was written for. */
  readonly figures?: string;
  readonly author: string;
  /** The ids of all the earlier ones for its field that its computer had. */
  readonly replaces: readonly string[];
}

export const DECLARED_FLOWS = ['generated', 'discharged'] as const;

export interface StoredDeclaration extends Declaration {
  readonly id: string;
}

/** What a declared figure is of. */
export type DeclaredItem = Pick<Declaration, 'flow' | 'substance'>;

export const itemKey = ({ flow, substance }: DeclaredItem): string => flowKey(flow, substance);

/** In the order of a total. */
export const compareItems = (a: DeclaredItem, b: DeclaredItem): number =>
  a.substance.key === b.substance.key
    ? DECLARED_FLOWS.indexOf(a.flow) - DECLARED_FLOWS.indexOf(b.flow)
    : compareSubstances(a.substance, b.substance);

/** Those that no other replaces, by their item's key, in an order that is the same on every computer. */
export function currentDeclarations(all: readonly StoredDeclaration[]): ReadonlyMap<string, StoredDeclaration[]> {
  const replaced = new Set(all.flatMap(({ replaces }) => replaces));
  const current = all.filter(({ id }) => !replaced.has(id)).sort((a, b) => (a.id < b.id ? -1 : 1));
  return groupBy(current, itemKey);
}

const MASSES = ['吨', '千克', '克', '万吨'] as const;
const WATER_VOLUMES = ['立方米', '万立方米', '吨', '万吨'] as const;
const GAS_VOLUMES = ['标立方米', '万标立方米', '亿标立方米'] as const;

/** The units that a figure may be declared in. The first is that of the totals. */
export function declaredUnits(substance: Substance): readonly [string, ...string[]] {
  if (!isVolume(substance)) return MASSES;
  return isWaterVolume(substance) ? WATER_VOLUMES : GAS_VOLUMES;
}

/**
 * The power of ten that takes a figure to the totals' unit, if there is one. Offices' tables give waste water in
 * tonnes, of a cubic metre each, and leave the 标 out of a volume of gas.
 */
export function shiftToTotals(unit: string, substance: Substance): number | undefined {
  const shift = shiftBetween(unit, declaredUnits(substance)[0]);
  return shift ?? (isVolume(substance) ? shiftBetween(unit, isWaterVolume(substance) ? '吨' : '立方米') : undefined);
}

/** A figure as it was typed, in the totals' unit. */
export function parseDeclared(text: string, unit: string, substance: Substance): Exact | ValidationError {
  const shift = shiftToTotals(unit, substance);
  if (shift === undefined) {
    const allowed = declaredUnits(substance).join('、');
    return new ValidationError(`${substance.label}不能以${quote(unit)}计。请改用${allowed}。`);
  }
  const value = parseNumber(text, unit);
  if (value instanceof ValidationError) return value;
  return value.n < 0n ? new ValidationError('填报值不能为负数，请核实。') : shiftDecimal(value, shift);
}
