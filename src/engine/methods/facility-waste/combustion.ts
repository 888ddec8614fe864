import { derive, mapFact } from '../../calc/fact';
import { TONNE, unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import { coalCoefficients } from './coal';
import { type Incinerator, NO_COAL, tableTreatment } from './incinerator-inputs';
import { furnaceTable as table } from './tables';

const POLLUTANT_ITEMS = 'J502-1 表第 12 至 15 项';
const POLLUTANT = {
  factorUnit: unit('克/吨'),
  resultUnit: TONNE,
  items: { generated: POLLUTANT_ITEMS, discharged: POLLUTANT_ITEMS },
};

/** `isAbated` is set if the discharge depends on how the flue gas is treated. */
const GASES = [
  {
    substance: substance('flueGas'),
    isAbated: false,
    factorUnit: unit('标立方米/吨'),
    resultUnit: unit('万标立方米'),
    items: { generated: 'J502 表第 32 项', discharged: 'J502 表第 33 项' },
  },
  { ...POLLUTANT, substance: substance('pm', '烟尘'), isAbated: true },
  { ...POLLUTANT, substance: substance('so2'), isAbated: true },
  { ...POLLUTANT, substance: substance('nox'), isAbated: false },
];

const RESIDUES = [substance('slag'), substance('flyAsh')];

/** The treatment in the cell ids of a plant whose own is not the table's. */
const OTHER_TREATMENT = '其他净化方法';

/** The coefficients of formulas 6, 7 and 9: the waste's from table 4, and the coal's if any is burnt. */
export function combustionCoefficients(work: Working, input: Incinerator) {
  const { furnace, flueTreatmentAsTable: asTable, auxiliaryFuel } = input;
  const section = work.section('coefficients', '烟气和固体废物的系数');
  const assumed = mapFact(furnace, tableTreatment);
  const actual = derive(asTable, (isSame) => mapFact(assumed, (each) => (isSame ? each : OTHER_TREATMENT)));
  if (assumed.value) section.state('排污系数对应的烟气净化方法', assumed.value, table.shortCaption);
  const burnsCoal = auxiliaryFuel.value !== NO_COAL;
  const coal = burnsCoal ? coalCoefficients(work.section('coefficients', '燃煤的系数'), input.coal) : undefined;
  const generation = { table, column: 'generation', keys: { furnace }, label: '产污系数' } as const;

  const gases = GASES.map(({ substance, isAbated, factorUnit, resultUnit, items }) => {
    const ofCoal = coal?.forGas(substance);
    const Ffi2 = lookUp(section, { ...generation, substance, symbol: 'F_fi2', unit: factorUnit });
    const Ef2 = lookUp(section, {
      table,
      column: 'discharge',
      keys: { furnace, treatment: isAbated ? actual : assumed },
      substance,
      label: '排污系数',
      symbol: 'E_f2',
      unit: factorUnit,
      path: asTable.path,
      ifAbsent:
        `手册只有“${assumed.value}”之后的${substance.label}排污系数，其他净化方法的排放量无法核算和校核。` +
        '请在“校核”一步填入单位的填报值，或点击该系数，填入有依据的数值。',
    });
    return { substance, resultUnit, items, Ffi2, Ef2: warnIfAbove(Ef2, Ffi2), ...ofCoal };
  });
  const residues = RESIDUES.map((substance) => {
    const FFi2 = coal?.forResidue(substance);
    const Ff3 = lookUp(section, { ...generation, substance, symbol: 'F_f3', unit: unit('千克/吨') });
    return { substance, Ff3, FFi2 };
  });
  return { gases, residues };
}
