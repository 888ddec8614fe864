import type { ComponentProps } from 'react';
import { useIsReadOnly } from '../contexts';
import './select.css';

export interface Option {
  readonly value: string;
  readonly label: string;
}

interface Props extends Omit<ComponentProps<'select'>, 'size' | 'onChange'> {
  /** A string is its own label. Any children come before them. */
  readonly options?: readonly (Option | string)[];
  readonly size?: 'small';
  readonly onChange: (value: string) => void;
}

const toOption = (option: Option | string) => (typeof option === 'string' ? { value: option, label: option } : option);

/** Native, for the same reasons as `Button`, and disabled in the same way. */
export function Select({ options = [], size, className, disabled, onChange, children, ...rest }: Props) {
  const isReadOnly = useIsReadOnly();
  return (
    <select
      {...rest}
      className={['select', size && 'select-small', className].filter(Boolean).join(' ')}
      disabled={disabled ?? isReadOnly}
      onChange={({ target }) => onChange(target.value)}
    >
      {children}
      {options.map(toOption).map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

interface FilterProps extends Pick<Props, 'options' | 'value' | 'onChange'> {
  readonly label: string;
  /** The label of the blank option. Without it there is none. */
  readonly all?: string;
}

/** One of a row of filters. Its options say what it is for, so its label is not shown. */
export function FilterSelect({ label, all, ...select }: FilterProps) {
  return (
    <Select {...select} className={all && select.value ? 'filter filter-set' : 'filter'} aria-label={label}>
      {all && <option value="">{all}</option>}
    </Select>
  );
}
