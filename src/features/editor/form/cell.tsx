import type { KeyboardEvent } from 'react';
import { type LeafEntry, textOf } from '../../../engine/calc';
import { useActions, useIsReadOnly } from '../../../ui/contexts';
import { Select } from '../../../ui/controls/select';
import { toStoredValue, useTypedText } from './controls';
import { EarlierAnswerNote } from './earlier-answer';

interface Props {
  readonly entry: LeafEntry;
  /** Its accessible name. */
  readonly label: string;
  /** The id of its list of suggestions. */
  readonly list?: string;
  readonly status: string | undefined;
  readonly placeholder?: string;
  /** What a choice's blank option is called. Without one, a choice that is made has no blank option. */
  readonly blank?: string;
}

/** A bare native control, for a table's cell, with the earlier year's answer. */
export function Cell(props: Props) {
  return (
    <>
      <CellControl {...props} />
      <EarlierAnswerNote entry={props.entry} />
    </>
  );
}

/** A digit picks that option of a choice. */
function CellControl({ entry, label, list, status, placeholder, blank }: Props) {
  const { answer } = useActions();
  const disabled = useIsReadOnly();
  const typing = useTypedText(entry);
  const { field, path, stored, options, picked, isValid, item } = entry;
  const common = { 'aria-label': label, 'aria-invalid': status === 'error', title: entry.pack ?? item, disabled };
  if (field.kind === 'number' || field.kind === 'text') {
    return (
      <input
        {...common}
        {...typing}
        className={field.kind === 'number' ? 'number' : undefined}
        inputMode={field.kind === 'number' ? 'decimal' : undefined}
        autoComplete="off"
        list={list}
        placeholder={placeholder}
      />
    );
  }
  const pick = (option: string) => answer({ path, value: option && toStoredValue(entry, option) });
  const pickByDigit = (event: KeyboardEvent) => {
    const option = options[Number(event.key) - 1];
    if (!option || event.ctrlKey || event.metaKey || event.altKey) return;
    // The browser would go on to an option that starts with this digit.
    event.preventDefault();
    pick(option.value);
  };
  return (
    <Select
      {...common}
      options={[...options.map(({ value }) => value), ...(isValid ? [] : [textOf(stored)])]}
      value={isValid ? (picked[0] ?? '') : textOf(stored)}
      onChange={pick}
      onKeyDown={pickByDigit}
    >
      {(blank !== undefined || picked.length === 0) && (
        <option value="" aria-label={blank || '不选'}>
          {blank ?? placeholder}
        </option>
      )}
    </Select>
  );
}
