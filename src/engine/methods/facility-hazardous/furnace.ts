import { derive, type Fact, known, mapFact } from '../../calc/fact';
import { finding } from '../../calc/finding';
import type { Answer, Values } from '../../calc/inputs/read';
import type { Substance } from '../../calc/substance';
import { unit } from '../../calc/unit';
import type { Section } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import { type furnaceFields, HAZARDOUS, OTHER_FURNACE, ROTARY_KILN, UNCONTROLLED } from './furnace-inputs';
import { FURNACE_TABLES } from './tables';

export const FLUE_POLLUTANTS = [substance('pm', '烟尘'), substance('so2'), substance('nox')];
export const RESIDUES = [substance('slag', '焚烧残渣'), substance('flyAsh')];

/** A furnace's or a fuel's control of a pollutant. The manual has none for nitrogen oxides. */
export function controlFor({ key }: Substance, controls: Record<'dustControl' | 'so2Control', Answer<string>>) {
  if (key === 'pm') return controls.dustControl;
  return key === 'so2' ? controls.so2Control : undefined;
}

type Furnace = Values<typeof furnaceFields>;

/** The furnace whose rows apply. For hazardous waste, one that table 2 lacks follows the rotary kiln. */
function furnaceRow(section: Section, { wasteType, furnace }: Furnace): Fact<string> {
  return derive(furnace, (type) => {
    if (wasteType.value !== HAZARDOUS || FURNACE_TABLES[HAZARDOUS].options('furnace').includes(type))
      return known(type);
    section.state('参照的炉型', ROTARY_KILN, '表 2 未列出的炉型，按手册参照回转窑');
    if (type === OTHER_FURNACE) return known(ROTARY_KILN);
    const message = `危险废物的系数表没有${type}，按手册参照回转窑。请核对：焚烧医疗废物的，应改选“医疗废物”。`;
    return known(ROTARY_KILN, [finding('adjusted', message, { path: furnace.path })]);
  });
}

/** E₁ and E₃ of each flue gas pollutant, and E₂ of each residue, from table 2 or 3. */
export function furnaceCoefficients(section: Section, input: Furnace) {
  const furnace = furnaceRow(section, input);
  const common = {
    table: mapFact(input.wasteType, (type) => FURNACE_TABLES[type]),
    path: input.furnace.path,
    ifAbsent:
      '医疗废物的系数表只有热解气化炉、回转窑、炉排炉和固定床焚烧炉。请改选炉型，或点击各项“缺系数”，填入有依据的数值。',
  };
  const generation = { ...common, column: 'generation', keys: { furnace }, label: '产污系数' } as const;
  const discharge = { ...common, column: 'discharge', label: '排污系数' } as const;

  const gases = FLUE_POLLUTANTS.map((substance) => {
    const keys = { furnace, control: controlFor(substance, input) ?? UNCONTROLLED };
    const E1 = lookUp(section, { ...generation, substance, symbol: 'E_1', unit: unit('克/吨') });
    const E3 = lookUp(section, { ...discharge, keys, substance, symbol: 'E_3', unit: unit('克/吨') });
    return { substance, E1, E3: warnIfAbove(E3, E1) };
  });
  const residues = RESIDUES.map((substance) => {
    const E2 = lookUp(section, { ...generation, substance, symbol: 'E_2', unit: unit('千克/吨') });
    return { substance, E2 };
  });
  return { gases, residues };
}
