import { Select } from '../../../ui/controls/select';

interface Props<T> {
  readonly label: string;
  readonly value: T | undefined;
  readonly options: readonly T[];
  /** Set if it may stay blank. */
  readonly isOptional?: boolean;
  readonly format?: (option: T) => string;
  readonly onChange: (option: T) => void;
}

/** A select that is marked invalid until something is picked. */
export function RequiredSelect<T extends string>(props: Props<T>) {
  const { label, value, options, isOptional, format, onChange } = props;
  const picked = options.find((option) => option === value);
  const pick = (typed: string) => options.filter((option) => option === typed).forEach(onChange);
  return (
    <Select
      size="small"
      aria-label={label}
      aria-invalid={!picked && !isOptional}
      options={options.map((option) => ({ value: option, label: format?.(option) ?? option }))}
      value={picked ?? ''}
      onChange={pick}
    >
      {!picked && <option value="">请选择</option>}
    </Select>
  );
}
