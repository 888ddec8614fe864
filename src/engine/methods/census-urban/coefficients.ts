import { type Fact, known, mapFact } from '../../calc/fact';
import { byKey } from '../../calc/inputs/fields';
import type { Quantity } from '../../calc/quantity';
import { NUMBER } from '../../calc/unit';
import type { Section, Working } from '../../calc/working';
import { type TableLookup, lookUp } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import { type Zone, zoneOf } from '../shared/households';
import type { CityInput } from './inputs';
import { cityClasses, URBAN_TABLES } from './tables';
import { CONCENTRATION, PER_CAPITA, type PollutantKey, POLLUTANT_KEYS, type TownType } from './terms';

const COLUMNS = ['low', 'mean', 'high'] as const;
const COLUMN_LABELS = { low: '下限值', mean: '平均值', high: '上限值' } as const;
type Column = (typeof COLUMNS)[number];

/** A figure between `low` and `high` is used as it is, and any other is replaced by `mean`. */
export type CheckValues = Readonly<Record<Column, Quantity>>;

/** The rows of a zone's table for one type of town. */
export interface TownCoefficients {
  readonly type: TownType;
  readonly perCapitaUse: CheckValues;
  readonly concentrations: Readonly<Record<PollutantKey, CheckValues>>;
  readonly sewageRatio: Omit<CheckValues, 'mean'>;
}

type ZoneTable = (typeof URBAN_TABLES)[Zone];
type Row = Pick<TableLookup<'substance', Column>, 'label' | 'unit' | 'substance' | 'path' | 'ifAbsent'>;

const NO_OIL =
  '手册未给出一区市区的动植物油系数。请填入污水处理厂或排污口的监测值；没有监测值的，可点击其平均值，填入有依据的数值。';

function lookUpTown(work: Working, table: Fact<ZoneTable>, townClass: Fact<string>, type: TownType): TownCoefficients {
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
  const concentration = { label: '浓度', unit: CONCENTRATION, path: ['plants'], ifAbsent: NO_OIL };
  return {
    type,
    perCapitaUse: byKey(COLUMNS, cell(water, { label: '人均日生活用水量', unit: PER_CAPITA })),
    concentrations: byKey(POLLUTANT_KEYS, (key) =>
      byKey(COLUMNS, cell(quality, { ...concentration, substance: substance(key) })),
    ),
    sewageRatio: byKey(['low', 'high'], cell(ratio, { label: '折污系数', unit: NUMBER })),
  };
}

/** States the city's zone and class, and looks up the coefficients of each type of town. */
export function townCoefficients(work: Working, input: CityInput, types: readonly TownType[]): TownCoefficients[] {
  const place = work.section('water', '确定分区和城市类别');
  const table = mapFact(zoneOf(place, input), (zone) => URBAN_TABLES[zone]);
  const city = cityClasses.place(input.region);
  if (city.value) place.state('城市类别', city.value.value, city.value.source);

  return types.map((type) => {
    const townClass = type === '市区' ? mapFact(city, ({ value }) => value + type) : known(type);
    return work.part(lookUpTown, table, townClass, type);
  });
}
