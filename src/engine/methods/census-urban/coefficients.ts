import { known, mapFact } from '../../calc/fact';
import { findingsOf } from '../../calc/finding';
import { byKey } from '../../calc/inputs/fields';
import type { Quantity } from '../../calc/quantity';
import { sharedLines } from '../../calc/shared-lines';
import { NUMBER } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { type Lookup, lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import { zoneOf } from '../shared/households';
import type { Input } from './inputs';
import { cityClasses, ZONE_TABLES } from './tables';
import { CONCENTRATION, PER_CAPITA, type Pollutant, POLLUTANT_KEYS, type TownType } from './terms';

const COLUMNS = ['low', 'mean', 'high'] as const;
const COLUMN_LABELS = { low: '下限值', mean: '平均值', high: '上限值' } as const;
type Column = (typeof COLUMNS)[number];

/** A figure between `low` and `high` is used as it is, and any other gives way to `mean`. */
export type CheckValues = Readonly<Record<Column, Quantity>>;

/** One block of a zone's table. */
export interface TownCoefficients {
  readonly perCapitaUse: CheckValues;
  readonly concentrations: Readonly<Record<Pollutant, CheckValues>>;
  readonly sewageRatio: Omit<CheckValues, 'mean'>;
}

type Row = Pick<Lookup<'substance', Column>, 'label' | 'unit' | 'substance' | 'path' | 'ifAbsent'>;

const NO_OIL =
  '手册没有给出一区市区的动植物油系数。请填入污水处理厂或排污口的监测值；没有监测值的，可点击它的平均值，填入有依据的数值。';

const sharedUse = sharedLines<TownCoefficients['perCapitaUse']>();
const sharedConcentrations = sharedLines<TownCoefficients['concentrations']>();
const sharedRatio = sharedLines<TownCoefficients['sewageRatio']>();

/** States where the city stands, and gives the lookup of each type of town's block. */
export function coefficientsFor(work: Working, input: Input): (type: TownType) => TownCoefficients {
  const place = work.section('water', '确定分区和城市类别');
  const zone = zoneOf(place, input);
  const table = mapFact(zone, (each) => ZONE_TABLES[each]);
  const city = cityClasses.place(input.region);
  if (city.value) place.state('城市类别', city.value.value, city.value.source);

  return (type) => {
    const townClass = type === '市区' ? mapFact(city, ({ value }) => value + type) : known(type);
    // A finding about the place is this record's own, and follows the coefficients into its results.
    const block = findingsOf([zone, townClass]).length === 0 ? `${zone.value}${townClass.value}` : undefined;
    const scope = { id: type, label: type };
    const water = work.section('water', '查找用水量的校核系数', scope);
    const quality = work.section('concentration', '查找浓度的校核系数', scope);
    const ratio = work.section('generation', '查找折污系数', scope);

    const cell = (section: Section, row: Row) => (column: Column) =>
      lookUp(section, {
        ...row,
        table,
        column,
        keys: { class: townClass, substance: row.substance?.key ?? row.label },
        label: row.label + COLUMN_LABELS[column],
      });
    const concentration = { label: '浓度', unit: CONCENTRATION, path: input.plants.path, ifAbsent: NO_OIL };
    return {
      perCapitaUse: sharedUse(water, block, (into) =>
        byKey(COLUMNS, cell(into, { label: '人均日生活用水量', unit: PER_CAPITA })),
      ),
      concentrations: sharedConcentrations(quality, block, (into) =>
        byKey(POLLUTANT_KEYS, (key) => byKey(COLUMNS, cell(into, { ...concentration, substance: substance(key) }))),
      ),
      sewageRatio: sharedRatio(ratio, block, (into) =>
        byKey(['low', 'high'], cell(into, { label: '折污系数', unit: NUMBER })),
      ),
    };
  };
}
