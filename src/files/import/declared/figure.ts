import { totalSubstance } from '../../../engine/aggregate/comparable-total';
import type { Exact } from '../../../engine/calc/exact';
import { plainDecimal } from '../../../engine/calc/format';
import { parseNumber } from '../../../engine/calc/number-text';
import { MEDIA, type Substance } from '../../../engine/calc/substance';
import { ValidationError } from '../../../engine/calc/text';
import { shiftBetween } from '../../../engine/calc/written-units';
import { declaredUnits, parseDeclared, shiftToTotals } from '../../../engine/records/declarations';
import { findSubstance, isVolume, usualMedium } from '../../../engine/reference/substances';
import { rejectErrorCell, splitUnit } from '../../spreadsheet/read/cells';
import type { FigureLabel } from './columns';

/** Undefined if only the user can tell the medium: the firm has the substance in another than its usual one, or in two. */
export function findDeclaredSubstance({ name = '', medium }: FigureLabel, own: readonly Substance[]) {
  const listed = findSubstance(name);
  if (listed && isVolume(listed)) return listed;
  const placed = (where: Substance['medium']) => totalSubstance({ key: name, label: name, medium: where });
  if (medium) return placed(medium);
  const usual = usualMedium(name);
  if (usual && usual !== listed?.medium) return placed(usual);
  const keys = new Set([undefined, ...MEDIA].map((each) => placed(each).key));
  const [only, other] = own.filter(({ key }) => keys.has(key));
  if (other || (usual && only && only.medium !== usual)) return undefined;
  return only ?? (usual && placed(usual));
}

export interface ReadFigure {
  readonly text: string;
  readonly unit: string;
  /** In the totals' unit. */
  readonly value: Exact;
}

/** A cell's figure, in one of the units that the fields offer. Undefined if neither it nor `stated` gives a unit. */
export function readFigure(cell: string, stated: string | undefined, substance: Substance) {
  const [figure, unit = stated] = splitUnit(cell);
  const typed = rejectErrorCell(cell) ?? parseNumber(figure, unit);
  if (typed instanceof ValidationError) return typed;
  if (!unit) return undefined;
  const value = parseDeclared(figure, unit, substance);
  if (value instanceof ValidationError) return value;
  const units = declaredUnits(substance);
  const same =
    units.find((each) => shiftBetween(unit, each) === 0) ??
    units.find((each) => shiftToTotals(each, substance) === shiftToTotals(unit, substance));
  return { text: plainDecimal(same ? typed : value), unit: same ?? units[0], value } satisfies ReadFigure;
}
