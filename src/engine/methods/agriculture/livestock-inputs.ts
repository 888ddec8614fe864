import { choice, list, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { Scope } from '../../calc/inputs/scope';
import { countingUnit, KILOGRAM } from '../../calc/unit';
import { COEFFICIENTS } from '../definition/keys';
import type { PackForm } from '../definition/method';
import { provinceField } from '../shared/areas';
import { MAIN_WATER_POLLUTANTS, PollutantMaps } from '../shared/pollutant-maps';
import { coefficient, packRows, sourceField } from '../shared/user-coefficients';

export const ANIMALS = ['生猪', '奶牛', '肉牛', '蛋鸡', '肉鸡'] as const;
const SCALES = ['规模化', '养殖户'] as const;

const HEAD = countingUnit('头（羽）');
const PER_HEAD = KILOGRAM.over(HEAD);

/** A herd's two sets of coefficients. */
export const KINDS = {
  generation: {
    label: '产污系数',
    pollutants: new PollutantMaps({ usual: MAIN_WATER_POLLUTANTS, paths: ['herds.*.generation'] }),
  },
  discharge: {
    label: '排放系数',
    pollutants: new PollutantMaps({ usual: [...MAIN_WATER_POLLUTANTS, 'nh3'], paths: ['herds.*.discharge'] }),
  },
} as const;
export type Kind = keyof typeof KINDS;

const itemOf = (animal: string, scale: string, label: string): string => `${animal}（${scale}）${label}`;

export const packForm: PackForm = {
  kind: 'livestock',
  title: '畜禽养殖业产污系数和排放系数',
  rows: ANIMALS.flatMap((animal) =>
    SCALES.flatMap((scale) =>
      Object.values(KINDS).flatMap(({ label, pollutants }) =>
        packRows([itemOf(animal, scale, label)], pollutants.usual, PER_HEAD),
      ),
    ),
  ),
};

function coefficients(kind: Kind) {
  const { label: title, pollutants } = KINDS[kind];
  const item = (herd: Scope | undefined) => {
    const animal = herd?.choice('animal');
    const scale = herd?.choice('scale');
    return animal && scale && itemOf(animal, scale, title);
  };
  return pollutants.field(
    { label: (herd) => item(herd) ?? title, optional: kind === 'generation', step: COEFFICIENTS },
    (label, key) => coefficient((at) => item(at.parent), key, { label, unit: PER_HEAD }),
  );
}

const herdFields = {
  animal: choice({ label: '畜禽种类', options: ANIMALS, aliases: { 猪: '生猪' } }),
  scale: choice({ label: '养殖方式', options: SCALES, aliases: { 规模化养殖场: '规模化', 规模养殖场: '规模化' } }),
  count: number({
    label: (herd) => `${herd.choice('scale') ?? ''}存（出）栏量`,
    help: '以“万头”“万羽”计的，在数字后加“万”。',
    unit: HEAD,
    whole: true,
    plausible: [100, 5_000_000_000],
  }),
  generation: coefficients('generation'),
  discharge: coefficients('discharge'),
};

export type Herd = Values<typeof herdFields>;

export const fields = {
  region: provinceField,
  herds: list({
    label: '畜禽',
    help: '每种畜禽的规模化养殖场和养殖户各填一项。',
    rowLabel: '畜禽',
    layout: 'cards',
    fields: herdFields,
  }),
  source: sourceField,
};

/** The kinds of herd that a record has: 生猪（规模化）. */
export const herdsIn = (input: unknown): string[] =>
  new Scope(fields, input).rows('herds').flatMap((herd) => {
    const [animal, scale] = [herd.choice('animal'), herd.choice('scale')];
    return animal && scale ? itemOf(animal, scale, '') : [];
  });
