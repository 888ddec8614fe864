import { type ReactNode, useId } from 'react';
import { type Control, type FieldPathByValue, type FieldValues, useController } from 'react-hook-form';
import { textOf } from '../../engine/calc/raw';

interface Bound {
  readonly id: string;
  readonly value: string;
  readonly onChange: (value: unknown) => void;
  readonly status?: 'error';
  readonly 'aria-describedby': string;
}

export interface DialogFieldProps<T extends FieldValues> {
  readonly control: Control<T>;
  readonly name: FieldPathByValue<T, string>;
  readonly label: string;
  readonly help?: string;
  /** Gives the message for a text that cannot be accepted. */
  readonly refuse?: (text: string) => string | undefined;
  readonly children: (bound: Bound) => ReactNode;
}

/** A labelled text field of a form that is checked and saved as a whole. */
export function DialogField<T extends FieldValues>({
  control,
  name,
  label,
  help,
  refuse,
  children,
}: DialogFieldProps<T>) {
  const id = useId();
  const validate = (value: unknown) => refuse?.(textOf(value).trim());
  const { field, fieldState } = useController({ control, name, rules: { validate } });
  const { error } = fieldState;
  const described = `${id}-note`;
  return (
    <div className="dialog-field">
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        value: textOf(field.value),
        onChange: field.onChange,
        status: error && 'error',
        'aria-describedby': described,
      })}
      <div id={described} className={error ? 'finding-error' : 'muted'} role={error && 'alert'}>
        {error?.message ?? help}
      </div>
    </div>
  );
}
