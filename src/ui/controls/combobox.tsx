import { AutoComplete, type AutoCompleteProps, Input, type InputProps } from 'antd';
import type { DefaultOptionType } from 'antd/es/select';
import { useState } from 'react';

interface Props<Option extends DefaultOptionType> extends AutoCompleteProps<string, Option> {
  readonly input: InputProps;
}

/**
 * A text input with a list. Left to itself, antd opens the list at the Enter that leaves the field and closes it late
 * or never, and points screen readers at an option that does not exist while none is active.
 */
export function Combobox<Option extends DefaultOptionType>({ input, onBlur, ...rest }: Props<Option>) {
  const [isOpen, setOpen] = useState(false);
  const [hasActive, setHasActive] = useState(false);
  return (
    <AutoComplete<string, Option>
      {...rest}
      open={isOpen}
      onOpenChange={setOpen}
      onActive={(value: string | null) => setHasActive(value !== null)}
      onBlur={(event) => {
        setOpen(false);
        onBlur?.(event);
      }}
    >
      <Input autoComplete="off" {...input} {...(!hasActive && { 'aria-activedescendant': undefined })} />
    </AutoComplete>
  );
}
