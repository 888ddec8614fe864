import { choice, data, flag, list, number, text } from '../../calc/inputs/fields';
import type { Values } from '../../calc/inputs/read';
import type { Scope } from '../../calc/inputs/scope';
import { type Quantity, zero } from '../../calc/quantity';
import { getOwn, hasContent, isList, textOf } from '../../calc/raw';
import type { Substance } from '../../calc/substance';
import type { RowTerms } from '../../calc/sum-rows';
import { TONNE } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { DRAWN, drawnField, drawnIn } from '../definition/linking';
import { ownArea } from '../shared/area-level';
import { MAIN_WATER_POLLUTANTS, PollutantMaps } from '../shared/pollutant-maps';
import { rowNumber, rowScope } from '../shared/row-scope';
import { checkEffluent, excessError, MILLIGRAMS_PER_LITRE, plantVolume, SEWAGE_VOLUME } from '../shared/sewage';

// What sewage plants take out of an area's household sewage. The numbers are sections of 生活源污染物核算方法（一）.

export const FROM_RECORDS = '引用本项目的污水处理厂记录';
const FROM_BOTH = '引用记录，并补填无记录的厂';
export const FROM_LIST = '逐厂填报';
export const drawsPlants = (scope: Scope): boolean =>
  scope.choice('plantsFrom') === FROM_RECORDS || scope.choice('plantsFrom') === FROM_BOTH;

export const pollutants = new PollutantMaps({
  usual: MAIN_WATER_POLLUTANTS,
  medium: '废水',
  paths: ['concentrations', 'plants.*.influent', 'plants.*.effluent'],
});

const concentrationsField = (point: string) =>
  pollutants.field({ label: `${point}浓度` }, (label) =>
    number({ label: `${point}${label}`, help: '全年的平均浓度。', unit: MILLIGRAMS_PER_LITRE }),
  );

const rowFields = {
  name: text({ label: '名称', optional: true }),
  treated: plantVolume({ label: '污水实际处理量', help: '全年处理的全部污水，含工业废水。' }),
  domesticTreated: plantVolume({ label: '生活污水处理量', help: '实际处理量中的生活污水。' }),
  reclaimed: plantVolume({ label: '再生水利用量', help: '全厂的再生水利用量。无再生利用的留空。', optional: true }),
  influent: concentrationsField('进口'),
  effluent: concentrationsField('排口'),
};

type Row = Values<typeof rowFields>;

/** How many sewage plants a record's input lists. */
export function countListedPlants(input: unknown): number {
  const rows = getOwn(input, 'plants');
  return isList(rows) ? rows.filter((row) => hasContent(row)).length : 0;
}

export const plantFields = {
  plantsFrom: choice({
    label: '污水处理厂的填报方式',
    options: [FROM_RECORDS, FROM_BOTH, FROM_LIST],
    hints: { [FROM_RECORDS]: '各厂数据只填报一次，修改后随之更新', [FROM_LIST]: '不引用各厂的记录' },
    default: FROM_LIST,
    isModeSwitch: true,
    step: 'plants',
  }),
  plants: list({
    label: (scope) => (drawsPlants(scope) ? '未单独建立记录的污水处理厂' : '污水处理厂'),
    help: (scope) =>
      drawsPlants(scope)
        ? `只填报处理${ownArea(scope)}生活污水、但在本项目中无记录的厂，每厂一行。`
        : `处理${ownArea(scope)}生活污水的厂，每厂一行。上一步已填报系数的污染物，各厂均须填报进口和排口浓度。`,
    rowLabel: '污水处理厂',
    layout: 'grid',
    // Rows that were typed before never drop out of sight, or out of the result.
    when: (scope) => scope.choice('plantsFrom') !== FROM_RECORDS || scope.has('plants'),
    optional: true,
    step: 'plants',
    fields: rowFields,
  }),
  noPlants: flag({
    label: (scope) => `${ownArea(scope)}没有污水处理厂`,
    isOfTheYear: true,
    help: (scope) => `确无污水处理厂处理${ownArea(scope)}生活污水的，选“是”，排放量即等于产生量。`,
    default: false,
    when: (scope) => countListedPlants(scope.raw) === 0 && !drawnIn(scope, 'plants'),
    step: 'plants',
  }),
  /** Names the listed and the recorded plants as they were when the user said that none is in both. */
  distinctPlants: data({ label: '所列各厂与引用的记录不重复', parse: textOf }),
  [DRAWN]: drawnField,
};

export type PlantsInput = Values<typeof plantFields>;

export const RECLAIMED = { id: 'reclaimed', label: '生活污水再生利用量' };

interface PlantFigures {
  readonly treated: Quantity;
  readonly domestic: Quantity;
  /** Undefined if it reclaims none. */
  readonly reclaimed: Quantity | undefined;
  /** Guards a reclaimed volume that is used, if no other record has. */
  readonly checked?: (reclaimed: Quantity) => Quantity;
  readonly concentrationsOf: (substance: Substance) => readonly [influent: Quantity, effluent: Quantity];
}

/** What one plant reclaims, discharges and removes of the households' share of its water. */
export function plantTerms(section: Section, plant: PlantFigures, substances: readonly Substance[]): RowTerms {
  const { treated, domestic, reclaimed: whole, checked = (each: Quantity) => each } = plant;
  // 2.1 (1) ②: 生活污水再生利用量 = 再生水利用量 × (生活污水处理量 / 污水实际处理量)
  const share = whole && checked(whole).times(domestic).over(treated).except(whole.isZero(), zero(SEWAGE_VOLUME));
  const reclaimed = share && section.name(RECLAIMED, share);
  // 2.1 (2) ②: the pollutants in reclaimed water count as wholly removed.
  const released = reclaimed ? domestic.minus(reclaimed) : domestic;

  const terms = new Map(reclaimed && [['reclaimed', reclaimed.to(SEWAGE_VOLUME)]]);
  for (const substance of substances) {
    const [influent, effluent] = plant.concentrationsOf(substance);
    // 排污量 = (生活污水处理量 − 生活污水再生利用量) × 排口浓度; 去除量 = 生活污水处理量 × 进口浓度 − 排污量
    const discharged = section.result('discharged', substance, released.times(effluent).to(TONNE), { label: '排污量' });
    const removed = section.result('removed', substance, domestic.times(influent).to(TONNE).minus(discharged));
    terms.set(`discharged.${substance.key}`, discharged).set(`removed.${substance.key}`, removed);
  }
  return terms;
}

const partOfTreated = ({ treated, $: scope }: Row, part: Quantity): Quantity =>
  part.unless(part.above(treated), excessError(part, scope.where));

export function listedPlantTerms(work: Working, row: Row, substances: readonly Substance[]): RowTerms {
  const section = work.section(
    'plants',
    '生活污水部分',
    rowScope(row, row.name.value ?? `污水处理厂 ${rowNumber(row)}`),
  );
  function concentrationsOf(substance: Substance) {
    const influent = pollutants.term(work, row.influent, substance, { label: '进口浓度' });
    const effluent = pollutants.term(work, row.effluent, substance, { label: '排口浓度' });
    checkEffluent(work, influent, pollutants.figure(row.effluent, substance), row.$.where + substance.label);
    return [influent, effluent] as const;
  }
  const domestic = partOfTreated(row, row.domesticTreated);
  const reclaimed = row.reclaimed.given ? row.reclaimed : undefined;
  const checked = (part: Quantity) => partOfTreated(row, part);
  return plantTerms(section, { treated: row.treated, domestic, reclaimed, checked, concentrationsOf }, substances);
}
