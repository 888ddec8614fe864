import { createContext, useContext } from 'react';
import type { Assessment } from '../../engine/records';
import type { Example, Round } from '../../engine/training';

/** What the training pages need to know of the open example, besides its record. */
interface OpenExample {
  readonly example: Example;
  readonly round: Round;
  /** From 1. */
  readonly roundNumber: number;
  /** The assessment of the example's own inputs, whatever has been changed since. */
  readonly original: Assessment;
  readonly isChanged: boolean;
  readonly reset: () => void;
  /** Whether 按手册取值 is on. */
  readonly isByManual: boolean;
  /** Whether the database is open. `useCanStore` is always false within an example. */
  readonly canStore: boolean;
}

export const OpenExampleContext = createContext<OpenExample | undefined>(undefined);

export function useOpenExample(): OpenExample {
  const open = useContext(OpenExampleContext);
  if (!open) throw new Error('No example is open');
  return open;
}
