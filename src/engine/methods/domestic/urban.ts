import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { choice, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { DAYS_IN_YEAR, max, type Quantity, sum, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { sumRows } from '../../calc/sum-rows';
import { NUMBER, TONNE, unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod, type PackForm } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perPopulation } from '../definition/size';
import { byLevel, coefficientArea, ownArea, wholeArea } from '../shared/area-level';
import { SEWAGE } from '../shared/households';
import { cityField } from '../shared/manual-2021';
import { excluding, joinLabels, reportNoPollutant } from '../shared/pollutant-maps';
import { MILLIGRAMS_PER_LITRE, SEWAGE_VOLUME } from '../shared/sewage';
import {
  coefficient,
  generalCoefficient,
  OWN_COEFFICIENTS_NOTE,
  packRows,
  requireSource,
  sourceField,
} from '../shared/user-coefficients';
import { DOMESTIC, editionNote, SEWAGE_TOTAL_NOTE } from './topic';
import { drawPlants, plantLinking } from './urban-links';
import {
  countListedPlants,
  drawsPlants,
  FROM_LIST,
  FROM_RECORDS,
  listedPlantTerms,
  plantFields,
  pollutants,
  RECLAIMED,
} from './urban-plants';

const BY_WATER = '按用水量';
const BY_PEOPLE = '按常住人口';
const isByPeople = (scope: Scope): boolean => scope.choice('useBy') === BY_PEOPLE;

const PER_CAPITA_USE = { item: '人均综合生活用水量系数', unit: unit('升/(人·天)') };
const SEWAGE_RATIO = { item: '折污系数', unit: NUMBER };
const CONCENTRATION = '产污浓度系数';

const packForm: PackForm = {
  kind: 'domestic-urban',
  title: '城镇生活污水系数',
  manual: SOURCE_MANUALS.households,
  printedTitle: /城镇生活/,
  facets: [
    {
      label: '项目',
      terms: {
        [PER_CAPITA_USE.item]: /人均综合(生活)?用水量/,
        [SEWAGE_RATIO.item]: /折污系数/,
        [CONCENTRATION]: /产[污生]浓度/,
      },
    },
  ],
  rows: [PER_CAPITA_USE, SEWAGE_RATIO, ...packRows([CONCENTRATION], pollutants.usual, MILLIGRAMS_PER_LITRE)],
};

const fields = {
  region: cityField,
  useBy: choice({
    label: '污水量的算法',
    options: [BY_WATER, BY_PEOPLE],
    hints: { [BY_PEOPLE]: '仅在无法取得用水量时采用' },
    default: (scope) =>
      !scope.has('waterUse') && (scope.has('population') || scope.has('perCapitaUse')) ? BY_PEOPLE : BY_WATER,
    isModeSwitch: true,
  }),
  waterUse: number({
    label: '城镇生活用水量',
    help: (scope) => `${wholeArea(scope)}城镇全年的生活用水量。`,
    unit: SEWAGE_VOLUME,
    plausible: byLevel('city', { province: [10, 1_500_000], city: [10, 500_000], county: [1, 80_000] } as const),
    when: (scope) => !isByPeople(scope),
  }),
  population: number({
    label: '城镇常住人口',
    unit: unit('万人'),
    plausible: byLevel('city', { province: [0.1, 12_000], city: [0.1, 3500], county: [0.1, 700] } as const),
    when: isByPeople,
  }),
  perCapitaUse: generalCoefficient(PER_CAPITA_USE, { when: isByPeople }),
  sewageRatio: generalCoefficient(SEWAGE_RATIO, {
    help: '用水中成为污水的比例。填不大于 1 的小数，不填百分数。',
    max: 1,
  }),
  concentrations: pollutants.field(
    { label: CONCENTRATION, help: '即生活污水的平均浓度。不核算的污染物留空。', step: COEFFICIENTS },
    (label, key) => coefficient(CONCENTRATION, key, { label, unit: MILLIGRAMS_PER_LITRE }),
  ),
  source: sourceField,
  ...plantFields,
};

type Input = Values<typeof fields>;

function reportNoPlants(work: Working, { $: scope, noPlants }: Input): void {
  const state = drawsPlants(scope)
    ? `本项目尚无处理${ownArea(scope)}生活污水的污水处理厂记录，排放量未扣除去除量。请先填报各厂；只核算部分地区的，请改为“${FROM_LIST}”`
    : '尚未列出污水处理厂，排放量未扣除去除量。请逐厂添加';
  const message = `${state}；确无污水处理厂的，请在“${noPlants.label}”选“是”。`;
  work.report(finding('unconfirmed', message, { path: noPlants.path }));
}

/** The numbers in this file's comments are the sections of 生活源污染物核算方法（一）. */
function sewageGenerated({ useBy, waterUse, population, perCapitaUse, sewageRatio }: Input): Quantity {
  // 2.1 (1) ①: 城镇生活污水产生量 = 城镇生活用水量 × 折污系数
  if (useBy.value !== BY_PEOPLE) return waterUse.times(sewageRatio).needs(useBy);
  // Or: 城镇常住人口 × 人均综合生活用水量系数 × 折污系数 × 365
  return population.times(perCapitaUse).times(sewageRatio).times(DAYS_IN_YEAR).to(SEWAGE_VOLUME);
}

/** 2.1 (1) ②: 城镇生活污水排放量 = 城镇生活污水产生量 − Σ 生活污水再生利用量 */
function sewageDischarged(generated: Quantity, reclaimed: Quantity | undefined): Quantity {
  if (!reclaimed) return generated;
  const message = `各厂再生利用的生活污水共 ${formatWithUnit(reclaimed)}，多于生活污水产生量 ${formatWithUnit(generated)}。请核对再生水利用量和用水量。`;
  const error = finding('inconsistent', message, { path: ['plants'] });
  return generated.minus(reclaimed).unless(reclaimed.above(generated), error);
}

/** 2.1 (2) ③: 污染物排放量不得低于污水处理厂生活污水排污量 */
function atLeastEffluent(substance: Substance, remaining: Quantity, effluent: Quantity): Quantity {
  return max(remaining, effluent).flagIf(remaining.below(effluent), () => {
    const message = `${substance.label}的产生量减去除量是 ${formatWithUnit(remaining)}，低于各污水处理厂的排污量 ${formatWithUnit(effluent)}，排放量已按后者计。请核对各厂的生活污水处理量和浓度。`;
    return finding('adjusted', message, { path: ['plants'] });
  });
}

function noteDoubleDeduction(work: Working, input: Input, substances: readonly Substance[], reclaimed: Quantity): void {
  const effects = substances.flatMap((each) => {
    const effect = reclaimed.times(pollutants.figure(input.concentrations, each)).to(TONNE);
    return effect.above(zero(TONNE)).holds ? `${each.label} ${formatWithUnit(effect)}` : [];
  });
  if (effects.length === 0) return;
  const message = `手册按污水排放量算污染物产生量，又把再生水中的污染物计入去除量，再生水因此扣了两次。此处按手册计算；若按污水产生量算，产生量会多出：${effects.join('，')}。`;
  work.report(finding('note', message));
}

function noteUnusedReadings(work: Working, { plants }: Input, substances: readonly Substance[]): void {
  const rows = plants.value ?? [];
  const readings = [...rows.map(({ influent }) => influent), ...rows.map(({ effluent }) => effluent)];
  const unused = excluding(pollutants.givenIn(work, readings), substances);
  if (unused.length === 0) return;
  const message = `${joinLabels(unused)}有污水处理厂的浓度，但没有产污浓度系数，未核算。需要核算的，请补填系数。`;
  work.report(finding('note', message, { path: ['concentrations'] }));
}

export const domesticUrban = defineMethod({
  id: 'domestic.urban',
  part: PARTS.urban,
  edition: '2021',
  manualLevel: 'city',
  size: perPopulation('城镇常住人口'),
  examples: { 'city-sewage': 28 },
  counting: { countPlants: countListedPlants },
  linking: plantLinking,
  template: { aliases: { noPlants: ['本市没有污水处理厂'] } },
  topics: [
    {
      ...DOMESTIC,
      id: 'urban-2021',
      title: '城镇生活污水',
      summary: '按用水量和污水处理量核算',
      keywords: ['城市', '排放源统计', '折污系数', '再生水', '污水处理厂'],
      covers: ['本地区的城镇生活污水，以及其中污染物的产生量、去除量和排放量。'],
      excludes: ['农村生活污水：请用“农村生活污水”。', '污水处理厂处理的工业废水。'],
      notes: [
        editionNote('城镇生活污水'),
        '再生利用的水不算排放，其中的污染物算作全部去除。',
        '污染物排放量不得低于各污水处理厂生活污水部分的排污量，低于的按后者计。',
        OWN_COEFFICIENTS_NOTE,
        SEWAGE_TOTAL_NOTE,
      ],
      start: { plantsFrom: FROM_RECORDS },
      paper: { without: ['plantsFrom'], starts: [{ plantsFrom: FROM_LIST }] },
    },
  ],
  steps: [
    {
      id: 'water',
      title: '获取用水量',
      intro: (scope) => `填报${wholeArea(scope)}调查年度的城镇生活用水量；无法获取的，改用城镇常住人口。`,
    },
    {
      id: COEFFICIENTS,
      title: '填入系数',
      intro: (scope) => `按生活源系数手册，填报${coefficientArea(scope, 'city')}的系数。`,
    },
    {
      id: 'plants',
      title: '污水处理厂',
      intro: '排放量是产生量减去各污水处理厂从生活污水中去除的量。',
      shows: 'links',
    },
  ],
  packForm,
  fields,
  calculate(input, work) {
    const sewage = work.section(COEFFICIENTS, '计算污水产生量').result('generated', SEWAGE, sewageGenerated(input));
    const substances = pollutants.givenIn(work, [input.concentrations]);
    const plants = input.plants.value ?? [];
    const drawn = drawPlants(work, input, substances);
    const terms = [...drawn.terms, sumRows(work, plants, listedPlantTerms, substances)];
    const termsOf = (key: string) => terms.flatMap((each) => each.get(key) ?? []);
    const sumOfPlants = (key: string) => sum(termsOf(key), TONNE).needs(input.plants, drawn.isWhole);

    const water = work.section('plants', '计算污水排放量');
    const reclaimedParts = termsOf('reclaimed');
    const reclaimed = reclaimedParts.length > 0 ? water.name(RECLAIMED, sum(reclaimedParts, SEWAGE_VOLUME)) : undefined;
    const remainingWater = sewageDischarged(sewage, reclaimed).needs(input.plants, drawn.isWhole);
    const released = water.result('discharged', SEWAGE, remainingWater);

    if (substances.length === 0) reportNoPollutant(work, '产污浓度系数', ['concentrations']);
    const section = work.section('plants', `计算${wholeArea(input.$)}的污染物`);
    for (const each of substances) {
      const concentration = pollutants.term(work, input.concentrations, each, { label: '产污浓度系数' });
      // 2.1 (2) ①: 污染物产生量 = 污水排放量 × 产污浓度系数
      const generated = section.result('generated', each, released.times(concentration).to(TONNE));
      // 2.1 (2) ②: 污染物去除量 = Σ 污水处理厂去除量
      const removed = section.result('removed', each, sumOfPlants(`removed.${each.key}`));
      // 2.1 (2) ③: 污染物排放量 = 污染物产生量 − 污染物去除量
      const remaining = generated.minus(removed);
      const naming = { id: `plantEffluent.${each.key}`, label: '各厂排污量合计', substance: each };
      const effluent =
        plants.length + drawn.terms.length > 0 && section.name(naming, sumOfPlants(`discharged.${each.key}`));
      section.result('discharged', each, effluent ? atLeastEffluent(each, remaining, effluent) : remaining);
    }

    if (reclaimed && released.value) noteDoubleDeduction(work, input, substances, reclaimed);
    if (input.$.applies('noPlants') && !input.noPlants.value) reportNoPlants(work, input);
    noteUnusedReadings(work, input, substances);
    requireSource(work, input);
  },
});
