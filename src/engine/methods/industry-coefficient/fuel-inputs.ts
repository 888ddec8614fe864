import { choice, type ChoiceField } from '../../calc/inputs/fields';
import { computed, type Scope } from '../../calc/inputs/scope';
import { textOf } from '../../calc/raw';
import type { CoefficientUnit } from '../../reference/coefficient-unit';
import { type Fuel, FUEL_KEYS, NOT_FUEL, UNIT_FUELS } from '../definition/fuel';
import { fuelNamed, fuelsMentioned, isOfBurning, mentionsOtherFuel } from '../shared/fuel-offers';
import { stageFields } from './inputs';
import { AS_ABOVE, lineUnit, OWN_AMOUNT } from './line-facts';
import { lineFields } from './line-inputs';
import { countedEntries } from './pack-facts';
import { otherAmountKey } from './stage-facts';

/** A place where an amount is typed that may be fuel: a stage, or a line with an amount of its own. */
export interface FuelSlot {
  /** The scope that holds its answer, `fuel`. */
  readonly scope: Scope;
  /** The pollutants that are calculated from it. */
  readonly substances: readonly string[];
  /** The keys of the emission rows that multiply its amount. Empty if it has only a product's. */
  readonly rowKeys: readonly string[];
  /** The fuel that it is beyond doubt: so named, in a stage that burns something. */
  readonly named?: Fuel;
  /** The fuels that its names speak of. */
  readonly mentioned: readonly Fuel[];
  /** Whether only the user can say that it is neither fuel. */
  readonly isInDoubt: boolean;
}

interface Row {
  readonly key: string;
  readonly substance: string;
  readonly unit: CoefficientUnit | undefined;
  /** Set if it has a further amount of its stage's. */
  readonly isOther?: boolean;
}

/** The words by which a coefficient's unit names no material. */
const GENERIC = ['', '原料', '燃料'];

const typed = (scope: Scope, key: string): string => textOf(scope.typed(key)).trim();
const stageNames = (stage: Scope) => ['name', 'section', 'material', 'process'].map((key) => typed(stage, key));

function toSlot(scope: Scope, stage: Scope, rows: readonly Row[], isStageBurning: boolean): FuelSlot {
  const ofMaterial = rows.filter(({ unit }) => unit?.basis === 'materialUsed');
  const first = ofMaterial.find(({ unit }) => fuelNamed(unit?.of ?? '')) ?? ofMaterial.find(({ isOther }) => !isOther);
  const of = first?.unit?.of ?? '';
  const ownName = typed(scope, scope === stage ? 'material' : 'amountName');
  const substances = rows.map(({ substance }) => substance);
  const isBurning = substances.some(isOfBurning);
  const ownNames = [ownName, ...ofMaterial.map(({ unit }) => unit?.of ?? '')];
  // A line that names its own fuel is not judged by its stage's name.
  const isNamed = scope !== stage && (fuelsMentioned(ownNames).length > 0 || mentionsOtherFuel(ownNames));
  const names = isBurning && !isNamed ? [...ownNames, ...stageNames(stage)] : ownNames;
  const mentioned = rows.length > 0 ? fuelsMentioned(names) : [];
  return {
    scope,
    substances,
    rowKeys: ofMaterial.flatMap((row) => (row === first || (!row.isOther && !first?.isOther) ? row.key : [])),
    named: first && isStageBurning ? fuelNamed(GENERIC.includes(of) ? ownName : of) : undefined,
    mentioned,
    isInDoubt: mentioned.length > 0 || (isBurning && !mentionsOtherFuel(names)),
  };
}

/** The stage's own slot, and its lines' by their index. */
export const fuelSlotsOf = computed((stage) => {
  const own = countedEntries(stage).map((entry): Row => ({
    key: entry.title,
    substance: entry.substance.key,
    unit: entry.unit,
    isOther: otherAmountKey(stage, entry) !== undefined,
  }));
  const ofLines = new Map<number, { readonly line: Scope; readonly rows: Row[] }>();
  let rows = own;
  for (const [index, line] of stage.rows('lines').entries()) {
    const from = line.choice('amountFrom');
    if (from === OWN_AMOUNT) ofLines.set(index, { line, rows: (rows = []) });
    else if (from !== AS_ABOVE) rows = own;
    if (line.has('substance'))
      rows.push({ key: `lines.${index}`, substance: line.text('substance'), unit: lineUnit(line) });
  }
  const all = [own, ...[...ofLines.values()].map((each) => each.rows)].flat();
  const isBurning = all.some(({ substance }) => isOfBurning(substance));
  return {
    stage: toSlot(stage, stage, own, isBurning),
    lines: new Map([...ofLines].map(([index, each]) => [index, toSlot(each.line, stage, each.rows, isBurning)])),
  };
});

function defaultAnswer(slot: FuelSlot | undefined): string | undefined {
  if (slot?.named) return UNIT_FUELS[slot.named].label;
  return slot?.isInDoubt ? undefined : NOT_FUEL;
}

const fuelField = (slotOf: (scope: Scope) => FuelSlot | undefined, when: (scope: Scope) => boolean): ChoiceField =>
  choice<string>({
    label: '计入燃料消费量',
    help: '此处的用量是煤炭或天然气的，选定后即计入全厂消费量，供“生活及其他废气”扣除，无须另行填报。其他燃料和原料选“不计入”。',
    options: [...FUEL_KEYS.map((fuel) => UNIT_FUELS[fuel].label), NOT_FUEL],
    aliases: { 煤: '煤炭', 原煤: '煤炭', 燃煤: '煤炭', 否: NOT_FUEL, 其他: NOT_FUEL },
    default: (scope) => defaultAnswer(slotOf(scope)),
    // Like a way of entering a figure, it changes none of this record's results, and is not printed.
    isModeSwitch: true,
    when,
    step: 'generation',
  });

const HEATED = /[炉窑燃烘]|[供加]热/;

/** Most stages have nothing to do with fuel, and are not asked. */
function mayBurn(stage: Scope): boolean {
  const { rowKeys, isInDoubt, substances } = fuelSlotsOf(stage).stage;
  if (isInDoubt || stage.has('fuel')) return true;
  return rowKeys.length > 0 && (substances.some(isOfBurning) || HEATED.test(stageNames(stage).join()));
}

const lineSlot = ({ parent, path }: Scope) => parent && fuelSlotsOf(parent).lines.get(Number(path[path.length - 1]));

/** A factory's stage: a waste plant's, and which of its amounts are fuel. */
export const factoryStageFields = {
  ...stageFields,
  lines: {
    ...stageFields.lines,
    fields: { ...lineFields, fuel: fuelField(lineSlot, (line) => line.choice('amountFrom') === OWN_AMOUNT) },
  },
  fuel: fuelField((stage) => fuelSlotsOf(stage).stage, mayBurn),
};
