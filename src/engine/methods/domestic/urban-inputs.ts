import { choice, flag, list, number, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { hasContent, isList, getOwn } from '../../calc/raw';
import { NUMBER, unit } from '../../calc/unit';
import { COEFFICIENTS } from '../definition/keys';
import type { PackForm } from '../definition/method';
import { cityField } from '../shared/areas';
import { MAIN_WATER_POLLUTANTS, PollutantMaps } from '../shared/pollutant-maps';
import { MILLIGRAMS_PER_LITRE, plantVolume, SEWAGE_VOLUME } from '../shared/sewage';
import { coefficient, packRows, sourceField } from '../shared/user-coefficients';

const BY_WATER = '按用水量';
export const BY_PEOPLE = '按常住人口';
const isByPeople = (at: Scope): boolean => at.choice('useBy') === BY_PEOPLE;

const PER_CAPITA_USE = { item: '人均综合生活用水量系数', unit: unit('升/(人·天)') };
const SEWAGE_RATIO = { item: '折污系数', unit: NUMBER };
const CONCENTRATION = '产污浓度系数';

export const pollutants = new PollutantMaps({
  usual: MAIN_WATER_POLLUTANTS,
  medium: '废水',
  paths: ['concentrations', 'plants.*.influent', 'plants.*.effluent'],
});

export const packForm: PackForm = {
  kind: 'domestic-urban',
  title: '城镇生活污水系数',
  rows: [PER_CAPITA_USE, SEWAGE_RATIO, ...packRows([CONCENTRATION], pollutants.usual, MILLIGRAMS_PER_LITRE)],
};

const measuredAt = (point: string) =>
  pollutants.field({ label: `${point}浓度` }, (label) =>
    number({ label: `${point}${label}`, help: '全年的平均浓度。', unit: MILLIGRAMS_PER_LITRE }),
  );

const plantFields = {
  name: text({ label: '名称', optional: true }),
  treated: plantVolume({ label: '污水实际处理量', help: '全年处理的全部污水，含工业废水。' }),
  domesticTreated: plantVolume({ label: '生活污水处理量', help: '实际处理量中的生活污水。' }),
  reclaimed: plantVolume({ label: '再生水利用量', help: '全厂的再生水利用量。没有的留空。', optional: true }),
  influent: measuredAt('进口'),
  effluent: measuredAt('排口'),
};

export type Plant = Values<typeof plantFields>;

/** How many sewage plants a record's input lists. */
export function plantsListed(input: unknown): number {
  const rows = getOwn(input, 'plants');
  return isList(rows) ? rows.filter((row) => hasContent(row)).length : 0;
}

export const fields = {
  region: cityField,
  useBy: choice({
    label: '污水量的算法',
    options: [BY_WATER, BY_PEOPLE],
    hints: { [BY_PEOPLE]: '拿不到用水量时才用' },
    default: (at) => (!at.has('waterUse') && (at.has('population') || at.has('perCapitaUse')) ? BY_PEOPLE : BY_WATER),
    isModeSwitch: true,
  }),
  waterUse: number({
    label: '城镇生活用水量',
    help: '全市城镇全年的生活用水量。',
    unit: SEWAGE_VOLUME,
    plausible: [10, 500_000],
    when: (at) => !isByPeople(at),
  }),
  population: number({ label: '城镇常住人口', unit: unit('万人'), plausible: [0.1, 3500], when: isByPeople }),
  perCapitaUse: number({
    label: PER_CAPITA_USE.item,
    slot: { item: PER_CAPITA_USE.item },
    unit: PER_CAPITA_USE.unit,
    when: isByPeople,
    step: COEFFICIENTS,
  }),
  sewageRatio: number({
    label: SEWAGE_RATIO.item,
    slot: { item: SEWAGE_RATIO.item },
    help: '用水中成为污水的比例。填不大于 1 的小数，不填百分数。',
    unit: SEWAGE_RATIO.unit,
    max: 1,
    step: COEFFICIENTS,
  }),
  concentrations: pollutants.field(
    { label: CONCENTRATION, help: '即生活污水的平均浓度。不核算的污染物留空。', step: COEFFICIENTS },
    (label, key) => coefficient(CONCENTRATION, key, { label, unit: MILLIGRAMS_PER_LITRE }),
  ),
  source: sourceField,
  plants: list({
    label: '污水处理厂',
    help: '处理本市生活污水的厂，每厂一行。上一步填了系数的污染物，每厂都要填进口和排口浓度。',
    rowLabel: '污水处理厂',
    layout: 'grid',
    optional: true,
    step: 'plants',
    fields: plantFields,
  }),
  noPlants: flag({
    label: '本市没有污水处理厂',
    isOfTheYear: true,
    help: '确实没有任何污水处理厂处理本市生活污水的，才选“是”：排放量就等于产生量。',
    default: false,
    when: (at) => plantsListed(at.raw) === 0,
    step: 'plants',
  }),
};

export type Input = Values<typeof fields>;
