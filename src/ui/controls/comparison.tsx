import { useMemo } from 'react';
import { type AnomaliesById, type ProjectComparison, review, type Summary } from '../../engine/aggregate';
import { useSliced } from '../use-sliced';
import { FilterSelect } from './select';

const NO_ANOMALIES: AnomaliesById = new Map();

/** The anomalies among the records. Until `isCurrent`, they are those from before the last change, or none. */
export function useAnomalies(records: readonly Summary[] | undefined, { earlier, isLoading }: ProjectComparison) {
  const { value = NO_ANOMALIES, isCurrent } = useSliced(
    useMemo(() => records && (() => review(records, earlier)), [records, earlier]),
  );
  return { anomalies: value, isCurrent: isCurrent && !isLoading };
}

const NONE = 'none';

interface Props {
  readonly comparison: ProjectComparison;
  readonly onChange: (id: string) => void;
}

export function ComparisonSelect({ comparison: { options, id = NONE }, onChange }: Props) {
  if (options.length === 0) return null;
  const all = [
    { value: NONE, label: '不与往年对比' },
    ...options.map(({ value, label }) => ({ value, label: `对比：${label}` })),
  ];
  return <FilterSelect label="对比的项目" options={all} value={id} onChange={onChange} />;
}
