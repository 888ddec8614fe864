import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { DAYS_IN_YEAR, max, type Quantity, zero } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perPopulation } from '../definition/size';
import { SEWAGE } from '../shared/households';
import { listed, reportNoPollutant, without } from '../shared/pollutant-maps';
import { SEWAGE_VOLUME } from '../shared/sewage';
import { OWN_COEFFICIENTS_NOTE, requireSource } from '../shared/user-coefficients';
import { DOMESTIC, editionNote, SEWAGE_TOTAL_NOTE } from './topic';
import { BY_PEOPLE, fields, type Input, packForm, plantsListed, pollutants } from './urban-inputs';
import { treatmentBy } from './urban-plants';

const NO_PLANTS = finding(
  'unconfirmed',
  '还没有列出污水处理厂，排放量未扣除任何去除量。请逐厂添加；确实没有的，请在“本市没有污水处理厂”选“是”。',
  { path: ['noPlants'] },
);

function sewageGenerated({ useBy, waterUse, population, perCapitaUse, sewageRatio }: Input): Quantity {
  if (useBy.value !== BY_PEOPLE) return waterUse.times(sewageRatio).needs(useBy);
  return population.times(perCapitaUse).times(sewageRatio).times(DAYS_IN_YEAR).to(SEWAGE_VOLUME);
}

function lessReclaimed(generated: Quantity, reclaimed: Quantity | undefined): Quantity {
  if (!reclaimed) return generated;
  const message = `各厂再生利用的生活污水共 ${formatWithUnit(reclaimed)}，多于生活污水产生量 ${formatWithUnit(generated)}。请核对再生水利用量和用水量。`;
  return generated
    .minus(reclaimed)
    .unless(reclaimed.above(generated), finding('inconsistent', message, { path: ['plants'] }));
}

/** The city discharges at least what its plants do. */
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
  const message = `手册按污水排放量算污染物产生量，又把再生水中的污染物计入去除量，再生水因此扣了两次。这里照手册计算；若按污水产生量算，产生量会多出：${effects.join('，')}。`;
  work.report(finding('note', message));
}

function noteUnusedReadings(work: Working, { plants }: Input, substances: readonly Substance[]): void {
  const rows = plants.value ?? [];
  const readings = [...rows.map(({ influent }) => influent), ...rows.map(({ effluent }) => effluent)];
  const unused = without(pollutants.givenIn(work, readings), substances);
  if (unused.length === 0) return;
  const message = `${listed(unused)}有污水处理厂的浓度，但没有产污浓度系数，未核算。要核算的，请补填系数。`;
  work.report(finding('note', message, { path: ['concentrations'] }));
}

export const domesticUrban = defineMethod({
  id: 'domestic.urban',
  part: PARTS.urban,
  edition: '2021',
  size: perPopulation('城镇常住人口'),
  examples: { 'city-sewage': 26 },
  counting: { plantsIn: plantsListed },
  topics: [
    {
      ...DOMESTIC,
      id: 'urban-2021',
      title: '城镇生活污水（2021）',
      summary: '年度统计，全市城镇，自填系数',
      tables: [],
      exercise: undefined,
      keywords: ['城市', '排放源统计', '折污系数', '再生水', '污水处理厂'],
      covers: ['一个地市的城镇生活污水，以及其中污染物的产生量、去除量和排放量。'],
      excludes: ['农村生活污水：请用“农村生活污水（2021）”。', '污水处理厂处理的工业废水。'],
      notes: [
        editionNote('城镇生活污水'),
        '再生利用的水不算排放，其中的污染物算作全部去除。',
        '污染物排放量不得低于各污水处理厂生活污水部分的排污量，低于的按后者计。',
        OWN_COEFFICIENTS_NOTE,
        SEWAGE_TOTAL_NOTE,
      ],
    },
  ],
  steps: [
    { id: 'water', title: '获取用水量', intro: '获取全市调查年度的城镇生活用水量；没有的，改用城镇常住人口。' },
    { id: COEFFICIENTS, title: '填入系数', intro: '照生活源系数手册，填本市的系数。' },
    { id: 'plants', title: '污水处理厂', intro: '排放量是产生量减去各污水处理厂从生活污水中去除的量。' },
  ],
  packForm,
  fields,
  calculate(input, work) {
    const sewage = work.section(COEFFICIENTS, '计算污水产生量').result('generated', SEWAGE, sewageGenerated(input));
    const substances = pollutants.givenIn(work, [input.concentrations]);
    const plants = input.plants.value ?? [];
    const treatment = treatmentBy(work, plants, substances);

    const water = work.section('plants', '计算污水排放量');
    const reclaimed =
      treatment.reclaimed && water.name({ id: 'reclaimed', label: '生活污水再生利用量' }, treatment.reclaimed);
    const released = water.result('discharged', SEWAGE, lessReclaimed(sewage, reclaimed).needs(input.plants));

    if (substances.length === 0) reportNoPollutant(work, '产污浓度系数', ['concentrations']);
    const section = work.section('plants', '计算全市的污染物');
    for (const each of substances) {
      const concentration = pollutants.term(work, input.concentrations, each, { label: '产污浓度系数' });
      const generated = section.result('generated', each, released.times(concentration).to(TONNE));
      const total = (flow: 'removed' | 'discharged') => treatment.loadOf(flow, each).needs(input.plants);
      const remaining = generated.minus(section.result('removed', each, total('removed')));
      if (plants.length === 0) section.result('discharged', each, remaining);
      else {
        const naming = { id: `plantEffluent.${each.key}`, label: '各厂排污量合计', substance: each };
        section.result('discharged', each, atLeastEffluent(each, remaining, section.name(naming, total('discharged'))));
      }
    }

    if (reclaimed && released.value) noteDoubleDeduction(work, input, substances, reclaimed);
    if (plantsListed(input.$.raw) === 0 && !input.noPlants.value) work.report(NO_PLANTS);
    noteUnusedReadings(work, input, substances);
    requireSource(work, input);
  },
});
