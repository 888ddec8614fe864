import { type Fact, unknownFact } from '../../calc/fact';
import type { Finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { type Flow, FLOWS } from '../../calc/node';
import { choose, constant, type Quantity, sum, UNITY, unknown, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, GRAM, KILOGRAM, NORMAL_CUBIC_METRE, TONNE } from '../../calc/unit';
import type { Section, Working, WorkingScope } from '../../calc/working';
import { isVolume, isWaterVolume } from '../../reference/substances';
import { operatingRate } from '../shared/operating-rate';
import { calculateReuseRate } from '../shared/reuse';
import { stageAmounts } from './amounts';
import type { EmissionFactor, StageContext } from './factor';
import type { Stage } from './inputs';
import { lineFactors } from './line-factors';
import { type FindUsage, substanceUsage } from './line-substances';
import { packFactors } from './pack-factors';
import { usesPack } from './pack-facts';
import { tableFactors } from './table-factors';

// Section 3 (污染物排放量核算方法) of the 4610 and the 4630/4690 manuals, which print the same formulas.

/** What one factor of a stage adds to the totals. A solid is only generated. */
interface Term extends Partial<Record<Flow, Quantity>> {
  readonly substance: Substance;
  readonly generated: Quantity;
}

function calculateTerm(
  { sections }: StageContext,
  factor: EmissionFactor,
  M: Quantity,
  stageK: Quantity,
  reuseRate: Quantity | undefined,
): Term {
  const { substance, part, coefficient: P, efficiency: eta, k = stageK, dischargeCoefficient } = factor;

  // 3.1 计算污染物产生量: G_产 = P_产 × M
  const G = sections.generation.result('generated', substance, P.times(M), { part });
  if (substance.medium === '固废') return { substance, generated: G };

  // 3.2 计算污染物去除量: R_减 = G_产 × η_T × k_T, where k_T is needed only if η_T is above 0
  const nothing = zero(G.unit).needs(G);
  const byEfficiency = eta ? choose(eta.isZero(), nothing, G.times(eta).times(k)) : nothing;
  // Where a manual gives 排污系数 in place of η_T: R_减 = G_产 − 排污系数 × M
  const removal = dischargeCoefficient ? G.minus(dischargeCoefficient.times(M)) : byEfficiency;
  const R = sections.removal.result('removed', substance, removal, { part });

  // 3.3 计算污染物排放量: E_排 = G_产 − R_减, or 排污系数 × M
  const E = dischargeCoefficient ? dischargeCoefficient.times(M) : G.minus(R);
  const discharged = sections.discharge.result('discharged', substance, afterReuse(factor, E, reuseRate), { part });
  return { substance, generated: G, removed: R, discharged };
}

/** 2.1: 实际排放量 = 计算排放量 × (1 − 废水回用率). It does not apply to gas. */
function afterReuse({ substance, mediumErrors }: EmissionFactor, E: Quantity, reuseRate?: Quantity): Quantity {
  if (!reuseRate || substance.medium === '废气') return E;
  if (mediumErrors) return choose(reuseRate.isZero(), E, unknown(E.unit, mediumErrors));
  return E.times(UNITY.minus(reuseRate));
}

function calculateStage(work: Working, stage: Stage, scope: WorkingScope, findUsage: FindUsage) {
  const sections = {
    coefficients: work.section('coefficients', '查找产污系数', scope),
    generation: work.section('generation', '计算产生量', scope),
    removal: work.section('removal', '计算去除量', scope),
    discharge: work.section('discharge', '计算排放量', scope),
  };
  const context = { work, stage, sections, findUsage };
  const k = operatingRate(sections.removal, { id: 'k' }, stage);
  const own = lineFactors(context);
  const replaced = new Set(own.factors.map(({ substance }) => substance.key));
  const printed = usesPack(stage.$) ? packFactors(context, replaced) : tableFactors(context, replaced);
  const amounts = stageAmounts(sections.generation, stage);
  const reuseRate = calculateReuseRate(sections.discharge, stage);

  const factors = [...printed.factors, ...own.factors];
  const terms = factors.map((factor) => calculateTerm(context, factor, amounts[factor.basis], k, reuseRate));
  return { terms, blockers: [...printed.blockers, ...own.blockers] };
}

type SubstanceTerms = { readonly substance: Substance; readonly terms: readonly Term[] };

const amountsOf = (terms: readonly Term[], flow: Flow): Quantity[] => terms.flatMap((term) => term[flow] ?? []);

function isMassUnder(limit: Quantity, { substance, terms }: SubstanceTerms): boolean {
  if (isVolume(substance)) return false;
  const mass = sum(amountsOf(terms, 'generated'), TONNE);
  return mass.below(limit).holds && !mass.isZero().holds;
}

/** 3.4 计算企业污染物排放量: E_排 = Σ (G_产i − R_减i). G_产 and R_减 are likewise summed over the stages. */
function writeTotals(section: Section, allTerms: readonly Term[], blockers: readonly Finding[]): void {
  const groups = [...groupBy(allTerms, ({ substance }) => substance.key).values()].map((terms) => {
    const { substance } = terms.reduce((first, next) => (first.substance.medium ? first : next));
    return { substance, terms };
  });
  // Masses are shown in tonnes, or all in kilograms if one is small, so that no column mixes the two.
  const massUnit = groups.some((group) => isMassUnder(constant(0.1, TONNE), group)) ? KILOGRAM : TONNE;
  const displayUnit = (group: SubstanceTerms) => {
    if (isVolume(group.substance)) return isWaterVolume(group.substance) ? CUBIC_METRE : NORMAL_CUBIC_METRE;
    return isMassUnder(constant(10, GRAM), group) ? GRAM : massUnit;
  };

  for (const flow of FLOWS) {
    for (const { substance, terms } of groups) {
      if (flow !== 'generated' && substance.medium === '固废') continue;
      const amounts = amountsOf(terms, flow).map((each) => (isWaterVolume(substance) ? each.asWater() : each));
      const total = sum(amounts, displayUnit({ substance, terms }));
      section.result(flow, substance, blockers.length > 0 ? total.needs(unknownFact(...blockers)) : total);
    }
  }
  section.work.report(...blockers);
}

/** `errors` make the totals unknown, although each stage can be calculated. */
export function calculateStages(work: Working, stages: Fact<readonly Stage[]>, errors: readonly Finding[] = []): void {
  const rows = stages.value ?? [];
  const findUsage = substanceUsage(rows);
  const results = rows.map((stage, index) => {
    const scope = { id: `stages.${index}`, label: rows.length > 1 ? `核算环节 ${index + 1}` : undefined };
    return calculateStage(work, stage, scope, findUsage);
  });
  const terms = results.flatMap((each) => each.terms);
  const blockers = [...errors, ...stages.findings, ...results.flatMap((each) => each.blockers)];
  writeTotals(work.section('discharge', '各环节合计'), terms, blockers);
}
