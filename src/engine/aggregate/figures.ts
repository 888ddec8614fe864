import { round } from '../core/exact';
import { Scope } from '../core/inputs/scope';
import { findSubstance, type Substance } from '../core/substances';
import { resultUnit } from '../core/working';
import { type UnitClass, unitClassOf } from '../methods/monitoring/conditions';
import type { Assessment } from '../records/assess';
import { OUTDATED } from '../records/final-since';
import { barOf, isOnlyBarred } from '../records/priority';
import { standardSubstance } from '../records/substances';

export const FIGURE_PLACES = 30;

/** What a total needs of a record's working. A complete village has `results` alone. */
export interface Figures {
  /** Its known results, without breakdowns, in units of 10⁻³⁰ t, m³ or Nm³. */
  readonly results: Readonly<Record<string, bigint>>;
  /** Each substance that is not in the catalogue: its key here, and what totals know it as. */
  readonly substances?: readonly (readonly [string, Substance])[];
  /** A site's results that are still unknown. */
  readonly unknown?: readonly string[];
  /** Those of them whose data may not be used. */
  readonly barred?: readonly string[];
  /** Set if it is incomplete only because some data may not be used. */
  readonly isOnlyBarred?: true;
  /** Set if it adds up other records: those in its region, or also those placed too widely to tell. */
  readonly takes?: 'placed' | 'unplaced';
  /** What a monitoring record says that its unit is. */
  readonly unitClass?: UnitClass;
  /** Set if it is finalised, and those have changed since. */
  readonly isOutdated?: true;
}

export const NO_FIGURES: Figures = { results: {} };

function takesOf({ method, dossier, links }: Assessment): Figures['takes'] {
  if (!links) return undefined;
  return method.linking?.takesUnplaced(new Scope(method.fields, dossier.record.input)) ? 'unplaced' : 'placed';
}

export function figuresOf(assessment: Assessment): Figures {
  const results: Record<string, bigint> = {};
  const substances = new Map<string, Substance>();
  const unknown: string[] = [];
  const barred: string[] = [];
  for (const [key, result] of assessment.work.results) {
    const { part, substance } = result.name ?? {};
    if (part) continue;
    if (substance && findSubstance(substance.key)?.key !== substance.key) {
      substances.set(substance.key, standardSubstance(substance));
    }
    const { value } = result.to(resultUnit(result));
    if (value) results[key] = round(value, FIGURE_PLACES).n;
    else if (assessment.method.standing) unknown.push(key);
    if (!value && barOf(result)) barred.push(key);
  }
  const takes = takesOf(assessment);
  const { method, dossier } = assessment;
  const unitClass = 'unitClass' in method.fields && unitClassOf(new Scope(method.fields, dossier.record.input));
  return {
    results,
    ...(substances.size > 0 && { substances: [...substances] }),
    ...(unknown.length > 0 && { unknown }),
    ...(barred.length > 0 && { barred }),
    ...(assessment.state === 'incomplete' && isOnlyBarred(assessment) && { isOnlyBarred: true }),
    ...(takes && { takes }),
    ...(unitClass && { unitClass }),
    ...(assessment.findings.includes(OUTDATED) && { isOutdated: true }),
  };
}
