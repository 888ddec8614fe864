import type { Scope } from '../../calc/inputs/scope';

// Inputs and steps that mean the same in every method that has them, so that code for any method can rely on them.

/** The step that asks for the user's own coefficients. */
export const COEFFICIENTS = 'coefficients';

/** The list of a site's stages, each of which has results of its own. */
export const STAGES = 'stages';

/** Whether a stage discharges through each of its unit's monitored outlets. */
export const MEASURED_AT = 'measuredAt';

export const UNIT_CLASSES = ['工业企业', '污水处理厂', '垃圾或危险废物处理厂'] as const;
export type UnitClass = (typeof UNIT_CLASSES)[number];

/** What a record says that its unit is. Undefined if it does not say, or if its method does not ask. */
export const unitClassOf = ({ root }: Scope): UnitClass | undefined =>
  UNIT_CLASSES.find((each) => each === root.choice('unitClass'));
