import type { Answer } from '../../calc/inputs/read';
import type { Quantity } from '../../calc/quantity';
import type { Substance } from '../../calc/substance';
import { substance } from '../../reference/substances';

export const FLUE_POLLUTANTS = [substance('pm', '烟尘'), substance('so2'), substance('nox')];
export const FLY_ASH = substance('flyAsh');
export const SOLIDS = [substance('slag', '焚烧残渣'), FLY_ASH];

/** What burning the waste, or one fuel, adds to a substance's year. */
export interface Emission {
  readonly substance: Substance;
  readonly generated: Quantity;
  /** A solid has no discharge coefficient. */
  readonly discharged?: Quantity;
}

type Controls = Readonly<Record<'dustControl' | 'so2Control', Answer<string>>>;

/** The manual has no control for nitrogen oxides. */
export function controlFor({ key }: Substance, { dustControl, so2Control }: Controls): Answer<string> | undefined {
  if (key === 'pm') return dustControl;
  return key === 'so2' ? so2Control : undefined;
}
