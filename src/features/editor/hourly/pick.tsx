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
    <select
      className="select select-small"
      aria-label={label}
      aria-invalid={!picked && !isOptional}
      value={picked ?? ''}
      onChange={({ target }) => pick(target.value)}
    >
      {!picked && <option value="">请选择</option>}
      {options.map((option) => (
        <option key={option} value={option}>
          {title?.(option) ?? option}
        </option>
      ))}
    </select>
  );
}
