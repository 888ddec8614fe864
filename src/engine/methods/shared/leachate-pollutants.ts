import type { Substance } from '../../calc/substance';
import { substance } from '../../reference/substances';

export const LEACHATE = substance('leachate');

/** The organic pollutants and nutrients, whose loads run to tonnes. */
const BULK_POLLUTANTS = (['cod', 'nh3n', 'tp', 'petroleum', 'phenol'] as const).map((key) => substance(key));

/** Cyanide and the metals, which the tables give in another unit or in rows of another kind. */
export const TRACE_POLLUTANTS = (['cyanide', 'hg', 'cd', 'pb', 'as', 'cr'] as const).map((key) => substance(key));

/** What every leachate table of the facilities manual has a row for, besides the volume. */
export const LEACHATE_POLLUTANTS: readonly Substance[] = [...BULK_POLLUTANTS, ...TRACE_POLLUTANTS];
