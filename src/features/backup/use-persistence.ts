import { useEffect, useState } from 'react';

/** A page served over plain http has no `navigator.storage`. */
async function askToPersist(): Promise<boolean> {
  try {
    return (await navigator.storage.persisted()) || (await navigator.storage.persist());
  } catch {
    return false;
  }
}

let asked: Promise<boolean> | undefined;

/** Asks the browser, once for each opening of the app, not to clear the database by itself. Undefined until it answers. */
export function usePersistence(isWanted: boolean): boolean | undefined {
  const [isPersistent, setIsPersistent] = useState<boolean>();
  useEffect(() => {
    if (isWanted) void (asked ??= askToPersist()).then(setIsPersistent);
  }, [isWanted]);
  return isPersistent;
}
