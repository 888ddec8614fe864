import { formatWithUnit, labelOf } from '../../calc/describe';
import { type Finding, finding } from '../../calc/finding';
import { number, type NumberField } from '../../calc/inputs/fields';
import type { Quantity } from '../../calc/quantity';
import { unit } from '../../calc/unit';
import type { Working } from '../../calc/working';

export const SEWAGE_VOLUME = unit('万立方米');
export const MILLIGRAMS_PER_LITRE = unit('毫克/升');

/** An amount of water that passes through one sewage plant in a year. */
export const plantVolume = (spec: Omit<NumberField, 'kind' | 'unit'>): NumberField =>
  number({ unit: SEWAGE_VOLUME, plausible: [0.01, 150_000], ...spec });

/** For a volume that is above the volume treated. `where` opens the message. */
export function excessError(part: Quantity, where = ''): Finding {
  const message = `${where}“${labelOf(part)}”大于“污水实际处理量”，而前者是后者的一部分。请核实这两项。`;
  return finding('inconsistent', message, { path: part.path });
}

/** Warns if the effluent's concentration is above the influent's. `where` opens the message. */
export function checkEffluent(work: Working, influent: Quantity, effluent: Quantity, where: string): void {
  work.reportIf(effluent.above(influent), () => {
    const message = `${where}排口浓度 ${formatWithUnit(effluent)}高于进口浓度 ${formatWithUnit(influent)}。请核对是否填反。`;
    return finding('implausible', message, { path: effluent.path });
  });
}
