import { Scope } from '../calc/inputs/scope';
import type { Quantity } from '../calc/quantity';
import type { Substance } from '../calc/substance';
import { UNIT_CLASSES, type UnitClass, unitClassOf } from '../methods/definition/keys';
import { type Amounts, amountsOf, contentHash } from '../records/amounts';
import type { Assessment } from '../records/assess';
import { OUTDATED } from '../records/final-since';
import { standardSubstance } from '../records/substances';
import { findSubstance } from '../reference/substances';
import { type StageFigures, stagesOf } from './stages';

/** What a total needs of a record's working. A complete village has `results` and `content` alone. */
export interface Figures {
  /** Its known results, without breakdowns. */
  readonly results: Amounts;
  /** Equal for records that say the same. */
  readonly content?: string;
  /** Each substance that is not in the catalogue: its key here, and what totals know it as. */
  readonly substances?: readonly (readonly [string, Substance])[];
  /** A site's results that are still unknown. */
  readonly unknown?: readonly string[];
  /** Those of them whose data may not be used. */
  readonly barred?: readonly string[];
  /** Set if it is incomplete only because some data may not be used. */
  readonly isOnlyBarred?: true;
  /** Set if it is worked from coefficients or a balance. */
  readonly stages?: readonly StageFigures[];
  /** Set if it adds up other records: those in its region, or also those placed too widely to tell. */
  readonly takes?: 'placed' | 'unplaced';
  /** Set if it accounts for only some kinds within its area: its herds. */
  readonly kinds?: readonly string[];
  /** How many sewage plants a record of urban sewage lists. */
  readonly plants?: number;
  /** What a monitoring record's unit is said to be. */
  readonly unitClass?: UnitClass;
  /** Set if it is finalised, and the records that it adds up have changed since. */
  readonly isOutdated?: true;
}

export const NO_FIGURES: Figures = { results: {} };

/** Why a figure's data may not be used, if they may not. */
export const barOf = ({ findings }: Quantity) => findings.find(({ code }) => code === 'ineligible');

function takesOf({ method, dossier, links }: Assessment): Figures['takes'] {
  if (!links) return undefined;
  return method.linking?.takesUnplaced(new Scope(method.fields, dossier.record.input)) ? 'unplaced' : 'placed';
}

function classOf({ method, dossier: { record, subject } }: Assessment): UnitClass | undefined {
  if (!('unitClass' in method.fields)) return undefined;
  return unitClassOf(new Scope(method.fields, record.input)) ?? UNIT_CLASSES.find((each) => each === subject.unitClass);
}

export function figuresOf(assessment: Assessment): Figures {
  const { method, dossier, work, state, findings } = assessment;
  const { input } = dossier.record;
  const { kindsIn, plantsIn } = method.counting ?? {};
  const results = amountsOf(work);
  const substances = new Map<string, Substance>();
  const unknown: string[] = [];
  const barred: string[] = [];
  for (const [key, result] of work.results) {
    const { part, substance } = result.name ?? {};
    if (part) continue;
    if (substance && findSubstance(substance.key)?.key !== substance.key) {
      substances.set(substance.key, standardSubstance(substance));
    }
    if (result.value) continue;
    if (method.standing) unknown.push(key);
    if (barOf(result)) barred.push(key);
  }
  const takes = takesOf(assessment);
  const unitClass = classOf(assessment);
  const isOnlyBarred = findings.every(({ level, code }) => level !== 'error' || code === 'ineligible');
  const stages = method.standing === 'coefficients' && stagesOf(assessment).map(({ lines: _lines, ...rest }) => rest);
  return {
    results,
    ...(state !== 'incomplete' && { content: contentHash(dossier.record, results) }),
    ...(substances.size > 0 && { substances: [...substances] }),
    ...(unknown.length > 0 && { unknown }),
    ...(barred.length > 0 && { barred }),
    ...(state === 'incomplete' && isOnlyBarred && { isOnlyBarred: true }),
    ...(stages && { stages }),
    ...(takes && { takes }),
    ...(kindsIn && { kinds: kindsIn(input) }),
    ...(plantsIn && { plants: plantsIn(input) }),
    ...(unitClass && { unitClass }),
    ...(findings.includes(OUTDATED) && { isOutdated: true }),
  };
}
