import { data } from '../../calc/inputs/fields';
import type { Scope } from '../../calc/inputs/scope';

// Inputs and steps that mean the same in every method that has them, so that code for any method can rely on them.

/** The step that asks for the user's own coefficients. */
export const COEFFICIENTS = 'coefficients';

/** The list of a site's stages, each of which has results of its own. */
export const STAGES = 'stages';

/** For each of the subject's monitored outlets, whether all of a stage's or a row's discharge goes through it. */
export const MEASURED_AT = 'measuredAt';

/** Only the subject's total reads it. */
export const measuredAtField = data({ label: '是否经监测的排放口排放', parse: (stored) => stored });

export const SUBJECT_CLASSES = ['工业企业', '污水处理厂', '垃圾或危险废物处理厂'] as const;
export type SubjectClass = (typeof SUBJECT_CLASSES)[number];

/** The class of a record's subject. Undefined if it is blank, or if the method does not ask for it. */
export const subjectClassOf = ({ root }: Scope): SubjectClass | undefined =>
  SUBJECT_CLASSES.find((each) => each === root.choice('unitClass'));
