import { FLOW_LABELS, formatWithUnit, labelOf } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { choice, list, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import { Scope } from '../../calc/inputs/scope';
import { sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { countingUnit, KILOGRAM, TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod, type PackForm } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { provinceField } from '../shared/manual-2021';
import {
  excluding,
  type FigureMap,
  MAIN_WATER_POLLUTANTS,
  PollutantMaps,
  reportNoPollutant,
} from '../shared/pollutant-maps';
import { coefficient, OWN_COEFFICIENTS_NOTE, packRows, requireSource, sourceField } from '../shared/user-coefficients';
import { AGRICULTURE, BY_PROVINCE_NOTE } from './topic';

const ANIMALS = ['生猪', '奶牛', '肉牛', '蛋鸡', '肉鸡'] as const;
const SCALES = ['规模化', '养殖户'] as const;

const HEAD = countingUnit('头（羽）');
const PER_HEAD = KILOGRAM.over(HEAD);

const generationMaps = new PollutantMaps({ usual: MAIN_WATER_POLLUTANTS, paths: ['herds.*.generation'] });
const dischargeMaps = new PollutantMaps({ usual: [...MAIN_WATER_POLLUTANTS, 'nh3'], paths: ['herds.*.discharge'] });

/** A herd's two sets of coefficients. */
const KINDS = {
  generation: { label: '产污系数', flow: 'generated', pollutants: generationMaps },
  discharge: { label: '排放系数', flow: 'discharged', pollutants: dischargeMaps },
} as const;
type Kind = keyof typeof KINDS;

/** What a pack calls a herd's row: 生猪（规模化）产污系数. */
function packItem(herd: Scope | undefined, label: string): string | undefined {
  const [animal, scale] = [herd?.choice('animal'), herd?.choice('scale')];
  return animal && scale && `${animal}（${scale}）${label}`;
}

const packForm: PackForm = {
  kind: 'livestock',
  title: '畜禽养殖业产污系数和排放系数',
  manual: SOURCE_MANUALS.agriculture,
  printedTitle: /畜禽|生猪|[奶肉]牛|[蛋肉]鸡/,
  facets: [
    { label: '畜禽种类', terms: { 生猪: /生猪|^猪$/, 奶牛: /奶牛/, 肉牛: /肉牛/, 蛋鸡: /蛋鸡/, 肉鸡: /肉鸡/ } },
    { label: '养殖方式', terms: { 规模化: /(?<!非)规模(化|(?=养殖))(养殖)?场?/, 养殖户: /养殖户/ } },
    { label: '系数种类', terms: { 产污系数: /产[污生]/, 排放系数: /排[污放]/ } },
  ],
  rows: ANIMALS.flatMap((animal) =>
    SCALES.flatMap((scale) =>
      Object.values(KINDS).flatMap(({ label, pollutants }) =>
        packRows([`${animal}（${scale}）${label}`], pollutants.usual, PER_HEAD),
      ),
    ),
  ),
};

function coefficientsField(kind: Kind) {
  const { label: title, pollutants } = KINDS[kind];
  return pollutants.field(
    { label: (herd) => packItem(herd, title) ?? title, optional: kind === 'generation', step: COEFFICIENTS },
    (label, key) => coefficient((scope) => packItem(scope.parent, title), key, { label, unit: PER_HEAD }),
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
  generation: coefficientsField('generation'),
  discharge: coefficientsField('discharge'),
};

type Herd = Values<typeof herdFields>;

const fields = {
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
const herdKinds = (input: unknown) =>
  new Scope(fields, input).rows('herds').flatMap((herd) => packItem(herd, '') || []);

/** The manual gives ammonia a discharge and no generation. */
function withoutAmmonia(work: Working, maps: readonly FigureMap[], substances: Substance[]): Substance[] {
  const ammonia = substances.find(({ key }) => key === 'nh3');
  if (!ammonia) return substances;
  const message = '氨只有排放量，它的产污系数未参与核算。请删去这个数，或改填在排放系数中。';
  for (const figures of maps) {
    const { given, path } = generationMaps.figure(figures, ammonia);
    if (given) work.report(finding('invalid', message, { path }));
  }
  return excluding(substances, [ammonia]);
}

/** 畜禽养殖业水污染物产生量和排放量核算, and 畜禽养殖业氨排放量核算. Returns the pollutants that have coefficients. */
function writeLoads(work: Working, herds: readonly Herd[], kind: Kind): Substance[] {
  const { label, flow, pollutants } = KINDS[kind];
  const maps = herds.map((herd) => herd[kind]);
  const given = pollutants.givenIn(work, maps);
  const substances = kind === 'generation' ? withoutAmmonia(work, maps, given) : given;
  const animals = ANIMALS.filter((animal) => herds.some((herd) => herd.animal.value === animal));
  // A herd of unknown kind might belong to any animal.
  const animalAnswers = herds.map(({ animal }) => animal);
  const byAnimal = work.section(COEFFICIENTS, `各类畜禽的${FLOW_LABELS[flow]}`);
  const total = work.section(COEFFICIENTS, `全省的${FLOW_LABELS[flow]}`);

  for (const each of substances) {
    const herdLoad = ({ count: q, scale, [kind]: figures }: Herd) =>
      q.times(pollutants.term(work, figures, each, { label: `${scale.value ?? ''}${label}` })).needs(scale);

    // Q_ij畜产 = (q_i规模 × f_ij规模 + q_i养殖户 × f_ij养殖户) × 10⁻³
    // Q_ij畜排 = (q_i规模 × e_ij规模 + q_i养殖户 × e_ij养殖户) × 10⁻³, and Q_i畜气 likewise for ammonia
    const Qij = animals.map((animal) => {
      const herdLoads = herds.filter((herd) => herd.animal.value === animal).map(herdLoad);
      const load = sum(herdLoads, KILOGRAM).to(TONNE);
      return byAnimal.result(flow, each, load.needs(...animalAnswers), { part: { key: animal, label: animal } });
    });

    // Q_j畜产 = Σ Q_ij畜产, Q_j畜排 = Σ Q_ij畜排, Q_畜气 = Σ Q_i畜气
    total.result(flow, each, sum(Qij, TONNE).needs(...animalAnswers));
  }
  return substances;
}

function checkHerd(work: Working, herd: Herd, earlier: readonly Herd[]): void {
  const { animal, scale, generation, discharge, $: scope } = herd;
  const isSame = (other: Herd) => other.animal.value === animal.value && other.scale.value === scale.value;
  if (animal.value && scale.value && earlier.some(isSame)) {
    const message = `${scope.where}前面已有一项${animal.value}（${scale.value}），两项已相加。请确认没有重复填写。`;
    work.report(finding('implausible', message, { path: scale.path }));
  }
  for (const [name, generated] of generation) {
    const discharged = discharge.get(name);
    if (!discharged?.above(generated).holds) continue;
    const message = `${scope.where}${labelOf(discharged)}的排放系数 ${formatWithUnit(discharged)}大于产污系数 ${formatWithUnit(generated)}。请核对是不是填反了。`;
    work.report(finding('suspect-coefficient', message, { path: discharged.path }));
  }
}

export const livestock = defineMethod({
  id: 'agriculture.livestock',
  part: PARTS.livestock,
  edition: '2021',
  manualLevel: 'province',
  size: NO_SIZE,
  examples: { pigs: 34 },
  counting: { listKinds: herdKinds },
  topics: [
    {
      ...AGRICULTURE,
      id: 'livestock',
      title: '畜禽养殖业',
      summary: '五类畜禽的水污染物和氨',
      keywords: ['养殖场', '养殖户', '畜牧', '养猪场', '养鸡场', '养牛场', ...ANIMALS],
      covers: ['一个省的生猪、奶牛、肉牛、蛋鸡和肉鸡产生和排放的化学需氧量、氨氮、总氮、总磷，以及排入大气的氨。'],
      excludes: ['羊、鸭等其他畜禽：手册不核算。'],
      notes: [
        '规模化养殖场和养殖户的系数不同，要分开填。',
        '氨只有排放量。只要排放量的，产污系数可以全部留空。',
        OWN_COEFFICIENTS_NOTE,
        BY_PROVINCE_NOTE,
      ],
      start: { herds: [{}] },
    },
  ],
  steps: [
    {
      id: 'herds',
      title: '获取养殖量',
      intro: '获取全省调查年度各类畜禽的养殖量。用存栏量还是出栏量，要与所用系数的口径一致。',
    },
    {
      id: COEFFICIENTS,
      title: '填入系数',
      intro: '照农业源系数手册，填本省的系数。一种污染物要核算，就每项畜禽都填；不核算，就都留空。',
    },
  ],
  packForm,
  fields,
  calculate(input, work) {
    const herds = input.herds.value ?? [];
    work.report(...input.herds.findings);
    writeLoads(work, herds, 'generation');
    const discharged = writeLoads(work, herds, 'discharge');
    if (herds.length > 0 && discharged.length === 0) {
      const needed = herds.flatMap(({ animal, scale, count }) => [animal, scale, count]);
      reportNoPollutant(work, '排放系数', ['herds', 0, 'discharge'], ...needed);
    }
    herds.forEach((herd, index) => checkHerd(work, herd, herds.slice(0, index)));
    requireSource(work, input);
  },
});
