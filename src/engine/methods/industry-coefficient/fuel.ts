import { rowTitle, type Scope } from '../../calc/inputs/scope';
import type { Quantity } from '../../calc/quantity';
import type { Working } from '../../calc/working';
import { substanceId } from '../../reference/substances';
import { type Fuel, FUEL_KEYS, NOT_FUEL, UNIT_FUELS } from '../definition/fuel';
import { inFuelUnit, isOfBurning, offerMarkedFuel, offerUnknownFuel, offerUnnamedFuel } from '../shared/fuel-offers';
import { type FuelSlot, fuelSlotsOf } from './fuel-inputs';
import { STAGE_LIST } from './stage-facts';

// Adds up the amounts of a factory's stages and lines that are coal or gas.

interface Candidate extends FuelSlot {
  readonly stage: number;
  readonly title: string;
  readonly answer: string | undefined;
  readonly amount: Quantity | undefined;
}

/** One burner's fuel, with every pollutant that is calculated from it. */
interface Burnt {
  readonly amount: Quantity;
  readonly slot: Candidate;
  readonly substances: Set<string>;
}

function listCandidates({ rows }: Working, stages: readonly Scope[]): Candidate[] {
  return stages.flatMap((scope, stage) => {
    const slots = fuelSlotsOf(scope);
    return [slots.stage, ...slots.lines.values()].flatMap((slot) => {
      const answer = slot.scope.choice('fuel');
      if (answer === NOT_FUEL || slot.substances.length === 0) return [];
      const title = rowTitle(
        STAGE_LIST,
        stages.map(({ raw }) => raw),
        stage,
      );
      const amount = rows.find((row) => row.stage.index === stage && slot.rowKeys.includes(row.key))?.amount;
      return { ...slot, stage, title, answer, amount };
    });
  });
}

/**
 * One boiler's fuel is often typed again for each pollutant, or for its wastewater. So an equal amount counts again
 * only if it gives SO₂ or NOx again.
 */
function findSame(burnt: readonly Burnt[], amount: Quantity | undefined, slot: Candidate): Burnt | undefined {
  const signs = slot.substances.filter(isOfBurning).map((each) => substanceId(each));
  return burnt.find((each) => amount?.compareTo(each.amount) === 0 && !signs.some((id) => each.substances.has(id)));
}

/** The amounts of one fuel that add up, or why that cannot be told. */
function addUp(candidates: readonly Candidate[], fuel: Fuel): Burnt[] | string {
  const { label } = UNIT_FUELS[fuel];
  const remedy = `请填报“全厂${label}消费量”`;
  const burnt: Burnt[] = [];
  for (const slot of candidates.filter(({ answer }) => answer === label)) {
    if (!slot.amount) return `${slot.title}使用${label}，但未按其用量核算。${remedy}。`;
    const amount = inFuelUnit(slot.amount, fuel);
    if (!amount) return `${slot.title}的用量按${slot.amount.unit.label}计，无法折算为${label}消费量。${remedy}。`;
    const same = findSame(burnt, amount, slot);
    const substances = same?.substances ?? new Set<string>();
    for (const each of slot.substances) substances.add(substanceId(each));
    if (!same) burnt.push({ amount, slot, substances });
  }
  const areOfOneBurner = (a: Burnt, b: Burnt) =>
    a !== b && a.slot.stage === b.slot.stage && ![...a.substances].some((each) => b.substances.has(each));
  const unclear = burnt.find((a) => a.amount.value && burnt.some((b) => b.amount.value && areOfOneBurner(a, b)));
  if (!unclear) return burnt;
  return `${unclear.slot.title}各污染物的${label}用量不同，无法确定是否应当相加。请核实用量，将重复的选为“${NOT_FUEL}”；或填报“全厂${label}消费量”。`;
}

export function offerStageFuel(work: Working, stages: readonly Scope[]): void {
  const candidates = listCandidates(work, stages);
  if (candidates.length === 0) return;
  const sums = FUEL_KEYS.map((fuel) => ({ fuel, burnt: addUp(candidates, fuel) }));
  const isCounted = (slot: Candidate) =>
    sums.some(
      ({ fuel, burnt }) =>
        typeof burnt !== 'string' && findSame(burnt, slot.amount && inFuelUnit(slot.amount, fuel), slot),
    );
  const open = candidates.filter((slot) => slot.answer === undefined && !isCounted(slot));
  const ask = ({ title }: Candidate, what: string) =>
    `${title}${what}。请选择该处的“计入燃料消费量”，或填报全厂煤炭、天然气消费量。`;

  for (const { fuel, burnt } of sums) {
    const unanswered = open.find(({ mentioned }) => mentioned.includes(fuel));
    if (typeof burnt === 'string') offerUnknownFuel(work, fuel, burnt);
    else if (unanswered) offerUnknownFuel(work, fuel, ask(unanswered, `可能使用${UNIT_FUELS[fuel].label}`));
    else
      offerMarkedFuel(
        work,
        fuel,
        burnt.map(({ amount }) => amount),
        burnt.map(({ slot }) => slot.title),
      );
  }
  const unnamed = open.find(({ mentioned }) => mentioned.length === 0);
  if (unnamed) offerUnnamedFuel(work, 'unnamed', ask(unnamed, '产生二氧化硫或氮氧化物，未注明燃料'));
}
