import { checked } from '../../calc/checking';
import { derive, mapFact } from '../../calc/fact';
import { type Quantity, sum } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { KILOGRAM, TONNE, unit, type Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { lookUp, warnIfAbove } from '../../reference/lookup';
import { substance } from '../../reference/substances';
import { ADVICE } from './advice';
import { coalShares, type Shares } from './coal';
import { type Incinerator, tableTreatment } from './incinerator-inputs';
import type { Solid } from './solids';
import { furnaceTable } from './tables';

interface Product {
  readonly substance: Substance;
  readonly factorUnit: Unit;
  readonly resultUnit: Unit;
  /** Set if its discharge depends on how the flue gas is treated. */
  readonly isAbated?: boolean;
  readonly items?: { readonly generated: string; readonly discharged: string };
}

const POLLUTANT_ITEMS = 'J502-1 表第 12 至 15 项';
const POLLUTANT = {
  factorUnit: unit('克/吨'),
  resultUnit: TONNE,
  items: { generated: POLLUTANT_ITEMS, discharged: POLLUTANT_ITEMS },
};
const RESIDUE = { factorUnit: unit('千克/吨'), resultUnit: KILOGRAM };

const GASES: readonly Product[] = [
  {
    substance: substance('flueGas'),
    factorUnit: unit('标立方米/吨'),
    resultUnit: unit('万标立方米'),
    items: { generated: 'J502 表第 32 项', discharged: 'J502 表第 33 项' },
  },
  { ...POLLUTANT, substance: substance('pm', '烟尘'), isAbated: true },
  { ...POLLUTANT, substance: substance('so2'), isAbated: true },
  { ...POLLUTANT, substance: substance('nox') },
];

const RESIDUES: readonly Product[] = [
  { ...RESIDUE, substance: substance('slag') },
  { ...RESIDUE, substance: substance('flyAsh') },
];

/** The treatment in the cell ids of a plant whose own is not the table's. */
const OTHER_TREATMENT = '其他净化方法';

/** Formulas 6, 7 and 9 for one product: the waste's term, and the coal's if there is any. */
export interface Combustion extends Product, Shares {}

/** Looks up table 4 and the coal table, and sets up the formulas. */
export function combustionOf(work: Working, input: Incinerator, waste: Quantity): Combustion[] {
  const { furnace, flueTreatmentAsTable: asTable } = input;
  const section = work.section('coefficients', '烟气和固体废物的系数');
  const assumed = mapFact(furnace, tableTreatment);
  const actual = derive(asTable, (isSame) => mapFact(assumed, (each) => (isSame ? each : OTHER_TREATMENT)));
  if (assumed.value) section.state('排污系数对应的烟气净化方法', assumed.value, furnaceTable.shortCaption);
  const ofCoal = coalShares(work, input);

  return [...GASES, ...RESIDUES].map((product) => {
    const isSolid = RESIDUES.includes(product);
    const row = { table: furnaceTable, substance: product.substance, unit: product.factorUnit };
    const coal = ofCoal?.(product.substance);
    const total = (factor: Quantity, fromCoal: Quantity | undefined) =>
      sum([waste.times(factor), ...(fromCoal ? [fromCoal] : [])], product.resultUnit);

    const generation = lookUp(section, {
      ...row,
      column: 'generation',
      keys: { furnace },
      label: '产污系数',
      symbol: isSolid ? 'F_f3' : 'F_fi2',
    });
    const generated = total(generation, coal?.generated);
    if (isSolid) return { ...product, generated };

    const discharge = lookUp(section, {
      ...row,
      column: 'discharge',
      keys: { furnace, treatment: product.isAbated ? actual : assumed },
      label: '排污系数',
      symbol: 'E_f2',
      path: asTable.path,
      ifAbsent:
        `手册只有“${assumed.value}”之后的${product.substance.label}排污系数，其他净化方法的排放量无法核算和校核。` +
        '请在“校核”一步填入单位的填报值，或点击该系数，填入有依据的数值。',
    });
    return { ...product, generated, discharged: total(warnIfAbove(discharge, generation), coal?.discharged) };
  });
}

/** Formulas 6 and 7. Returns the solids adopted. */
export function generatedByCombustion(work: Working, products: readonly Combustion[]): Solid[] {
  const gases = work.section('calculation', '烟气污染物产生量');
  const solids = work.section('calculation', '固体废物产生量');
  return products.flatMap(({ substance: each, generated, discharged, items }): Solid[] => {
    if (!discharged) {
      const naming = { formula: '7', symbol: 'S_f1', advice: ADVICE.residue };
      return [[each, checked(solids, 'generated', each, generated, naming)]];
    }
    const naming = { formula: '6', symbol: 'G_f1', item: items?.generated, advice: ADVICE.flueGenerated };
    checked(gases, 'generated', each, generated, naming);
    return [];
  });
}

/** Formula 9. */
export function dischargedFlueGas(work: Working, products: readonly Combustion[]): void {
  const section = work.section('calculation', '烟气污染物排放量');
  for (const { substance: each, discharged, items } of products) {
    const naming = { formula: '9', symbol: 'G_f2', item: items?.discharged, advice: ADVICE.flueDischarged };
    if (discharged) checked(section, 'discharged', each, discharged, naming);
  }
}
