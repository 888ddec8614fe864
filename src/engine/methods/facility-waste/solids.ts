import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import type { Working } from '../../calc/working';

export type Solid = readonly [substance: Substance, generated: Quantity];

/** A solid is used or disposed of off the site, so its discharge is its adopted generation. */
export function dischargedSolids(work: Working, solids: readonly Solid[]): void {
  const section = work.section('calculation', '固体废物排放量');
  for (const [substance, generated] of solids) section.result('discharged', substance, generated);
}
