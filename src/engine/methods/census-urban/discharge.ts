import { formatWithUnit } from '../../calc/describe';
import { finding } from '../../calc/finding';
import { groupBy } from '../../calc/group-by';
import { byKey } from '../../calc/inputs/fields';
import { constant, max, type Quantity, sum, zero } from '../../calc/quantity';
import { quote } from '../../calc/text';
import { TONNE } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { substance } from '../../reference/substances';
import type { District, Districts } from './districts';
import type { Loads } from './generation';
import type { DistrictRow, Input } from './inputs';
import { askAboutSlip } from './questions';
import { type Pollutant, POLLUTANT_KEYS, SEWAGE } from './terms';

/** A slip is asked about only if mending it leaves at least this share of what is generated. It is ours. */
const SMALLEST_SHARE = constant(0.02);

const FIGURES = {
  removed: { label: '去除量', symbol: 'P_R' },
  plantEffluent: { label: '污水处理厂生活部分排放量' },
} as const;

/** The rows of `districts`, sorted out. */
export interface Treatment {
  readonly list: Input['districts'];
  readonly byDistrict: ReadonlyMap<District | undefined, readonly DistrictRow[]>;
  /** Rows without a name, whose figures may be any district's. */
  readonly unnamed: readonly DistrictRow[];
}

function reportUndeducted(work: Working, districts: Districts, { byDistrict }: Treatment, { noPlants }: Input): void {
  const lacking = groupBy(districts.all, (district) => {
    const rows = byDistrict.get(district) ?? [];
    const keys = POLLUTANT_KEYS.filter((key) => !rows.some(({ removed }) => removed[key].given));
    if (keys.length === 0) return undefined;
    return keys.length === POLLUTANT_KEYS.length ? '各污染物' : keys.map((key) => substance(key).label).join('、');
  });
  for (const [pollutants, own] of lacking) {
    if (pollutants === undefined) continue;
    const names = own.map(({ part }) => quote(part.label)).join('');
    const remedy = noPlants.value ? '' : `有污水处理厂的请补填；确实没有的，请在“${noPlants.label}”选“是”。`;
    const message = `${names}没有填${pollutants}的去除量，排放量未作扣除。${remedy}`;
    work.report(finding(noPlants.value ? 'note' : 'unconfirmed', message, { path: noPlants.path }));
  }
}

export function treatmentOf(work: Working, input: Input, districts: Districts): Treatment {
  const list = input.districts;
  const rows = list.value ?? [];
  const byDistrict = groupBy(rows, ({ name, $: at }) => {
    if (name.value === undefined) return undefined;
    const district = districts.find(name.value);
    if (!district) {
      const message = `${at.where}第一步所填的区县里没有${quote(name.value)}，这一行未参与核算。请核对名称。`;
      work.report(finding('inconsistent', message, { level: 'warning', path: name.path }));
      work.report(
        finding('unconfirmed', '排放量还没有扣除这一行的去除量。请改正名称，或删去这一行。', { path: name.path }),
      );
    }
    return district;
  });
  const treatment = { list, byDistrict, unnamed: rows.filter(({ name }) => name.value === undefined) };
  reportUndeducted(work, districts, treatment, input);
  return treatment;
}

/** Formula 4-6, and the floor that follows it. */
function dischargeOf(
  section: Section,
  district: District,
  treatment: Treatment,
  key: Pollutant,
  generated: Quantity,
): Quantity {
  const { work } = section;
  const { part } = district;
  const pollutant = substance(key);

  const read = (figure: keyof typeof FIGURES) => {
    const hasFigure = (row: DistrictRow) => row[figure][key].given;
    const rows = (treatment.byDistrict.get(district) ?? []).filter(hasFigure);
    const terms = rows.map((row) => row[figure][key]);
    for (const { [figure]: figures, $: at } of rows) {
      if (!figures[key].above(generated).holds) continue;
      askAboutSlip(work, at, { figure: figures[key], low: generated.times(SMALLEST_SHARE), high: generated });
    }
    const naming = { ...FIGURES[figure], id: `districts.${part.key}.${figure}.${key}`, substance: pollutant };
    const total = terms.length > 1 ? section.name({ ...naming, part: part.label }, sum(terms, TONNE)) : terms[0];
    return { total, path: terms[0]?.path, doubts: treatment.unnamed.filter(hasFigure).map(({ name }) => name) };
  };
  const removed = read('removed');
  const effluent = read('plantEffluent');
  const remaining = generated.minus(removed.total ?? zero(TONNE));
  const floor = effluent.total ?? zero(TONNE);

  const subject = `${quote(part.label)}的${pollutant.label}`;
  work.reportIf(floor.above(generated), () => {
    const message = `${subject}：污水处理厂的排放量 ${formatWithUnit(floor)}比产生量 ${formatWithUnit(generated)}还多。请核对是否只算了生活污水的部分。`;
    return finding('inconsistent', message, { level: 'warning', path: effluent.path });
  });
  const floored = (removed.total || effluent.total ? max(remaining, floor) : remaining).needs(
    treatment.list,
    ...removed.doubts,
    ...effluent.doubts,
  );
  return floored.flagIf(remaining.below(floor), () => {
    const outcome = effluent.total
      ? `低于污水处理厂生活部分的排放量，按手册改取 ${formatWithUnit(floor)}。请核对去除量和出水排放量。`
      : '已按 0 计。请核对去除量，并填写污水处理厂的出水排放量。';
    const message = `${subject}产生量减去除量为 ${formatWithUnit(remaining)}，${outcome}`;
    return finding('adjusted', message, { path: removed.path ?? effluent.path });
  });
}

/** Formulas 4-5 and 4-6. */
export function districtDischarge(section: Section, district: District, treatment: Treatment, generated: Loads): Loads {
  const { part } = district;
  const wastewater = section.result('discharged', SEWAGE, generated.wastewater, { part, formula: '4-5', symbol: 'Q' });
  const pollutants = byKey(POLLUTANT_KEYS, (key) => {
    const mass = dischargeOf(section, district, treatment, key, generated[key]);
    return section.result('discharged', substance(key), mass, { part, formula: '4-6', symbol: 'P' });
  });
  return { wastewater, ...pollutants };
}
