import { projectName } from '../../engine/records';
import { NO_COMPARISON } from '../../storage/records/comparison';
import type { Comparison } from '../data/use-comparison';
import { FilterSelect } from './select';

interface Props {
  readonly comparison: Comparison;
  /** For a page that keeps the choice in its address too. */
  readonly onChange?: (id: string) => void;
}

export function ComparisonSelect({ comparison: { others, other, choose }, onChange }: Props) {
  if (others.length === 0) return null;
  const options = others.map(({ id, body }) => {
    const [name, year] = [projectName(body), body.year.trim()];
    return { value: id, label: `对比：${name}${name.includes(year) ? '' : `（${year} 年）`}` };
  });
  return (
    <FilterSelect
      label="对比的项目"
      options={[{ value: NO_COMPARISON, label: '不与往年对比' }, ...options]}
      value={other?.id ?? NO_COMPARISON}
      onChange={(id) => {
        choose(id);
        onChange?.(id);
      }}
    />
  );
}
