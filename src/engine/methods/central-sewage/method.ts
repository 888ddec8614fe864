import { formatWithUnit, replacementOf } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { choice, group, number } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { TONNE } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { SOURCE_MANUALS } from '../../reference/manual-index';
import { regionField } from '../../reference/regions';
import { substance } from '../../reference/substances';
import { COEFFICIENTS } from '../definition/keys';
import { defineMethod, NO_AREA, type PackForm } from '../definition/method';
import { PARTS } from '../definition/parts';
import { perSewageTreated } from '../definition/size';
import { TOPIC_2021 } from '../shared/manual-2021';
import {
  excluding,
  joinLabels,
  MAIN_WATER_POLLUTANTS,
  PollutantMaps,
  reportNoPollutant,
} from '../shared/pollutant-maps';
import { checkEffluent, MILLIGRAMS_PER_LITRE } from '../shared/sewage';
import {
  INDUSTRIAL_PLANT,
  OTHER_PLANT,
  PLANT_FIGURES,
  type PlantPoint,
  SEWAGE_PLANT,
  servedRegionOf,
  TOWN_PLANT,
  treatsDomesticSewage,
} from '../shared/sewage-plant';
import { coefficient, packRows, requireSource, sourceField } from '../shared/user-coefficients';
import { checkVolumes, dischargedVolume, offerVolumes, volumeFields } from './volumes';

const POINTS = { influent: '进口', effluent: '排口' } as const;

const pollutants = new PollutantMaps({
  usual: MAIN_WATER_POLLUTANTS,
  medium: '废水',
  paths: ['influent', 'effluent', 'reference.influent', 'reference.effluent'],
});

const packForm: PackForm = {
  kind: 'sewage-plant',
  title: '污水处理厂进口和排口浓度参考值',
  manual: SOURCE_MANUALS.facilities,
  printedTitle: /污水处理厂/,
  facets: [
    {
      label: '污水处理厂类型',
      terms: { 城镇污水处理厂: /城镇污水(处理)?厂/, 工业污水处理厂: /工业[污废]水(集中)?(处理)?厂/ },
    },
    { label: '进口或排口', terms: { 进口: /[进入]水?口|进水/, 排口: /[排出][放水]?口|出水/ } },
  ],
  rows: packRows(
    [TOWN_PLANT, INDUSTRIAL_PLANT].flatMap((type) => Object.values(POINTS).map((point) => type + point)),
    pollutants.usual,
    MILLIGRAMS_PER_LITRE,
  ),
};

const measuredField = (point: PlantPoint) =>
  pollutants.field(
    { label: `${POINTS[point]}浓度`, help: '全年的平均浓度。没有监测的留空，不要填 0。', step: 'concentrations' },
    (label) => number({ label, unit: MILLIGRAMS_PER_LITRE, optional: true }),
  );

function referenceField(point: PlantPoint) {
  const item = (scope: Scope) => {
    const type = scope.root.choice('plantType');
    return type && (type === OTHER_PLANT ? TOWN_PLANT : type) + POINTS[point];
  };
  return pollutants.field({ label: `${POINTS[point]}浓度参考值` }, (label, key) =>
    coefficient(item, key, {
      label,
      unit: MILLIGRAMS_PER_LITRE,
      when: (scope) => !key || !scope.root.group(point).has(key),
    }),
  );
}

const fields = {
  region: regionField({ help: '选到污水处理厂所在的区县。', optional: true }),
  plantType: choice({
    label: '污水处理厂类型',
    help: '用于从系数包查找浓度参考值，并供本厂的污泥记录引用。',
    options: [TOWN_PLANT, INDUSTRIAL_PLANT, OTHER_PLANT],
    hints: { [OTHER_PLANT]: '参考值同城镇污水处理厂' },
    optional: true,
  }),
  ...volumeFields,
  influent: measuredField('influent'),
  effluent: measuredField('effluent'),
  reference: group({
    label: '缺测污染物',
    help: '不需要核算的污染物留空。',
    optional: true,
    step: COEFFICIENTS,
    fields: { influent: referenceField('influent'), effluent: referenceField('effluent') },
  }),
  source: sourceField,
};

type Input = Values<typeof fields>;

const WATER = substance('wastewater', '污水');
const LOADS = {
  influent: { flow: 'generated', label: '进厂量' },
  effluent: { flow: 'discharged', label: '排放量' },
} as const;
const NOT_IN_TOTAL = '污水处理厂排放的水污染物已计入工业源和生活源，不计入集中式污染治理设施的排放总量。';

/** The measured concentration, or failing that the reference value. */
function concentration(work: Working, input: Input, point: PlantPoint, pollutant: Substance): Quantity {
  const label = `${POINTS[point]}浓度`;
  const measured = pollutants.figure(input[point], pollutant);
  if (measured.given) return pollutants.term(work, input[point], pollutant, { label });
  const reference = pollutants.term(work, input.reference[point], pollutant, { label: `${label}参考值` });
  const message = `${pollutant.label}没有${label}的监测值，已改用参考值 ${formatWithUnit(reference)}。有监测值的请补填。`;
  return reference.value ? reference.flag(finding('adjusted', message, { path: measured.path })) : reference;
}

/** Writes the loads at one point, as 水量 × 浓度, and returns the pollutants that have a concentration there. */
function writeLoads(work: Working, input: Input, point: PlantPoint, volume: Quantity): Substance[] {
  const { flow, label } = LOADS[point];
  const section = work.section('concentrations', `计算${label}`);
  const water = section.result(flow, WATER, volume, { label });
  const substances = pollutants.givenIn(work, [input[point], input.reference[point]]);
  for (const each of substances) {
    const figure = concentration(work, input, point, each);
    const load = section.result(flow, each, water.times(figure).to(TONNE), { label });
    // An overridden load implies another concentration.
    const used = replacementOf(load) ? load.over(water).to(MILLIGRAMS_PER_LITRE) : figure;
    work.offer({ id: PLANT_FIGURES.concentration(point, each), label: `${POINTS[point]}浓度`, substance: each }, used);
  }
  return substances;
}

function noteMissing(work: Working, point: PlantPoint, missing: readonly Substance[]): void {
  if (missing.length === 0) return;
  const message = `${joinLabels(missing)}没有${POINTS[point]}浓度，未算${LOADS[point].label}。需要核算的，请补填监测值或参考值。`;
  work.report(finding('note', message, { path: [point] }));
}

export const sewagePlant = defineMethod({
  id: SEWAGE_PLANT,
  part: PARTS.sewagePlant,
  edition: '2021',
  size: perSewageTreated('万立方米'),
  examples: { 'plant-loads': 31 },
  reuse: { discharged: 'discharged' },
  precedence: 'coefficients',
  counting: { servedArea: (scope) => (treatsDomesticSewage(scope) ? servedRegionOf(scope) : NO_AREA) },
  topics: [
    {
      ...TOPIC_2021,
      id: 'sewage-plant',
      title: '污水处理厂的水污染物',
      shortTitle: '水污染物',
      summary: '按水量和浓度核算',
      medium: '废水',
      keywords: ['城镇污水处理厂', '工业污水处理厂', '污水厂', '进口浓度', '排口浓度', '参考值'],
      part: '集中式污染治理设施产排污核算方法和系数手册',
      covers: ['城镇污水处理厂、工业污水处理厂和其他污水处理设施，全年进厂和排放的水污染物。'],
      excludes: ['污泥：按该厂的运行报表填报；要校核的，请用“污水处理厂的污泥”。'],
      notes: [
        '浓度先用自动监测数据，其次用手工监测数据；监测少于每季度 1 次的不能用。',
        '参考值只用于补没有监测值的污染物。本软件未收录参考值，请按现行的系数手册填入，或从系数包填入。',
        NOT_IN_TOTAL,
      ],
    },
  ],
  steps: [
    { id: 'volumes', title: '获取水量' },
    { id: 'concentrations', title: '监测浓度', intro: '进厂量是处理量乘以进口浓度；排放量是污水排放量乘以排口浓度。' },
    { id: COEFFICIENTS, title: '用参考值补缺', intro: '参考值仅用于无监测值的污染物；均有监测值的，无须填写本步。' },
  ],
  packForm,
  resultNotes: ['表中的产生量即进厂量。', NOT_IN_TOTAL],
  fields,
  calculate(input, work) {
    const { treated, influent, effluent } = input;
    // 集中式污染治理设施核算方法 prints no formula.
    // 进厂量 = 污水实际处理量 × 进口浓度; 排放量 = 污水排放量 × 排口浓度
    const entering = writeLoads(work, input, 'influent', treated);
    const leaving = writeLoads(work, input, 'effluent', dischargedVolume(input));

    if (entering.length + leaving.length === 0) reportNoPollutant(work, '进口和排口浓度', ['influent']);
    noteMissing(work, 'influent', excluding(leaving, entering));
    noteMissing(work, 'effluent', excluding(entering, leaving));
    for (const each of leaving) {
      checkEffluent(work, pollutants.figure(influent, each), pollutants.figure(effluent, each), each.label);
    }
    checkVolumes(work, input);
    offerVolumes(work, input);
    requireSource(work, input);
  },
});
