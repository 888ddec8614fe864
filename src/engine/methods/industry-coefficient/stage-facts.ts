import { computed, type Scope } from '../../calc/inputs/scope';
import { parametersOf, parseLinear } from '../../calc/linear';
import { ValidationError } from '../../calc/text';
import { countingUnit, TONNE, type Unit } from '../../calc/unit';
import { type Basis, type CoefficientUnit, parseCoefficientUnit } from '../../reference/coefficient-unit';
import { industryCodeOf, countedEntries, treatmentRow, usesPack } from './pack-facts';
import { ANY_SCALE, findBuiltInIndustry, type Industry } from './tables';

// Values derived from a stage's answers, for both the form's conditions and the calculation.

/** The built-in table for a stage's industry, unless it has chosen a pack instead. */
export const builtInIndustry = computed((stage: Scope): Industry | undefined =>
  usesPack(stage) ? undefined : findBuiltInIndustry(industryCodeOf(stage)),
);

export const hasLines = (stage: Scope): boolean => stage.storedRows('lines').length > 0;

/** A stage with lines and neither material nor process is calculated from its lines alone. */
export function usesTable(stage: Scope): boolean {
  const isOtherIndustry = industryCodeOf(stage) !== '' && !builtInIndustry(stage);
  return !hasLines(stage) || (!isOtherIndustry && (stage.has('material') || stage.has('process')));
}

export const usesBuiltInTable = (stage: Scope): boolean => builtInIndustry(stage) !== undefined && usesTable(stage);

export function hasScaleClasses(stage: Scope): boolean {
  const where = { material: stage.choice('material'), process: stage.choice('process') };
  return (builtInIndustry(stage)?.table.options('scale', where) ?? []).some((each) => each !== ANY_SCALE);
}

/** The units of the coefficients that multiply one of the stage's amounts. */
export function unitsPer(stage: Scope, basis: Basis): CoefficientUnit[] {
  const written = [
    ...(usesBuiltInTable(stage) ? ['克/吨-产品'] : []),
    ...countedEntries(stage).map(({ first }) => first.unit),
    ...stage.rows('lines').map((line) => line.text('unit')),
  ];
  return written.flatMap((each) => {
    const parsed = parseCoefficientUnit(each);
    return parsed instanceof ValidationError || parsed.basis !== basis ? [] : parsed;
  });
}

/** An amount is in the unit that its coefficients are per. */
export function amountUnit(stage: Scope, basis: Basis): Unit {
  const [first] = unitsPer(stage, basis);
  return first ? countingUnit(first.per) : TONNE;
}

/** Whether the coefficients that multiply one amount are per different materials or products. */
export const hasSeveralMaterials = (stage: Scope, basis: Basis): boolean =>
  new Set(unitsPer(stage, basis).map(({ of }) => of)).size > 1;

export const needsMaterial = (stage: Scope): boolean => unitsPer(stage, 'materialUsed').length > 0;
export const needsOutput = (stage: Scope): boolean => unitsPer(stage, 'output').length > 0 || !needsMaterial(stage);

export function parameterNames(stage: Scope): string[] {
  const texts = stage
    .rows('lines')
    .flatMap((line) => ['coefficient', 'efficiency', 'dischargeCoefficient'].map((key) => line.text(key)));
  const copied = countedEntries(stage).flatMap((entry) => {
    const row = treatmentRow(stage, entry);
    return [entry.first.coefficient, row?.efficiency ?? '', row?.discharge ?? ''];
  });
  const names = [...copied, ...texts].flatMap((each) => {
    const linear = parseLinear(each);
    return linear instanceof ValidationError ? [] : parametersOf(linear);
  });
  return [...new Set(names)];
}
