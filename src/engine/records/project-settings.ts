import { formatStoredValue } from '../calc/differences-text';
import { isList } from '../calc/raw';
import { ALL_PARTS, JOB_LABELS, JOBS } from '../methods';
import type { Project } from './entities';

function jobText(stored: unknown): string {
  const job = JOBS.find((each) => each === stored);
  return job ? JOB_LABELS[job] : formatStoredValue(stored);
}

const partText = (stored: unknown) => ALL_PARTS.find(({ id }) => id === stored)?.title ?? formatStoredValue(stored);
const partsText = (stored: unknown) => (isList(stored) ? stored.map(partText).join('、') : formatStoredValue(stored));
const limitText = (stored: unknown) => formatStoredValue(stored).replace(/\d$/, '$&%');

/** A project's optional settings: the label of each, and its text, which is empty if it is unset. */
export const PROJECT_SETTINGS = {
  edition: ['工作任务', jobText],
  notApplicable: ['不涉及的项', partsText],
  deviationLimit: ['填报值偏差阈值', limitText],
} as const;

export const SETTING_KEYS = ['edition', 'notApplicable', 'deviationLimit'] as const;

/** Those that are set. */
export const settingsOf = ({ edition, notApplicable, deviationLimit }: Project): Partial<Project> => ({
  ...(edition && { edition }),
  ...(notApplicable && { notApplicable }),
  ...(deviationLimit && { deviationLimit }),
});
