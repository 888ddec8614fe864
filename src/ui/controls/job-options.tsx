import { groupBy } from '../../engine/calc';
import { type Edition, isOfferedIn, JOB_LABELS, type Method, otherJob, SOURCE_CLASSES } from '../../engine/methods';
import type { Option } from './select';

interface Props {
  readonly job: Edition;
  readonly options: readonly (Option & { readonly method: Method })[];
}

/** Forms as a `select`'s options: the job's by source class, and last the other job's. */
export function JobOptions({ job, options }: Props) {
  const other = `${JOB_LABELS[otherJob(job)]}表单`;
  const groups = groupBy(options, ({ method }) => (isOfferedIn(job, method) ? method.sourceClass : other));
  return [...SOURCE_CLASSES, other]
    .filter((name) => groups.has(name))
    .map((name) => (
      <optgroup key={name} label={name}>
        {groups.get(name)?.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </optgroup>
    ));
}
