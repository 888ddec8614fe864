import { FLOW_LABELS, formatWithUnit, labelOf } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { packBasisOf } from '../../calc/inputs/packed';
import type { Answer } from '../../calc/inputs/read';
import { sum, zero } from '../../calc/quantity';
import { getIn } from '../../calc/raw';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { substance } from '../../reference/substances';
import { HERDS } from '../definition/herds';
import { COEFFICIENTS } from '../definition/keys';
import { excluding, type FigureMap, reportNoPollutant } from '../shared/pollutant-maps';
import { type CoefficientSet, type Herd, nameOfHerd, SETS } from './herd-inputs';

/** How a method breaks its results down. */
export interface Breakdown {
  /** In order. */
  readonly parts: readonly string[];
  readonly partOf: (herd: Herd) => string | undefined;
  /** What all the herds are together: 全场. */
  readonly whole: string;
}

/** The pollutants that have coefficients. The manual gives ammonia a discharge and no generation. */
function listGiven(work: Working, herds: readonly Herd[], set: CoefficientSet): Substance[] {
  const { pollutants } = SETS[set];
  const maps: FigureMap[] = herds.map((herd) => herd[set]);
  const substances = pollutants.givenIn(work, maps);
  const ammonia = set === 'generation' && substances.find(({ key }) => key === 'nh3');
  if (!ammonia) return substances;
  const message = '氨只有排放量，其产污系数未参与核算。请删除该数值，或改填在排放系数中。';
  for (const figures of maps) {
    const { given, path } = pollutants.figure(figures, ammonia);
    if (given) work.report(finding('invalid', message, { path }));
  }
  return excluding(substances, [ammonia]);
}

/** 畜禽养殖业水污染物产生量和排放量核算, and 畜禽养殖业氨排放量核算. */
function writeLoads(
  work: Working,
  herds: readonly Herd[],
  set: CoefficientSet,
  substances: readonly Substance[],
  { parts, partOf, whole }: Breakdown,
): void {
  const { label, flow, pollutants } = SETS[set];
  const present = parts.filter((part) => herds.some((herd) => partOf(herd) === part));
  // A herd of unknown kind might belong to any part.
  const kinds = herds.flatMap((herd) => (partOf(herd) ? [] : [herd.animal.value ? herd.scale : herd.animal]));
  const byPart = work.section(COEFFICIENTS, `各类畜禽的${FLOW_LABELS[flow]}`);
  const total = work.section(COEFFICIENTS, `${whole}的${FLOW_LABELS[flow]}`);

  for (const each of substances) {
    function herdLoad({ count: q, scale, [set]: figures }: Herd) {
      const load = q.times(pollutants.term(work, figures, each, { label: `${scale.value ?? ''}${label}` }));
      // No animals need no coefficient.
      return (pollutants.figure(figures, each).given ? load : load.except(q.isZero(), zero(KILOGRAM))).needs(scale);
    }

    // Q_ij畜产 = (q_i规模 × f_ij规模 + q_i养殖户 × f_ij养殖户) × 10⁻³
    // Q_ij畜排 = (q_i规模 × e_ij规模 + q_i养殖户 × e_ij养殖户) × 10⁻³, and Q_i畜气 likewise for ammonia
    const Qij = present.map((part) => {
      const load = sum(herds.filter((herd) => partOf(herd) === part).map(herdLoad), KILOGRAM).to(TONNE);
      return byPart.result(flow, each, load.needs(...kinds), { part: { key: part, label: part } });
    });

    // Q_j畜产 = Σ Q_ij畜产, Q_j畜排 = Σ Q_ij畜排, Q_畜气 = Σ Q_i畜气
    total.result(flow, each, sum(Qij, TONNE).needs(...kinds));
  }
}

/** A count of animals kept, times a coefficient for each animal slaughtered, may be out several times over. */
function checkBasis(work: Working, { basis, count, $: scope }: Herd): void {
  const name = nameOfHerd(scope);
  if (!name || count.isZero().holds) return;
  const stated = Object.entries(SETS).flatMap(([set, { label, pollutants }]) =>
    pollutants.usual.flatMap(
      (key) => packBasisOf(scope, { item: name + label, substance: key }, getIn(scope.raw, [set, key])) ?? [],
    ),
  );
  const [ofPack, another] = new Set(stated);
  const report = (text: string) => work.report(finding('inconsistent', scope.where + text, { path: basis.path }));
  if (another)
    report('所用系数有的按存栏量计，有的按出栏量计，不能乘以同一个养殖量。请核对系数包，改用同一口径的系数。');
  else if (ofPack && basis.value && basis.value !== ofPack)
    report(`所填为${basis.value}量，而系数包的系数按${ofPack}量计。请改填${ofPack}量，并将统计口径改为“${ofPack}量”。`);
}

function checkHerd(work: Working, herd: Herd, earlier: readonly Herd[]): void {
  const { generation, discharge, $: scope } = herd;
  const name = nameOfHerd(scope);
  if (name && earlier.some((other) => nameOfHerd(other.$) === name)) {
    const message = `${scope.where}此前已有一项${name}，两项已相加。请核实是否重复填报。`;
    work.report(finding('implausible', message, { path: herd.scale.path }));
  }
  for (const [key, generated] of generation) {
    const discharged = discharge.get(key);
    if (!discharged?.above(generated).holds) continue;
    const message = `${scope.where}${labelOf(discharged)}的排放系数 ${formatWithUnit(discharged)}大于产污系数 ${formatWithUnit(generated)}。请核实两者是否填反。`;
    work.report(finding('suspect-coefficient', message, { path: discharged.path }));
  }
  checkBasis(work, herd);
}

const usualOf = (set: CoefficientSet): Substance[] => SETS[set].pollutants.usual.map((key) => substance(key));

export function writeHerds(work: Working, answer: Answer<readonly Herd[]>, breakdown: Breakdown): void {
  const herds = answer.value ?? [];
  work.report(...answer.findings);
  if (herds.length === 0) return;
  const [generated, discharged] = [listGiven(work, herds, 'generation'), listGiven(work, herds, 'discharge')];
  const inUse = herds.findIndex(({ count }) => !count.isZero().holds);
  const hasNothing = inUse < 0 && generated.length + discharged.length === 0;
  writeLoads(work, herds, 'generation', hasNothing ? usualOf('generation') : generated, breakdown);
  writeLoads(work, herds, 'discharge', hasNothing ? usualOf('discharge') : discharged, breakdown);
  if (!hasNothing && discharged.length === 0) {
    const needed = herds.flatMap(({ animal, scale, count }) => [animal, scale, count]);
    reportNoPollutant(work, '排放系数', [HERDS, Math.max(0, inUse), 'discharge'], ...needed);
  }
  herds.forEach((herd, index) => checkHerd(work, herd, herds.slice(0, index)));
}
