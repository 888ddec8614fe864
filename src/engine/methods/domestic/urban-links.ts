import { type Fact, known, unknownFact } from '../../calc/fact';
import { type Finding, finding, type Path } from '../../calc/finding';
import { hashOf } from '../../calc/hash';
import { drawFrom, type LinkedWorking } from '../../calc/linked';
import { named, type Quantity, unknown } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import type { RowTerms } from '../../calc/sum-rows';
import { fold, quote } from '../../calc/text';
import type { Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import type { Linking } from '../definition/linking';
import { MILLIGRAMS_PER_LITRE, SEWAGE_VOLUME } from '../shared/sewage';
import {
  PLANT_FIGURES,
  SEWAGE_PLANT,
  servedRegionOf,
  treatsDomesticSewage,
  warnOfRepeatedVolumes,
} from '../shared/sewage-plant';
import { countListedPlants, drawsPlants, plantTerms, type PlantsInput } from './urban-plants';

// Urban sewage draws on the water records of the plants that serve its area.

export const plantLinking: Linking = {
  methods: [SEWAGE_PLANT],
  within: 'area',
  label: '污水处理厂',
  when: drawsPlants,
  accepts: treatsDomesticSewage,
  servedRegion: servedRegionOf,
  describeSources: ({ included, leftOut }) => ({ plants: included.length + leftOut > 0 }),
  needsSources: (row) => countListedPlants(row.raw) === 0 && !row.flag('noPlants'),
};

const PATH = ['plantsFrom'];
/** The lines of more plants are hidden from the displayed working. A click on a figure still shows them. */
const MAX_SHOWN_PLANTS = 12;

function linkedPlantTerms(work: Working, plant: LinkedWorking, index: number, substances: readonly Substance[]) {
  function required(id: string, unit: Unit, lacking: string, field: Path): Quantity {
    const source = plant.id === undefined ? undefined : { id: plant.id, path: field.join('.') };
    const message = `${plant.name}未填报${lacking}，无法核算其去除量。请在该厂的记录中补填。`;
    const error = { ...finding('no-source', message, { path: PATH }), source };
    return drawFrom(plant, id) ?? named({ id, label: lacking }, unknown(unit, [error]));
  }
  const concentration = (point: 'influent' | 'effluent', label: string, each: Substance) =>
    required(PLANT_FIGURES.concentration(point, each), MILLIGRAMS_PER_LITRE, each.label + label, [point, each.key]);
  const figures = {
    treated: required(PLANT_FIGURES.treated, SEWAGE_VOLUME, '污水实际处理量', ['treated']),
    domestic: required(PLANT_FIGURES.domesticTreated, SEWAGE_VOLUME, '生活污水处理量', ['domesticTreated']),
    reclaimed: drawFrom(plant, PLANT_FIGURES.reclaimed),
    concentrationsOf: (each: Substance) =>
      [concentration('influent', '进口浓度', each), concentration('effluent', '排口浓度', each)] as const,
  };
  const scope = { id: `linked.${index}`, label: plant.name, quiet: work.links.included.length > MAX_SHOWN_PLANTS };
  return plantTerms(work.section('plants', '生活污水部分', scope), figures, substances);
}

/** A plant may be listed under another name than its record's, so the user must say that none is in both. */
function doubleEntryError({ plants, distinctPlants }: PlantsInput, recorded: readonly LinkedWorking[]) {
  const rows = (plants.value ?? []).filter(({ $ }) => $.given);
  if (rows.length === 0 || recorded.length === 0) return undefined;
  const names = rows.map(({ name }) => name.value ?? '');
  const recordedNames = recorded.map(({ name }) => fold(name.split(' · ')[0] ?? ''));
  const twice = names.filter((name) => recordedNames.includes(fold(name)));
  const replace = { label: '删除所列各厂，改用项目中的记录', set: [{ path: plants.path, value: undefined }] };
  if (twice.length > 0) {
    const message = `${twice.map((name) => quote(name)).join('')}已有污水处理厂记录，又在本记录中列出，去除量将重复扣除。请删除重复的行；并非同一个厂的，请改用不同的名称。`;
    return finding('inconsistent', message, { path: PATH, fixes: twice.length === rows.length ? [replace] : [] });
  }
  const key = hashOf([names.map((name) => fold(name)).sort(), recordedNames.sort()]).slice(0, 16);
  if (distinctPlants.value === key) return undefined;
  const confirm = { label: '确认所列各厂均无记录', set: [{ path: distinctPlants.path, value: key }] };
  const message = `本记录既引用了 ${recorded.length} 条污水处理厂记录，又另行列出 ${rows.length} 个厂。请核实其中有无同一个厂，以免重复扣除。`;
  return finding('inconsistent', message, { path: PATH, fixes: [replace, confirm] });
}

function leftOutError(count: number): Finding | undefined {
  const message = `有 ${count} 条污水处理厂记录未计入，无法核算去除量。请按所列原因处理。`;
  return count > 0 ? finding('no-source', message, { path: PATH }) : undefined;
}

/** Each recorded plant's terms. `isWhole` is unknown while a plant would be left out, or deducted twice. */
export function drawPlants(
  work: Working,
  input: PlantsInput,
  substances: readonly Substance[],
): { readonly terms: readonly RowTerms[]; readonly isWhole: Fact<unknown> } {
  if (!drawsPlants(input.$)) return { terms: [], isWhole: input.plantsFrom };
  const { included, leftOut } = work.links;
  warnOfRepeatedVolumes(work, PATH);
  const errors = [leftOutError(leftOut), doubleEntryError(input, included)].flatMap((each) => each ?? []);
  return {
    terms: included.map((plant, index) => linkedPlantTerms(work, plant, index, substances)),
    isWhole: errors.length > 0 ? unknownFact(...errors) : known(true),
  };
}
