import { useCallback, useState } from 'react';
import type { Setting } from '../../storage/db/database';
import { readSetting, writeSetting } from '../../storage/db/settings';
import { useStored } from './use-stored';

/** A remembered choice: undefined until it is read, and empty if unset. A new one holds even if it cannot be stored. */
export function useSetting(key: Setting['key']): [string | undefined, (value: string) => void] {
  const stored = useStored(
    useCallback(() => readSetting(key), [key]),
    '',
  );
  const [chosen, setChosen] = useState<string>();
  function choose(value: string) {
    setChosen(value);
    writeSetting(key, value).catch(() => {});
  }
  return [chosen ?? stored, choose];
}
