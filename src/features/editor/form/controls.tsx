import { Checkbox, Input, Radio } from 'antd';
import { type ChangeEvent, type ComponentProps, memo, useState } from 'react';
import { type LeafEntry, textOf } from '../../../engine/calc';
import { afterKeystroke, beginKeystroke } from '../../../ui/after-keystroke';
import { useActions, useIsReadOnly, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { SearchSelect } from '../../../ui/controls/search-select';
import { RegionInput, SuggestInput } from '../../../ui/controls/suggest-input';
import { TradeInput } from '../../../ui/controls/trade-input';
import { useOutletOptions } from './use-outlets';

interface Props {
  readonly entry: LeafEntry;
  readonly id: string;
  readonly status: 'error' | 'warning' | undefined;
}

/** What is stored for a picked option: a flag's 是 and 否 are true and false. */
export const toStoredValue = ({ field }: LeafEntry, option: string): string | boolean =>
  field.kind === 'flag' ? option === '是' : option;

/** A text input's props. It shows its own text for the one frame by which the form lags behind a keystroke. */
export function useTypedText({ path, stored }: LeafEntry) {
  const { answer } = useActions();
  const [typed, setTyped] = useState<string>();
  function onChange({ target: { value } }: ChangeEvent<HTMLInputElement>): void {
    beginKeystroke();
    answer({ path, value });
    setTyped(value);
    afterKeystroke(() => setTyped(undefined));
  }
  return { value: typed ?? textOf(stored), onChange };
}

const MAX_RADIOS = 10;

function Options({ entry, id, status }: Props) {
  const { answer } = useActions();
  const { path, field, picked, options, optional, stored } = entry;
  if (options.length === 0) return <span className="field-waiting muted">请先选择上方的项目</span>;

  if (field.kind === 'choice' && (field.control === 'list' || options.length > MAX_RADIOS)) {
    return (
      <SearchSelect
        id={id}
        className="control-list"
        status={status}
        aria-describedby={`${id}-notes`}
        placeholder="请选择，可输入文字或拼音查找"
        virtual={false}
        classNames={{ popup: { root: 'wrapping-options' } }}
        options={options.map(({ value }) => ({ value, label: value }))}
        value={picked[0]}
        onChange={(value) => answer({ path, value })}
      />
    );
  }

  // A dozen short ones, such as the months, would fill the screen one under another.
  const isMany = field.kind === 'choices' && options.length >= 10 && options.every(({ value }) => value.length <= 7);
  const isLong = !isMany && options.map(({ value }) => value).join('').length > 24;
  const isStacked = isLong || options.some(({ label }) => label);
  const group = {
    name: id,
    className: isStacked ? 'options options-stacked' : 'options',
    'aria-labelledby': `${id}-label`,
    'aria-describedby': `${id}-notes`,
    options: options.map(({ value, label }) => ({
      value,
      label: (
        <>
          {value}
          {label && <small className="muted">{label}</small>}
        </>
      ),
    })),
  };
  if (field.kind === 'choices') {
    return <Checkbox.Group {...group} value={[...picked]} onChange={(value) => answer({ path, value })} />;
  }
  const canClear = optional && field.kind === 'choice' && field.default === undefined && textOf(stored) !== '';
  return (
    <>
      <Radio.Group
        {...group}
        value={picked[0] ?? null}
        onChange={({ target }) => answer({ path, value: toStoredValue(entry, textOf(target.value)) })}
      />
      {canClear && (
        <Button variant="link" onClick={() => answer({ path, value: undefined })}>
          不选
        </Button>
      )}
    </>
  );
}

/** The open record changes at every keystroke, and its packs do not. */
const MemoTradeInput = memo(TradeInput);

/** Apart from `Control`, which would otherwise render on every change to the record. */
function TradeControl(props: Omit<ComponentProps<typeof TradeInput>, 'packs'>) {
  return <MemoTradeInput {...props} packs={useOpenRecord().packs} />;
}

function OutletControl(props: Omit<ComponentProps<typeof SuggestInput>, 'options'>) {
  return <SuggestInput {...props} options={useOutletOptions()} />;
}

/** The control for one field. Numbers are text inputs: no wheel changes them, and nothing typed is thrown away. */
export function Control(props: Props) {
  const isReadOnly = useIsReadOnly();
  const { answer } = useActions();
  const { entry, id, status } = props;
  const typing = useTypedText(entry);
  const { field, path, stored, unit, options, display, isValid } = entry;
  if (field.kind !== 'number' && field.kind !== 'text') return <Options {...props} />;

  const value = textOf(stored);
  const onChange = (typed: string) => answer({ path, value: typed });
  const inputProps = { id, value, 'aria-describedby': `${id}-notes`, 'aria-invalid': status === 'error' };
  const common = { ...inputProps, status };
  // Always present, since an input loses the cursor when its suffix comes or goes.
  const suffix = <span className="unit">{unit}</span>;
  if (field.kind === 'number') {
    const isNormalized = isValid && value.trim() !== '' && !/^[\d.]*$/.test(value.trim()) && value.trim() !== display;
    return (
      <>
        <span className={`control-number control-${status ?? (isReadOnly ? 'disabled' : 'open')}`}>
          <span className="control-digits">
            <input
              {...inputProps}
              {...typing}
              inputMode="decimal"
              autoComplete="off"
              disabled={isReadOnly}
              placeholder={field.default?.toString()}
            />
          </span>
          {suffix}
        </span>
        {isNormalized && <span className="muted">即 {display}</span>}
      </>
    );
  }
  if (field.control === 'region') return <RegionInput {...common} onChange={onChange} />;
  if (field.control === 'trade') return <TradeControl {...common} onChange={onChange} />;
  const text = { ...common, suffix, placeholder: field.placeholder };
  if (field.control === 'outlet') return <OutletControl {...text} onChange={onChange} />;
  if (!field.suggestions) {
    return <Input {...text} className="control-text" {...typing} autoComplete="off" />;
  }
  const meaning = isValid && display.startsWith(value.trim()) ? display.slice(value.trim().length) : '';
  return (
    <>
      <SuggestInput {...text} options={options} onChange={onChange} />
      <span className="muted">{meaning}</span>
    </>
  );
}
