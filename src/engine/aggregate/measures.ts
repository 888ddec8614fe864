import { parseAmount } from '../calc/amount';
import { add, type Exact, multiply, toNumber, ZERO } from '../calc/exact';
import { Scope } from '../calc/inputs/scope';
import { fold, Refusal } from '../calc/text';
import { isByDay } from '../methods/shared/yearly';
import type { Assessment } from '../records/assess';

/** An input that says how large a unit is. */
export interface Size {
  readonly key: string;
  readonly label: string;
  /** Unset where each record has its own. */
  readonly unit?: string;
  /** Its twin, where it may be given for a day. */
  readonly daily?: string;
}

/** One size for each of another, or each result for each of a size. */
export interface Ratio {
  /** Unset for the results. */
  readonly of?: string;
  readonly per: string;
  /** What it is called, or what stands before a result's name. */
  readonly label: string;
  /** The unit of a quotient of two sizes. */
  readonly unit?: string;
  /** How many times the peers' median, or how small a part of it, a figure must be at least to count as far. */
  readonly factor: number;
}

interface Scale {
  readonly sizes: readonly Size[];
  readonly ratios: readonly Ratio[];
  /** The choices that peers have in common. */
  readonly alike?: readonly string[];
}

/** Coefficients and treatments differ among honest units by this much and more. A slip of a digit is well beyond it. */
const LOAD_FACTOR = 3;

const loadsPer = (size: Size, label: string, alike?: readonly string[]): Scale => ({
  sizes: [size],
  ratios: [{ per: size.key, label, factor: LOAD_FACTOR }],
  alike,
});

const waste = (what: string, ...alike: string[]) =>
  loadsPer({ key: 'waste', daily: 'dailyWaste', label: `全年${what}处理量`, unit: '吨' }, `每吨${what}的`, alike);
const people = (label: string) => loadsPer({ key: 'population', label, unit: '万人' }, '每万人的');
const sewage = (unit: string) =>
  loadsPer({ key: 'treated', label: '污水实际处理量', unit }, `每${unit}污水的`, ['plantType']);
const PRODUCT = loadsPer({ key: 'output', daily: 'dailyOutput', label: '全年产品产量' }, '单位产品的');

const SCALES: ReadonlyMap<string, Scale> = new Map(
  Object.entries({
    'census.village': {
      sizes: [
        { key: 'households', label: '常住户数', unit: '户' },
        { key: 'population', label: '常住人口', unit: '人' },
      ],
      ratios: [
        { of: 'population', per: 'households', label: '户均人口', unit: '人', factor: 1.5 },
        { per: 'population', label: '人均', factor: LOAD_FACTOR },
      ],
    },
    'census.vocs': people('常住人口'),
    'domestic.urban': people('城镇常住人口'),
    'domestic.rural': people('农村常住人口'),
    'central.sewage-plant': sewage('万立方米'),
    'facility.sludge': sewage('万吨'),
    'facility.landfill': waste('垃圾', 'type'),
    'facility.incinerator': waste('垃圾', 'furnace'),
    'facility.compost': waste('垃圾', 'type'),
    'facility.hazardous-landfill': waste('废物'),
    'facility.hazardous-incinerator': waste('废物', 'wasteType'),
    'industry.coefficient': PRODUCT,
    'central.waste-plant': PRODUCT,
  }),
);

export const sizesOf = (method: string): readonly Size[] => SCALES.get(method)?.sizes ?? [];
export const ratiosOf = (method: string): readonly Ratio[] => SCALES.get(method)?.ratios ?? [];

/** What a review needs of a record's input. They only raise questions, so doubles will do. */
export interface Measures {
  /** The known ones, for the year, by their keys. */
  readonly sizes: Readonly<Record<string, number>>;
  /** What its peers have in common with it, besides the topic. */
  readonly kind?: string;
  /** The unit of a size that has none of its own. */
  readonly unit?: string;
  /** Where its one size was typed, if not under its key. */
  readonly path?: string;
}

export const NO_MEASURES: Measures = { sizes: {} };

function amountIn(at: Scope, key: string): Exact | undefined {
  const field = at.fields[key];
  if (field?.kind !== 'number' || !at.text(key)) return undefined;
  const amount = parseAmount(at.stored(key), at.resolve(field.unit), field);
  return amount instanceof Refusal ? undefined : amount;
}

const typedKey = (at: Scope, { key, daily }: Size): string => (daily && isByDay(at) ? daily : key);

function sizeIn(at: Scope, size: Size): Exact | undefined {
  const key = typedKey(at, size);
  const amount = amountIn(at, key);
  if (key === size.key) return amount;
  const days = amountIn(at, 'days');
  return amount && days && multiply(amount, days);
}

/** A plant's output is the sum of its stages' only if they all make one thing. Otherwise it has no size. */
function ofStages(stages: readonly Scope[], size: Size): Measures {
  const described = stages.map((stage) => {
    const field = stage.fields[size.key];
    const unit = field?.kind === 'number' ? stage.resolve(field.unit).label : '';
    const kind = fold(`${['industry', 'section', 'product'].map((key) => stage.text(key)).join('|')}|${unit}`);
    return { kind, unit, amount: sizeIn(stage, size), path: stage.pathTo(typedKey(stage, size)).join('.') };
  });
  const [first] = described;
  if (!first || described.some(({ kind, amount }) => kind !== first.kind || !amount)) return NO_MEASURES;
  const total = described.reduce((sum, { amount = ZERO }) => add(sum, amount), ZERO);
  return { sizes: { [size.key]: toNumber(total) }, kind: first.kind, unit: first.unit, path: first.path };
}

export function measuresOf({ method, resolved }: Assessment): Measures {
  const scale = SCALES.get(method.id);
  const first = scale?.sizes[0];
  if (!first) return NO_MEASURES;
  const at = new Scope(method.fields, resolved.input);
  if (scale === PRODUCT) return ofStages(at.rows('stages'), first);
  const sizes: Record<string, number> = {};
  for (const size of scale.sizes) {
    const amount = sizeIn(at, size);
    if (amount) sizes[size.key] = toNumber(amount);
  }
  const kind = scale.alike?.map((key) => at.choice(key)).join();
  const path = typedKey(at, first);
  return { sizes, ...(kind && { kind }), ...(path !== first.key && { path }) };
}
