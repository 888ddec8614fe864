import type { Scope } from '../../calc/inputs/scope';
import { getOwn, textOf } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { type CoefficientUnit, parseCoefficientUnit } from '../../reference/coefficient-unit';
import { substanceNamed } from '../../reference/substances';

// Values derived from a typed line's answers, for both the form's conditions and the calculation.

export const OWN_AMOUNT = '本行另填';
export const AS_ABOVE = '同上一行';
export const STAGE_AMOUNT = '同本环节';

/** A stored line is called after its pollutant. */
export function lineName(line: unknown): string {
  const typed = textOf(getOwn(line, 'substance')).trim();
  return typed && substanceNamed(typed).label;
}

export const usesStageAmount = (line: Scope): boolean => line.choice('amountFrom') === STAGE_AMOUNT;

/** A line with an amount of its own need not say what it is per: `of` is then empty. */
export function parseLineUnit(typed: string): CoefficientUnit | ValidationError {
  const whole = parseCoefficientUnit(typed);
  if (!(whole instanceof ValidationError)) return whole;
  const bare = parseCoefficientUnit(`${typed}-原料`);
  return bare instanceof ValidationError ? whole : { ...bare, of: '', label: `${bare.amount.label}/${bare.per}` };
}

export function lineUnit(line: Scope): CoefficientUnit | undefined {
  const parsed = parseLineUnit(line.text('unit'));
  return parsed instanceof ValidationError ? undefined : parsed;
}

export const lineAmountUnit = (line: Scope): string => lineUnit(line)?.per ?? '吨';

/** What a coefficient multiplies, as its unit names it. */
export function amountNameFor(unit: CoefficientUnit | undefined): string {
  if (!unit?.of) return '核算量';
  return unit.of === '产品' ? '产品产量' : `${unit.of}用量`;
}

export const lineAmountName = (line: Scope): string => line.text('amountName') || amountNameFor(lineUnit(line));

export const isSolid = (line: Scope): boolean => line.choice('medium') === '固废';

const NO_TREATMENT = /^(直排|直接排放|无|没有|未治理|无治理.*|[/—-]*)$/;

/** Whether its removal is calculated from an efficiency, and so from k. */
export const isRated = (line: Scope): boolean =>
  !isSolid(line) &&
  !line.has('dischargeCoefficient') &&
  (line.has('efficiency') || line.has('laterEfficiencies') || !NO_TREATMENT.test(line.text('technology')));
