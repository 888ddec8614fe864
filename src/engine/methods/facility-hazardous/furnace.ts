import { derive, type Fact, known, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import type { Values } from '../../calc/inputs/read';
import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { controlFor, type Emission, FLUE_POLLUTANTS, SOLIDS } from './emissions';
import { type furnaceFields, HAZARDOUS, OTHER_FURNACE, ROTARY_KILN, UNCONTROLLED } from './furnace-inputs';
import { FURNACE_TABLES } from './tables';

type Furnace = Values<typeof furnaceFields>;

/** The furnace whose rows apply. For hazardous waste, one that table 2 lacks follows the rotary kiln. */
function tabledFurnace(section: Section, { wasteType, furnace }: Furnace): Fact<string> {
  return derive(furnace, (type) => {
    if (wasteType.value !== HAZARDOUS || FURNACE_TABLES[HAZARDOUS].options('furnace').includes(type))
      return known(type);
    section.state('参照的炉型', ROTARY_KILN, '表 2 没有列出的炉型，按手册参照回转窑');
    if (type === OTHER_FURNACE) return known(ROTARY_KILN);
    const message = `危险废物的系数表没有${type}，按手册参照回转窑。请核对：烧的是医疗废物的，应改选“医疗废物”。`;
    return known(ROTARY_KILN, [finding('adjusted', message, { path: furnace.path })]);
  });
}

/** T₂ × E for each substance: the first terms of formulas 5 to 7. */
export function wasteEmissions(section: Section, input: Furnace, waste: Quantity): Emission[] {
  const furnace = tabledFurnace(section, input);
  const common = {
    table: mapFact(input.wasteType, (type) => FURNACE_TABLES[type]),
    path: input.furnace.path,
    ifAbsent:
      '医疗废物的系数表只有热解气化炉、回转窑、炉排炉和固定床焚烧炉。请改选炉型，或点击各项“缺系数”，填入有依据的数值。',
  };
  const generation = (substance: Substance, symbol: string, per: string) =>
    lookUp(section, {
      ...common,
      column: 'generation',
      keys: { furnace },
      substance,
      label: '产污系数',
      symbol,
      unit: unit(per),
    });

  const flue = FLUE_POLLUTANTS.map((substance) => {
    const e1 = generation(substance, 'E_1', '克/吨');
    const e3 = lookUp(section, {
      ...common,
      column: 'discharge',
      keys: { furnace, control: controlFor(substance, input) ?? UNCONTROLLED },
      substance,
      label: '排污系数',
      symbol: 'E_3',
      unit: e1.unit,
    });
    return { substance, generated: waste.times(e1), discharged: waste.times(warnIfAbove(e3, e1)) };
  });
  const solids = SOLIDS.map((substance) => ({
    substance,
    generated: waste.times(generation(substance, 'E_2', '千克/吨')),
  }));
  return [...flue, ...solids];
}
