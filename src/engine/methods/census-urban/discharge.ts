import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { byKey } from '../../calc/inputs/fields';
import { constant, max, sum, zero } from '../../calc/quantity';
import { quote } from '../../calc/text';
import { TONNE } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { substance } from '../../reference/substances';
import type { District, Districts } from './districts';
import type { Loads } from './generation';
import type { DistrictRow, CityInput } from './inputs';
import { reportSlip } from './range-checks';
import { type PollutantKey, POLLUTANT_KEYS, SEWAGE } from './terms';

/** A slip of the unit is suggested only if the corrected figure is at least this share of P₀. Not from the manual. */
const MIN_SHARE = constant(0.02);

const FIGURES = {
  removed: { label: '去除量', symbol: 'P_R' },
  plantEffluent: { label: '污水处理厂生活部分排放量' },
} as const;

/** The rows of the input `districts`. */
interface PlantRows {
  readonly list: CityInput['districts'];
  readonly byDistrict: ReadonlyMap<District | undefined, readonly DistrictRow[]>;
  /** Rows without a name, whose figures may be any district's. */
  readonly unnamed: readonly DistrictRow[];
}

function reportUndeducted(
  work: Working,
  districts: Districts,
  { byDistrict }: PlantRows,
  { noPlants }: CityInput,
): void {
  const byBlankPollutants = groupBy(districts.all, (district) => {
    const rows = byDistrict.get(district) ?? [];
    const keys = POLLUTANT_KEYS.filter((key) => !rows.some(({ removed }) => removed[key].given));
    if (keys.length === 0) return undefined;
    return keys.length === POLLUTANT_KEYS.length ? '各污染物' : keys.map((key) => substance(key).label).join('、');
  });
  for (const [pollutants, own] of byBlankPollutants) {
    if (pollutants === undefined) continue;
    const names = own.map(({ part }) => quote(part.label)).join('');
    const remedy = noPlants.value ? '' : `有污水处理厂的请补填；确实没有的，请在“${noPlants.label}”选“是”。`;
    const message = `${names}没有填${pollutants}的去除量，排放量未作扣除。${remedy}`;
    work.report(finding(noPlants.value ? 'note' : 'unconfirmed', message, { path: noPlants.path }));
  }
}

export function matchPlantRows(work: Working, input: CityInput, districts: Districts): PlantRows {
  const list = input.districts;
  const rows = list.value ?? [];
  const byDistrict = groupBy(rows, ({ name, $: scope }) => {
    if (name.value === undefined) return undefined;
    const district = districts.find(name.value);
    if (!district) {
      const message = `${scope.where}第一步所填的区县中没有${quote(name.value)}，该行未参与核算。请核对名称。`;
      const remedy = '排放量尚未扣除该行的去除量。请改正名称，或删除该行。';
      work.report(finding('inconsistent', message, { level: 'warning', path: name.path }));
      work.report(finding('unconfirmed', remedy, { path: name.path }));
    }
    return district;
  });
  const plants = { list, byDistrict, unnamed: rows.filter(({ name }) => name.value === undefined) };
  reportUndeducted(work, districts, plants, input);
  return plants;
}

/** What one district discharges. */
export function districtDischarge(section: Section, district: District, plants: PlantRows, generated: Loads): Loads {
  const { part } = district;
  const { work } = section;

  /** A figure summed over the district's rows. An unnamed row that has the figure leaves the discharge unknown. */
  function sumFigure(figure: keyof typeof FIGURES, key: PollutantKey) {
    const hasFigure = (row: DistrictRow) => row[figure][key].given;
    const rows = (plants.byDistrict.get(district) ?? []).filter(hasFigure);
    const terms = rows.map((row) => row[figure][key]);
    const P0 = generated[key];
    for (const row of rows) {
      const value = row[figure][key];
      if (value.above(P0).holds) reportSlip(work, row.$, { figure: value, low: P0.times(MIN_SHARE), high: P0 });
    }
    const naming = { ...FIGURES[figure], id: `districts.${part.key}.${figure}.${key}`, substance: substance(key) };
    const total = terms.length > 1 ? section.name({ ...naming, part: part.label }, sum(terms, TONNE)) : terms[0];
    return { total, path: terms[0]?.path, blankNames: plants.unnamed.filter(hasFigure).map(({ name }) => name) };
  }

  // 4-5: Q = Q₀
  const Q = section.result('discharged', SEWAGE, generated.wastewater, { part, formula: '4-5', symbol: 'Q' });

  const pollutants = byKey(POLLUTANT_KEYS, (key) => {
    const removed = sumFigure('removed', key);
    const effluent = sumFigure('plantEffluent', key);

    // 4-6: P = P₀ − P_R, but no less than the household sewage's share of what the district's plants discharge
    const P0 = generated[key];
    const PR = removed.total ?? zero(TONNE);
    const remaining = P0.minus(PR);
    const floor = effluent.total ?? zero(TONNE);
    const P = removed.total || effluent.total ? max(remaining, floor) : remaining;

    const title = `${quote(part.label)}的${substance(key).label}`;
    work.reportIf(floor.above(P0), () => {
      const message = `${title}：污水处理厂的排放量 ${formatWithUnit(floor)}比产生量 ${formatWithUnit(P0)}还多。请核对是否只计了生活污水的部分。`;
      return finding('inconsistent', message, { level: 'warning', path: effluent.path });
    });
    const needed = [plants.list, ...removed.blankNames, ...effluent.blankNames];
    const flagged = P.needs(...needed).flagIf(remaining.below(floor), () => {
      const outcome = effluent.total
        ? `低于污水处理厂生活部分的排放量，按手册改取 ${formatWithUnit(floor)}。请核对去除量和出水排放量。`
        : '已按 0 计。请核对去除量，并填写污水处理厂的出水排放量。';
      const message = `${title}产生量减去除量为 ${formatWithUnit(remaining)}，${outcome}`;
      return finding('adjusted', message, { path: removed.path ?? effluent.path });
    });
    return section.result('discharged', substance(key), flagged, { part, formula: '4-6', symbol: 'P' });
  });
  return { wastewater: Q, ...pollutants };
}
