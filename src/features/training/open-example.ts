import { type ComponentType, createContext, useContext } from 'react';
import type { Finding } from '../../engine/core/finding';
import type { Entry } from '../../engine/core/inputs/entries';
import type { Example, Round } from '../../engine/examples/catalogue';
import type { Assessment } from '../../engine/records/assess';

/** The sheet's view of a record's inputs, which the app hands in. */
export type InputsView = ComponentType<{ readonly entries: readonly Entry[]; readonly findings: readonly Finding[] }>;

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
  readonly Inputs: InputsView;
}

export const OpenExampleContext = createContext<OpenExample | undefined>(undefined);

export function useOpenExample(): OpenExample {
  const open = useContext(OpenExampleContext);
  if (!open) throw new Error('No example is open');
  return open;
}
