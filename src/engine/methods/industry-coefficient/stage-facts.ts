import { computed, type Scope } from '../../calc/inputs/scope';
import { parametersOf, parseLinear } from '../../calc/linear';
import { ValidationError } from '../../calc/text';
import { countingUnit, TONNE, type Unit } from '../../calc/unit';
import { type Basis, type CoefficientUnit, parseCoefficientUnit } from '../../reference/coefficient-unit';
import { codeOf, countedEntries, treatmentRow, usesPack } from './pack-facts';
import { ANY_SCALE } from './scale-classes';
import { findIndustry, type Industry } from './tables';

// What follows from a stage's answers. The form's conditions and the calculation both ask here.

/** The built-in table for a stage's industry, unless it has chosen a pack instead. */
export const industryOf = computed((stage: Scope): Industry | undefined =>
  usesPack(stage) ? undefined : findIndustry(codeOf(stage)),
);

export const hasLines = (stage: Scope): boolean => stage.storedRows('lines').length > 0;

/** A stage with lines and neither material nor process is worked from its lines alone. */
export function usesTable(stage: Scope): boolean {
  const isOtherIndustry = codeOf(stage) !== '' && !industryOf(stage);
  return !hasLines(stage) || (!isOtherIndustry && (stage.has('material') || stage.has('process')));
}

export const usesBuiltInTable = (stage: Scope): boolean => industryOf(stage) !== undefined && usesTable(stage);

function scaleClassesOf(stage: Scope): string[] {
  const where = { material: stage.choice('material'), process: stage.choice('process') };
  return industryOf(stage)?.table.options('scale', where) ?? [];
}

export const hasScaleClasses = (stage: Scope): boolean => scaleClassesOf(stage).some((each) => each !== ANY_SCALE);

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

/** Which of a stage's amounts an input gives, by the year or by the day. */
export function basisOf(key: unknown): Basis | undefined {
  if (key === 'output' || key === 'dailyOutput') return 'output';
  return key === 'materialUsed' || key === 'dailyMaterialUsed' ? 'materialUsed' : undefined;
}
