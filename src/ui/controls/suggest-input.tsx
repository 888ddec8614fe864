import type { InputProps } from 'antd';
import { type ReactNode, useMemo, useState } from 'react';
import { fold, type Suggestion } from '../../engine/calc';
import { findRegion, fullRegionName, type Region, searchRegions } from '../../engine/reference';
import { Combobox } from './combobox';

interface Props extends Pick<InputProps, 'id' | 'status' | 'placeholder' | 'aria-describedby' | 'aria-invalid'> {
  readonly value: string;
  readonly onChange: (value: string) => void;
}

/** Free text, with suggestions that are taken only if picked. */
export function SuggestInput(props: Props & { readonly options: readonly Suggestion[]; readonly suffix?: ReactNode }) {
  const { id, value, onChange, options, ...input } = props;
  const isPicked = options.some((option) => option.value === value);
  const matching = options
    .map((option) => ({ value: option.value, label: option.label ?? option.value }))
    .filter(({ label }) => isPicked || fold(label).includes(fold(value)));
  return (
    <Combobox id={id} className="control-text" value={value} options={matching} onChange={onChange} input={input} />
  );
}

const toOption = (region: Region) => ({
  value: region.code,
  label: (
    <span className="region-option">
      {fullRegionName(region)}
      <small>{region.isRetired ? `旧代码 ${region.code}` : region.code}</small>
    </span>
  ),
});

/** A region by name, pinyin, initials or code. Until one is picked, its value is the text as typed. */
export function RegionInput({ id, value, onChange, ...input }: Props) {
  const [isTyping, setTyping] = useState(false);
  const region = findRegion(value);
  const isSearching = isTyping || !region;
  const options = useMemo(() => (isSearching ? searchRegions(value).map(toOption) : []), [value, isSearching]);
  function change(text: string, isTyped: boolean): void {
    setTyping(isTyped);
    onChange(text);
  }
  return (
    <Combobox
      id={id}
      className="control-region"
      value={isSearching ? value : fullRegionName(region)}
      options={options}
      defaultActiveFirstOption
      showSearch={{ onSearch: (typed) => change(typed, true) }}
      onSelect={(code) => change(code, false)}
      onBlur={() => setTyping(false)}
      input={{
        placeholder: '名称、拼音、首字母或代码',
        suffix: <span className="muted">{region?.code}</span>,
        onFocus: (event) => event.target.select(),
        ...input,
      }}
    />
  );
}
