import { parseAmount } from '../../calc/amount';
import { toNumber } from '../../calc/exact';
import { choice, list, number, type NumberField } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { Scope } from '../../calc/inputs/scope';
import { ValidationError } from '../../calc/text';
import { countingUnit, KILOGRAM } from '../../calc/unit';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { ANIMALS, BASES, HERD_KINDS, type HerdCount, herdName, HERDS, SCALES } from '../definition/herds';
import { COEFFICIENTS } from '../definition/keys';
import type { PackForm } from '../definition/method';
import { MAIN_WATER_POLLUTANTS, PollutantMaps } from '../shared/pollutant-maps';
import { packRows } from '../shared/user-coefficients';

// The inputs that an area's livestock and a single farm share.

const HEAD = countingUnit('头（羽）');
const PER_HEAD = KILOGRAM.over(HEAD);

const generationMaps = new PollutantMaps({ usual: MAIN_WATER_POLLUTANTS, paths: ['herds.*.generation'] });
const dischargeMaps = new PollutantMaps({ usual: [...MAIN_WATER_POLLUTANTS, 'nh3'], paths: ['herds.*.discharge'] });

/** A herd's two sets of coefficients. */
export const SETS = {
  generation: { label: '产污系数', flow: 'generated', pollutants: generationMaps },
  discharge: { label: '排放系数', flow: 'discharged', pollutants: dischargeMaps },
} as const;
export type CoefficientSet = keyof typeof SETS;

/** 生猪（规模化）, or undefined while the herd's kind is not known. */
export function nameOfHerd(herd: Scope | undefined): string | undefined {
  const [animal, scale] = [herd?.choice('animal'), herd?.choice('scale')];
  return animal && scale && herdName({ animal, scale });
}

export const packForm: PackForm = {
  kind: 'livestock',
  title: '畜禽养殖业产污系数和排放系数',
  manual: SOURCE_MANUALS.agriculture,
  printedTitle: /畜禽|生猪|[奶肉]牛|[蛋肉]鸡/,
  facets: [
    { label: '畜禽种类', terms: { 生猪: /生猪|^猪$/, 奶牛: /奶牛/, 肉牛: /肉牛/, 蛋鸡: /蛋鸡/, 肉鸡: /肉鸡/ } },
    { label: '养殖方式', terms: { 规模化: /(?<!非)规模(化|(?=养殖))(养殖)?场?/, 养殖户: /养殖户/ } },
    { label: '系数种类', terms: { 产污系数: /产[污生]/, 排放系数: /排[污放]/ } },
  ],
  rows: HERD_KINDS.flatMap((kind) =>
    Object.values(SETS).flatMap(({ label, pollutants }) =>
      packRows([herdName(kind) + label], pollutants.usual, PER_HEAD),
    ),
  ),
  hasBasis: true,
};

function coefficientsField(set: CoefficientSet) {
  const { label: title, pollutants } = SETS[set];
  const slotOf = (herd: Scope | undefined, substance: string | undefined) => {
    const name = nameOfHerd(herd);
    if (!herd || !name || !substance) return undefined;
    return { item: name + title, substance, ...(!herd.has('basis') && { basisPath: herd.pathTo('basis') }) };
  };
  return pollutants.field({ label: title, optional: set === 'generation', step: COEFFICIENTS }, (label, key) =>
    number({ label, unit: PER_HEAD, slot: ({ parent }) => slotOf(parent, key) }),
  );
}

const kindFields = {
  animal: choice({ label: '畜禽种类', options: ANIMALS, aliases: { 猪: '生猪' } }),
  scale: choice({ label: '养殖方式', options: SCALES, aliases: { 规模化养殖场: '规模化', 规模养殖场: '规模化' } }),
};

const basisField = choice({
  label: '统计口径',
  help: '所填数量是存栏量还是出栏量，应与系数的口径一致。系数包已注明的，可以留空。',
  options: BASES,
  aliases: { 存栏量: '存栏', 出栏量: '出栏' },
  optional: true,
});

/** `plausible` is the usual range of a count. */
export function herdsField(help: string, plausible: NumberField['plausible']) {
  const count = number({
    label: (herd) => `${herd.choice('scale') ?? ''}${herd.choice('basis') ?? '存（出）栏'}量`,
    help: '以“万头”“万羽”计的，在数字后加“万”。',
    unit: HEAD,
    whole: true,
    plausible,
  });
  const coefficients = { generation: coefficientsField('generation'), discharge: coefficientsField('discharge') };
  return list({
    label: '养殖量',
    help,
    rowLabel: '畜禽',
    rowName: (row) => nameOfHerd(new Scope(kindFields, row)) ?? '',
    layout: 'herds',
    fields: { ...kindFields, count, basis: basisField, ...coefficients },
  });
}

/** What offices head the columns of herds with. A header that says 存栏 or 出栏 also gives the basis. */
export const HERD_ALIASES = {
  'herds.*.animal': ['畜种', '养殖种类', '养殖畜种', '畜禽类别'],
  'herds.*.scale': ['养殖类型'],
  'herds.*.count': [
    '养殖量',
    '养殖数量',
    ...['存栏', '年末存栏', '出栏', '年出栏'].flatMap((each) => [`${each}量`, `${each}数`]),
  ],
};

export type Herd = Values<ReturnType<typeof herdsField>['fields']>;

const countedFields = { [HERDS]: herdsField('', undefined) };

/** The herds of known kind, as typed. */
export const listHerds = (input: unknown): HerdCount[] =>
  new Scope(countedFields, input).rows(HERDS).flatMap((herd) => {
    const [kind, basis, amount] = [nameOfHerd(herd), herd.choice('basis'), parseAmount(herd.text('count'), HEAD, {})];
    const count = amount instanceof ValidationError ? 0 : toNumber(amount);
    return kind ? { kind, count, ...(basis && { basis }) } : [];
  });
