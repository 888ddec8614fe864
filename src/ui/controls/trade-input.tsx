import type { InputProps } from 'antd';
import { useMemo, useState } from 'react';
import { type Pack, toHalfWidth } from '../../engine/calc';
import { findTrade } from '../../engine/reference';
import { searchTrades } from '../trade-search';
import { Combobox } from './combobox';
import { TradeOption } from './trade-option';

interface Props extends Pick<InputProps, 'id' | 'status' | 'aria-label' | 'aria-describedby' | 'aria-invalid'> {
  readonly value: string;
  readonly onChange: (value: string) => void;
  readonly packs: readonly Pack[];
}

const isCode = (text: string): boolean => /^\d*$/.test(toHalfWidth(text));

/**
 * A code of GB/T 4754, typed or found by name, product or pinyin. Other text is passed on only if it is left without
 * a pick, so that a search does not clear what was chosen for the present trade.
 */
export function TradeInput({ id, value, onChange, packs, ...input }: Props) {
  const [query, setQuery] = useState<string>();
  const [isFocused, setFocused] = useState(false);
  const text = query ?? value;
  const isWholeCode = isCode(text) && text.trim().length >= 4;
  const options = useMemo(
    () =>
      (isFocused && !isWholeCode ? searchTrades(text, packs) : []).map((hit) => ({
        // Not the bare code: antd makes an option active if its value starts with what is typed.
        value: `#${hit.code}`,
        code: hit.code,
        label: <TradeOption hit={hit} />,
      })),
    [isFocused, isWholeCode, text, packs],
  );
  function store(stored: string): void {
    setQuery(undefined);
    if (stored !== value) onChange(stored);
  }
  const name = findTrade(toHalfWidth(text))?.name;
  return (
    <Combobox
      id={id}
      className="control-trade"
      value={text}
      options={options}
      popupMatchSelectWidth={620}
      // Enter leaves a typed code as it is.
      defaultActiveFirstOption={!isCode(text)}
      showSearch={{ onSearch: (typed) => (isCode(typed) ? store(typed) : setQuery(typed)) }}
      onSelect={(_, { code }) => store(code)}
      onFocus={() => setFocused(true)}
      onBlur={() => {
        setFocused(false);
        if (query !== undefined) store(query);
      }}
      input={{
        placeholder: '行业名称、产品、拼音或代码',
        suffix: (
          <span className="muted" title={name}>
            {name}
          </span>
        ),
        onFocus: (event) => event.target.select(),
        ...input,
      }}
    />
  );
}
