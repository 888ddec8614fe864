import './filter-select.css';

interface Props {
  readonly label: string;
  /** What the blank value is called. Without it there is none. */
  readonly all?: string;
  readonly options: readonly { readonly value: string; readonly label: string }[];
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** One of a row of filters. Its options say what it is for, so its label is not shown. */
export function FilterSelect({ label, all, options, value, onChange }: Props) {
  return (
    <select
      className={all && value ? 'select filter filter-set' : 'select filter'}
      aria-label={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {all && <option value="">{all}</option>}
      {options.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}
