import { type ChangeEvent, useState } from 'react';
import type { LeafEntry } from '../../../engine/calc/inputs/entries';
import { textOf } from '../../../engine/calc/raw';
import { afterKey, holdForKey } from '../../../ui/after-key';
import { useActions } from '../../../ui/contexts';

/** A text input's props. It shows its own text for the one frame by which the form lags behind a key. */
export function useTypedText({ path, stored }: LeafEntry) {
  const { answer } = useActions();
  const [typed, setTyped] = useState<string>();
  function onChange({ target: { value } }: ChangeEvent<HTMLInputElement>): void {
    holdForKey();
    answer({ path, value });
    setTyped(value);
    afterKey(() => setTyped(undefined));
  }
  return { value: typed ?? textOf(stored), onChange };
}
