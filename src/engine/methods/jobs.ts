import type { Method } from './definition/method';
import type { Edition } from './definition/parts';
import { facilitySludge } from './facility-sludge/method';

// A project's job is to follow one edition of the manuals.

/** The usual job first. */
export const JOBS: readonly Edition[] = ['2021', 'census'];

export const JOB_LABELS: Readonly<Record<Edition, string>> = { 2021: '年度统计', census: '普查复核' };

export const otherJob = (job: Edition): Edition => (job === 'census' ? '2021' : 'census');

/** The only job that uses a method. Undefined for industry and sludge, which both use. */
export const jobOf = (method: Method): Edition | undefined =>
  method.sourceClass === '工业源' || method === facilitySludge ? undefined : method.edition;

export const isOfferedIn = (job: Edition, method: Method): boolean => (jobOf(method) ?? job) === job;
