interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** A plain input, so that the home page opens without antd. */
export function SearchBox({ label, placeholder, value, onChange }: Props) {
  return (
    <input
      type="search"
      autoComplete="off"
      className="search"
      aria-label={label}
      placeholder={placeholder}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}
