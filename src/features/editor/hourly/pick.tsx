import { Select } from '../../../ui/controls/select';
interface PickProps<T> {
  readonly label: string;
  readonly value: T | undefined;
  readonly options: readonly T[];
  /** Set if it may stay unmade. */
  readonly isOptional?: boolean;
  readonly titleOf?: (option: T) => string;
  readonly onPick: (option: T) => void;
}

/** A choice that is marked until it is made. */
export function Pick<T extends string>({ label, value, options, isOptional, titleOf: title, onPick }: PickProps<T>) {
  const picked = options.find((option) => option === value);
  const pick = (typed: string) => options.filter((option) => option === typed).forEach(onPick);
  return (
    <Select
      size="small"
      aria-label={label}
      aria-invalid={!picked && !isOptional}
      options={options.map((option) => ({ value: option, label: title?.(option) ?? option }))}
      value={picked ?? ''}
      onChange={pick}
    >
      {!picked && <option value="">请选择</option>}
    </Select>
  );
}
