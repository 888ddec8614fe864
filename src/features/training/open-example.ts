import { createContext, useContext } from 'react';
import type { Assessment } from '../../engine/records/assess';
import type { Example, Round } from '../../engine/training/examples/catalogue';

/** The example that is open, beyond what it has as a record. */
export interface OpenExample {
  readonly example: Example;
  readonly round: Round;
  /** From 1. */
  readonly roundNumber: number;
  /** Worked out with the example's own inputs, whatever has been changed since. */
  readonly original: Assessment;
  readonly isChanged: boolean;
  readonly reset: () => void;
  /** Whether 按手册取值 is on. */
  readonly isByManual: boolean;
  /** Whether the database is open. The wizard within is always told that it is not. */
  readonly canStore: boolean;
}

export const OpenExampleContext = createContext<OpenExample | undefined>(undefined);

export function useOpenExample(): OpenExample {
  const open = useContext(OpenExampleContext);
  if (!open) throw new Error('No example is open');
  return open;
}
