import { unknownFact } from '../../calc/fact';
import type { Finding } from '../../calc/finding';
import { FLOWS } from '../../calc/node';
import { constant, type Quantity, sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { CUBIC_METRE, GRAM, KILOGRAM, NORMAL_CUBIC_METRE, TONNE, type Unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { isVolume, isWaterVolume } from '../../reference/substances';
import type { Term } from './stage';

const isUnder = (mass: Quantity, limit: Quantity): boolean => mass.below(limit).holds && !mass.isZero().holds;

/** Masses are shown in tonnes, or all in kilograms if one is small, so that no column mixes the two. */
function unitsFor(groups: readonly (readonly [Substance, readonly Term[]])[]): (substance: Substance) => Unit {
  const masses = new Map(
    groups
      .filter(([substance]) => !isVolume(substance))
      .map(([{ key }, terms]) => [
        key,
        sum(
          terms.map((term) => term.generated),
          TONNE,
        ),
      ]),
  );
  const common = [...masses.values()].some((mass) => isUnder(mass, constant(0.1, TONNE))) ? KILOGRAM : TONNE;
  return (substance) => {
    const mass = masses.get(substance.key);
    if (!mass) return isWaterVolume(substance) ? CUBIC_METRE : NORMAL_CUBIC_METRE;
    return isUnder(mass, constant(10, GRAM)) ? GRAM : common;
  };
}

/** Section 3.4: the enterprise's figures are the sums over its stages. */
export function writeTotals(section: Section, terms: readonly Term[], unseen: readonly Finding[]): void {
  const byKey = new Map<string, [Substance, Term[]]>();
  for (const term of terms) {
    const [first, others] = byKey.get(term.substance.key) ?? [term.substance, []];
    byKey.set(first.key, [first.medium ? first : term.substance, [...others, term]]);
  }
  const groups = [...byKey.values()];
  const unitOf = unitsFor(groups);

  for (const flow of FLOWS) {
    for (const [substance, own] of groups) {
      if (flow !== 'generated' && substance.medium === '固废') continue;
      const amounts = own
        .flatMap((term) => term[flow] ?? [])
        .map((each) => (isWaterVolume(substance) ? each.asWater() : each));
      const total = sum(amounts, unitOf(substance));
      section.result(flow, substance, unseen.length > 0 ? total.needs(unknownFact(...unseen)) : total);
    }
  }
  section.work.report(...unseen);
}
