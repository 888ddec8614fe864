import { formatWithUnit, labelOf } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { NO_SIZE } from '../definition/size';
import { type Figures, reportNoPollutant, without } from '../shared/pollutant-maps';
import { OWN_COEFFICIENTS_NOTE, requireSource } from '../shared/user-coefficients';
import { ANIMALS, fields, type Herd, herdsIn, type Kind, KINDS, packForm } from './livestock-inputs';
import { AGRICULTURE, BY_PROVINCE_NOTE } from './topic';

const LOADS = {
  generation: { flow: 'generated', title: '产生量' },
  discharge: { flow: 'discharged', title: '排放量' },
} as const;

/** The manual gives ammonia a discharge and no generation. */
function withoutAmmonia(work: Working, maps: readonly Figures[], substances: Substance[]): Substance[] {
  const ammonia = substances.find(({ key }) => key === 'nh3');
  if (!ammonia) return substances;
  const message = '氨只有排放量，它的产污系数未参与核算。请删去这个数，或改填在排放系数中。';
  for (const figures of maps) {
    const { given, path } = KINDS.generation.pollutants.figure(figures, ammonia);
    if (given) work.report(finding('invalid', message, { path }));
  }
  return without(substances, [ammonia]);
}

/** Writes each animal's loads and their totals, and gives the pollutants that have coefficients. */
function writeLoads(work: Working, herds: readonly Herd[], kind: Kind): Substance[] {
  const { flow, title } = LOADS[kind];
  const { label, pollutants } = KINDS[kind];
  const maps = herds.map((herd) => herd[kind]);
  const given = pollutants.givenIn(work, maps);
  const substances = kind === 'generation' ? withoutAmmonia(work, maps, given) : given;
  const animals = ANIMALS.filter((animal) => herds.some((herd) => herd.animal.value === animal));
  // A herd of unknown kind might belong to any animal.
  const placed = herds.map(({ animal }) => animal);
  const byAnimal = work.section(COEFFICIENTS, `各类畜禽的${title}`);
  const total = work.section(COEFFICIENTS, `全省的${title}`);

  for (const each of substances) {
    const loadOf = ({ count, scale, [kind]: figures }: Herd) =>
      count.times(pollutants.term(work, figures, each, { label: `${scale.value ?? ''}${label}` })).needs(scale);
    const parts = animals.map((animal) => {
      const load = sum(herds.filter((herd) => herd.animal.value === animal).map(loadOf), KILOGRAM);
      return byAnimal.result(flow, each, load.to(TONNE).needs(...placed), { part: { key: animal, label: animal } });
    });
    total.result(flow, each, sum(parts, TONNE).needs(...placed));
  }
  return substances;
}

function questionHerd(work: Working, herd: Herd, earlier: readonly Herd[]): void {
  const { animal, scale, generation, discharge, $: at } = herd;
  const isSame = (other: Herd) => other.animal.value === animal.value && other.scale.value === scale.value;
  if (animal.value && scale.value && earlier.some(isSame)) {
    const message = `${at.where}前面已有一项${animal.value}（${scale.value}），两项已相加。请确认没有重复填写。`;
    work.report(finding('implausible', message, { path: scale.path }));
  }
  for (const [name, generated] of generation) {
    const discharged = discharge.get(name);
    if (!discharged?.above(generated).holds) continue;
    const message = `${at.where}${labelOf(discharged)}的排放系数 ${formatWithUnit(discharged)}大于产污系数 ${formatWithUnit(generated)}。请核对是不是填反了。`;
    work.report(finding('suspect-coefficient', message, { path: discharged.path }));
  }
}

export const livestock = defineMethod({
  id: 'agriculture.livestock',
  part: PARTS.livestock,
  edition: '2021',
  size: NO_SIZE,
  examples: { pigs: 32 },
  counting: { kindsIn: herdsIn },
  topics: [
    {
      ...AGRICULTURE,
      id: 'livestock',
      title: '畜禽养殖业',
      summary: '全省五类畜禽的水污染物和氨',
      tables: [],
      exercise: undefined,
      keywords: ['养殖场', '养殖户', '畜牧', ...ANIMALS],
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
      const awaited = herds.flatMap(({ animal, scale, count }) => [animal, scale, count]);
      reportNoPollutant(work, '排放系数', ['herds', 0, 'discharge'], ...awaited);
    }
    herds.forEach((herd, index) => questionHerd(work, herd, herds.slice(0, index)));
    requireSource(work, input);
  },
});
