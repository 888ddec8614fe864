import { useState } from 'react';

/** A list that stays the same object for as long as it holds the same items. */
export function useSteady<T extends readonly unknown[] | undefined>(list: T): T {
  const [last, setLast] = useState(list);
  const isSame = last === list || (last?.length === list?.length && list?.every((item, at) => item === last?.[at]));
  if (!isSame) setLast(list);
  return isSame ? last : list;
}
