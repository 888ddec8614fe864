import { Scope } from '../calc/inputs/scope';
import type { Quantity } from '../calc/quantity';
import type { Substance } from '../calc/substance';
import type { HerdCount } from '../methods/definition/herds';
import { SUBJECT_CLASSES, type SubjectClass, subjectClassOf } from '../methods/definition/keys';
import { type Amounts, resultAmounts, contentHash, scaledAmount } from '../records/amounts';
import { coversPartOfRegion } from '../records/area-names';
import type { Assessment } from '../records/assess';
import { recordName } from '../records/entities';
import { outdatedLinks } from '../records/final-changes';
import { drawsOnLinks, isLeftOut } from '../records/links';
import { standardSubstance } from '../records/substances';
import { findSubstance } from '../reference/substances';
import { type Discharge, splitDischarges } from './discharges';
import type { OutletAnswer } from './outlet-answers';

/** What totals need from a record's working. A complete village has only `results` and `content`. */
export interface RecordFigures {
  /** The known results, without breakdowns. */
  readonly results: Amounts;
  /** A hash that is equal for records with the same content. */
  readonly content?: string;
  /** For each substance outside the catalogue: its key in this record, and the substance that totals use for it. */
  readonly substances?: readonly (readonly [string, Substance])[];
  /** A site's results that are still unknown. */
  readonly unknown?: readonly string[];
  /** The unknown results whose data may not be used. */
  readonly ineligible?: readonly string[];
  /** Set if the record is incomplete only because some data may not be used. */
  readonly isOnlyIneligible?: true;
  /** Set if the record is calculated from coefficients or a balance. */
  readonly discharges?: readonly Discharge[];
  /** The user's answers about monitored outlets that apply to them. */
  readonly answers?: readonly OutletAnswer[];
  /** Set if the record adds up others: only those in its region, or also those placed too widely (`unplaced`). */
  readonly villageScope?: 'placed' | 'unplaced';
  /** Set if the record covers only some kinds of animal in its area. */
  readonly kinds?: readonly string[];
  /** Its counts of them. */
  readonly herds?: readonly HerdCount[];
  /** A farm's results, by kind of herd. */
  readonly byKind?: Readonly<Record<string, Amounts>>;
  /** How many sewage plants a record of urban sewage lists. */
  readonly plants?: number;
  /** The codes of GB/T 4754 that a factory's stages name. */
  readonly trades?: readonly string[];
  /** Set if it also draws on the records of its area's plants. */
  readonly drawsPlants?: true;
  /** For a sewage plant's water record, as `Counting.servedArea` gives it. */
  readonly servedArea?: string;
  /** The class of subject that a monitoring record states. */
  readonly unitClass?: SubjectClass;
  /** Set if the record is finalised, and the records that it adds up have changed since. */
  readonly isOutdated?: true;
  /** Set if it draws on records other than villages, and some are left out or have changed since it was finalised. */
  readonly linkGap?: 'partial' | 'outdated';
  /** The names of those that are left out. */
  readonly leftOutLinks?: readonly string[];
}

export const NO_FIGURES: RecordFigures = { results: {} };

/** The finding that says why a figure's data may not be used, if there is one. */
export const findIneligibility = ({ findings }: Quantity) => findings.find(({ code }) => code === 'ineligible');

function findVillageScope({ method, context, links }: Assessment): RecordFigures['villageScope'] {
  if (!links || !method.linking?.isVillageSum) return undefined;
  return method.linking.takesUnplaced?.(new Scope(method.fields, context.record.input)) ? 'unplaced' : 'placed';
}

function findLinkState(
  assessment: Assessment,
): Pick<RecordFigures, 'isOutdated' | 'linkGap' | 'leftOutLinks'> | undefined {
  const { method, findings, links = [] } = assessment;
  if (!method.linking || !drawsOnLinks(assessment)) return undefined;
  const isOutdated = findings.includes(outdatedLinks(method.linking));
  if (method.linking.isVillageSum) return isOutdated ? { isOutdated } : undefined;
  if (isOutdated) return { linkGap: 'outdated' };
  if (!findings.some(({ code }) => code === 'partial-total')) return undefined;
  const names = links.filter(isLeftOut).map(({ record }) => recordName(record.context));
  return { linkGap: 'partial', leftOutLinks: [...new Set(names)] };
}

function statedClassOf({ method, context: { record, subject } }: Assessment): SubjectClass | undefined {
  if (!('unitClass' in method.fields)) return undefined;
  return (
    subjectClassOf(new Scope(method.fields, record.input)) ?? SUBJECT_CLASSES.find((each) => each === subject.unitClass)
  );
}

function extractDischarges(assessment: Assessment): Pick<RecordFigures, 'discharges' | 'answers'> {
  const split = splitDischarges(assessment);
  const emitters = split.flatMap(({ shares }) => shares.flatMap((share) => share.emitters));
  const answers = new Map(emitters.flatMap((each) => each.answers).map((answer) => [answer.path.join(), answer]));
  const discharges = split.map(({ discharge }) => discharge);
  return { discharges, ...(answers.size > 0 && { answers: [...answers.values()] }) };
}

function amountsByPart({ work }: Assessment): Record<string, Amounts> {
  const parts: Record<string, Record<string, bigint>> = {};
  for (const [key, result] of work.results) {
    const [part, amount] = [result.name?.part, scaledAmount(result)];
    if (part && amount !== undefined) (parts[part] ??= {})[key.slice(0, key.lastIndexOf('.'))] = amount;
  }
  return parts;
}

export function extractFigures(assessment: Assessment): RecordFigures {
  const { method, context, work, state, findings } = assessment;
  const { input } = context.record;
  const { listHerds, countPlants } = method.counting ?? {};
  const servedArea = method.counting?.servedArea?.(new Scope(method.fields, input));
  const results = resultAmounts(work);
  const substances = new Map<string, Substance>();
  const unknown: string[] = [];
  const ineligible: string[] = [];
  for (const [key, result] of work.results) {
    const { part, substance } = result.name ?? {};
    if (part) continue;
    if (substance && findSubstance(substance.key)?.key !== substance.key) {
      substances.set(substance.key, standardSubstance(substance));
    }
    if (result.value) continue;
    if (method.precedence) unknown.push(key);
    if (findIneligibility(result)) ineligible.push(key);
  }
  const villageScope = findVillageScope(assessment);
  const unitClass = statedClassOf(assessment);
  const herds = listHerds?.(input);
  const isOnlyIneligible = findings.every(({ level, code }) => level !== 'error' || code === 'ineligible');
  return {
    results,
    ...(state !== 'incomplete' && { content: contentHash(context.record, results) }),
    ...(substances.size > 0 && { substances: [...substances] }),
    ...(unknown.length > 0 && { unknown }),
    ...(ineligible.length > 0 && { ineligible }),
    ...(state === 'incomplete' && isOnlyIneligible && { isOnlyIneligible: true }),
    ...(method.precedence === 'coefficients' && extractDischarges(assessment)),
    ...(villageScope && { villageScope }),
    ...(herds && { herds, kinds: herds.map(({ kind }) => kind) }),
    ...(method.isFarm && { byKind: amountsByPart(assessment) }),
    ...(countPlants && { plants: countPlants(input) }),
    ...(method.counting?.listTrades && { trades: method.counting.listTrades(input) }),
    ...(countPlants && assessment.links && !coversPartOfRegion(context) && { drawsPlants: true }),
    ...(servedArea !== undefined && { servedArea }),
    ...(unitClass && { unitClass }),
    ...findLinkState(assessment),
  };
}
