import { getOrCreate } from './memoize';

type Powers = ReadonlyMap<string, number>;

/** Each simple unit: what it measures, and its size as a power of ten of that dimension's base. */
const SIMPLE = new Map<string, readonly [dimensions: readonly string[], size: number]>([
  ['微克', [['mass'], -12]],
  ['毫克', [['mass'], -9]],
  ['克', [['mass'], -6]],
  ['千克', [['mass'], -3]],
  ['吨', [['mass'], 0]],
  ['升', [['volume'], -3]],
  ['立方米', [['volume'], 0]],
  ['标立方米', [['gas'], 0]],
  ['人', [['people'], 0]],
  ['户', [['households'], 0]],
  ['天', [['days'], 0]],
  ['小时', [['hours'], 0]],
  ['千瓦', [['power'], 0]],
  ['千瓦时', [['power', 'hours'], 0]],
  ['米', [['length'], 0]],
  ['公里', [['length'], 3]],
  ['平方米', [['length', 'length'], 0]],
  ['%', [[], -2]],
]);

const SPELLINGS = new Map(
  Object.entries({
    mg: '毫克',
    g: '克',
    kg: '千克',
    t: '吨',
    L: '升',
    d: '天',
    km: '公里',
    日: '天',
    万平米: '万平方米',
  }),
);

function measureOf(symbol: string): readonly [readonly string[], number] | undefined {
  const base = symbol.startsWith('万') ? SIMPLE.get(symbol.slice(1)) : undefined;
  return base ? [base[0], base[1] + 4] : SIMPLE.get(symbol);
}

function combine(entries: Iterable<readonly [string, number]>): Powers {
  const powers = new Map<string, number>();
  for (const [name, power] of entries) powers.set(name, (powers.get(name) ?? 0) + power);
  return new Map([...powers].filter(([, power]) => power !== 0));
}

function labelOf(symbols: Powers): string {
  const side = (sign: number) => [...symbols].filter(([, power]) => power * sign > 0).map(([name]) => name);
  const above = side(1).join('·');
  const below = side(-1).join('·');
  if (!below) return above;
  return `${above || '1'}/${below.includes('·') ? `(${below})` : below}`;
}

const dimensionNames = new Map<string, string>();

/** Interned, so that two dimensions are compared by identity and not character by character. */
const interned = (dimension: string): string => getOrCreate(dimensionNames, dimension, String);

/** A product of simple units. Like symbols cancel, so 克/吨 times 吨 is 克. */
export class Unit {
  readonly dimension: string;
  private readonly size: number;
  private readonly products = new WeakMap<Unit, Unit>();
  /** The most recent lookup in `products`: a method multiplies the same two units many times in a row. */
  private lastFactor: Unit | undefined = undefined;
  private lastProduct: Unit | undefined = undefined;
  private inverted: Unit | undefined = undefined;

  constructor(
    private readonly symbols: Powers,
    readonly label = labelOf(symbols),
  ) {
    const dimensions: [string, number][] = [];
    let size = 0;
    for (const [symbol, power] of symbols) {
      const [names, exponent] = measureOf(symbol) ?? [[`own:${symbol}`], 0];
      for (const name of names) dimensions.push([name, power]);
      size += exponent * power;
    }
    this.size = size;
    this.dimension = interned(
      [...combine(dimensions)]
        .map(([name, power]) => `${name}^${power}`)
        .sort()
        .join(' '),
    );
  }

  times(other: Unit): Unit {
    if (other === NUMBER) return this;
    if (this === NUMBER) return other;
    if (other === this.lastFactor && this.lastProduct) return this.lastProduct;
    let product = this.products.get(other);
    if (!product) {
      const symbols = combine([...this.symbols, ...other.symbols]);
      product = symbols.size === 0 ? NUMBER : new Unit(symbols);
      this.products.set(other, product);
    }
    this.lastFactor = other;
    this.lastProduct = product;
    return product;
  }

  over(other: Unit): Unit {
    if (other === NUMBER) return this;
    other.inverted ??= new Unit(new Map([...other.symbols].map(([name, power]) => [name, -power])));
    return this.times(other.inverted);
  }

  /** The same unit, written another way. */
  labelled(label: string): Unit {
    return new Unit(this.symbols, label);
  }

  /** The power of ten that takes a value in this unit to `target`. Unlike units are a programming error. */
  shiftTo(target: Unit): number {
    if (this.dimension !== target.dimension) {
      throw new Error(`Cannot convert "${this.label}" to "${target.label}"`);
    }
    return this.size - target.size;
  }
}

/** The unit of a pure number. */
export const NUMBER = new Unit(new Map());

/** A unit by its label: `万立方米`, `克/(人·天)`, `mg/L`. A suffix such as `-产品` is only a label. */
export const unit = (label: string): Unit => getOrCreate(unitsByLabel, label, parseUnit);

const unitsByLabel = new Map<string, Unit>();

function parseUnit(label: string): Unit {
  if (label === '' || label === '无量纲') return NUMBER;
  const symbols = label.split('/').flatMap((side, index) =>
    side
      .replace(/[()]|-.*/g, '')
      .split('·')
      .map((written) => {
        const symbol = SPELLINGS.get(written) ?? written;
        if (!measureOf(symbol)) throw new Error(`Unknown unit "${written}" in "${label}"`);
        return [symbol, index === 0 ? 1 : -1] as const;
      }),
  );
  return new Unit(combine(symbols), label);
}

/** A unit that a user names, such as 件 or 千升. An unrecognized unit converts to nothing else. */
export function countingUnit(name: string): Unit {
  return measureOf(name) ? unit(name) : new Unit(new Map([[name, 1]]));
}

export const PERCENT = unit('%');
export const GRAM = unit('克');
export const KILOGRAM = unit('千克');
export const TONNE = unit('吨');
export const CUBIC_METRE = unit('立方米');
export const NORMAL_CUBIC_METRE = unit('标立方米');
export const DAY = unit('天');
export const HOUR = unit('小时');
