import type { EmissionRow } from '../../calc/emission-row';
import type { Fact } from '../../calc/fact';
import { finding, type Finding } from '../../calc/finding';
import { rowTitle } from '../../calc/inputs/scope';
import type { Flow } from '../../calc/node';
import { choose, type Quantity, UNITY, unknown, zero } from '../../calc/quantity';
import type { Working, WorkingScope } from '../../calc/working';
import { operatingRate } from '../shared/operating-rate';
import { calculateReuseRate } from '../shared/reuse';
import { stageAmounts } from './amounts';
import { limitingCollection, outletOf, PRACTICE_NOTE, splitDischarge } from './collection';
import type { EmissionFactor, StageContext } from './factor';
import type { Stage } from './inputs';
import { lineFactors } from './line-factors';
import { type FindUsage, substanceUsage } from './line-substances';
import { packFactors } from './pack-factors';
import { usesRows } from './pack-facts';
import { entriesAtStageRate } from './pack-inputs';
import { describeRateFormulas } from './pack-notes';
import { parameterConflicts } from './parameters';
import { STAGE_LIST } from './stage-facts';
import { tableFactors } from './table-factors';
import { writeTotals } from './totals';

// Section 3 (污染物排放量核算方法) of the industry manuals, which all print the same formulas.

type Flows = Pick<EmissionRow, Flow | 'stack' | 'fugitive'>;

function calculateFlows(context: StageContext, factor: EmissionFactor, k: Quantity, reuseRate?: Quantity): Flows {
  const { sections } = context;
  const { substance, part, coefficient: P, amount: M, efficiency: eta, dischargeCoefficient } = factor;

  // 3.1 计算污染物产生量: G_产 = P_产 × M
  const G = sections.generation.result('generated', substance, P.times(M), { part });
  if (substance.medium === '固废') return { generated: G };

  // 3.2 计算污染物去除量: R_减 = G_产 × η_T × k_T, where k_T is needed only if η_T is above 0
  const nothing = zero(G.unit).needs(G);
  const collection = limitingCollection(factor);
  const treated = collection ? G.times(collection) : G;
  const byEfficiency = eta ? choose(eta.isZero(), nothing, treated.times(eta).times(k)) : nothing;
  // Where a manual gives 排污系数 in place of η_T: R_减 = G_产 − 排污系数 × M
  const removal = dischargeCoefficient ? G.minus(dischargeCoefficient.times(M)) : byEfficiency;
  const note = eta && factor.collection?.given && !collection ? '去除效率已含收集效率，不再乘收集效率。' : undefined;
  const R = sections.removal.result('removed', substance, removal, { part, note });

  // 3.3 计算污染物排放量: E_排 = G_产 − R_减, or 排污系数 × M
  const E = dischargeCoefficient ? dischargeCoefficient.times(M) : G.minus(R);
  const discharged = sections.discharge.result('discharged', substance, afterReuse(factor, E, reuseRate), { part });
  const flows = { generated: G, removed: R, discharged };
  return { ...flows, ...splitDischarge(context, factor, flows) };
}

/** 2.1: 实际排放量 = 计算排放量 × (1 − 废水回用率). It does not apply to gas. */
function afterReuse({ substance, mediumErrors }: EmissionFactor, E: Quantity, reuseRate?: Quantity): Quantity {
  if (!reuseRate || substance.medium === '废气') return E;
  if (mediumErrors) return choose(reuseRate.isZero(), E, unknown(E.unit, mediumErrors));
  return E.times(UNITY.minus(reuseRate));
}

function calculateStage(
  work: Working,
  stage: Stage,
  place: EmissionRow['stage'],
  scope: WorkingScope,
  findUsage: FindUsage,
) {
  const sections = {
    coefficients: work.section('coefficients', '查找产污系数', scope),
    generation: work.section('generation', '计算产生量', scope),
    removal: work.section('removal', '计算去除量', scope),
    discharge: work.section('discharge', '计算排放量', scope),
  };
  const context = { work, stage, sections, findUsage, amounts: stageAmounts(sections.generation, stage) };
  const stageK = operatingRate(
    sections.removal,
    { id: 'k', note: describeRateFormulas(stage.$, entriesAtStageRate(stage.$)) },
    stage,
  );
  const own = lineFactors(context);
  const printed = usesRows(stage.$) ? packFactors(context, own.replaced) : tableFactors(context, own.replaced);
  const reuseRate = stage.$.applies('reuseBy') ? calculateReuseRate(sections.discharge, stage) : undefined;

  const factors = [...printed.factors, ...own.factors];
  const rows = factors.map((factor): EmissionRow => {
    const { k = stageK, efficiency, collection, outlet } = factor;
    return {
      ...factor,
      ...calculateFlows(context, factor, k, reuseRate),
      stage: place,
      k: efficiency && k,
      collection: collection?.given ? collection : undefined,
      outlet: outletOf(factor, factors),
      paths: { outlet: outlet?.path, collection: collection?.path },
    };
  });
  if (factors.some(({ collection, isSeries }) => collection?.given || isSeries))
    work.report(finding('note', PRACTICE_NOTE));
  return { rows, blockers: [...printed.blockers, ...own.blockers, ...parameterConflicts(stage.$)] };
}

/** `errors` make the totals unknown, although each stage can be calculated. */
export function calculateStages(work: Working, stages: Fact<readonly Stage[]>, errors: readonly Finding[] = []): void {
  const all = stages.value ?? [];
  const findUsage = substanceUsage(all);
  const stored = all.map(({ $: scope }) => scope.raw);
  const results = all.map((stage, index) => {
    const title = rowTitle(STAGE_LIST, stored, index);
    const scope = { id: `stages.${index}`, label: all.length > 1 ? title : undefined };
    return calculateStage(work, stage, { index, title }, scope, findUsage);
  });
  const rows = results.flatMap((each) => each.rows);
  const blockers = [...errors, ...stages.findings, ...results.flatMap((each) => each.blockers)];
  work.rows = writeTotals(work.section('discharge', '各环节合计'), rows, blockers);
}
