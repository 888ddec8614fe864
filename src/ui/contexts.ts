import { type Context, createContext, type ReactNode, useContext } from 'react';
import type { Pack, Quantity } from '../engine/calc';
import type { Assessment, FieldChange, FormQuestions, ImportedHours } from '../engine/records';

/** The open record, as the wizard, the trace and the sheet see it. */
export interface OpenRecord {
  readonly assessment: Assessment;
  readonly questions: FormQuestions;
  /** The step at which a finding can be dealt with. */
  readonly findStep: (place: { path?: string; id?: string }) => string | undefined;
  /** All the records of its subject, this one among them, oldest first. */
  readonly subjectRecords: readonly Assessment[];
  /** The user's packs, if its method can use any. */
  readonly packs: readonly Pack[];
  /** False until the first keystroke has been saved. */
  readonly isStored: boolean;
  /** The year is the project's, so a form can change it only while that touches no other record. */
  readonly isYearFixed?: boolean;
  /** Where its wizard's steps and its one-page form are. */
  readonly addresses: { readonly step: (step: string) => string; readonly form: string };
}

/** What changes the open record. It is stable across keystrokes, so that a field need not render when another does. */
export interface Actions {
  /** One field, as the user typed or picked it. */
  readonly answer: (change: FieldChange) => void;
  /** Several fields, as one undo step. A `notice`, such as `已粘贴 3 行，请核对`, is shown under the form. */
  readonly apply: (changes: readonly FieldChange[], notice?: string) => void;
  /** Replaces the hourly readings. Without an argument, removes them. */
  readonly attach: (imported?: ImportedHours) => void;
  /** Saves and seals. False if something is still unsaved. */
  readonly seal: () => Promise<boolean>;
}

/** The open record as of the last keystroke, which `OpenRecord` follows a frame later. */
interface LatestAssessment {
  readonly subscribe: (listener: () => void) => () => void;
  readonly assessment: () => Assessment | undefined;
}

export const LatestContext = createContext<LatestAssessment>({
  subscribe: () => () => {},
  assessment: () => undefined,
});
export const OpenRecordContext = createContext<OpenRecord | undefined>(undefined);
export const ActionsContext = createContext<Actions | undefined>(undefined);

/** Shows where a figure came from. Without it, as on paper, figures are plain text. */
export const TraceContext = createContext<((quantity: Quantity) => void) | undefined>(undefined);

/** A guide shown beside a form in place of its working. The form then has no buttons, and does not take the focus. */
export const GuideContext = createContext<ReactNode>(undefined);

/** Whether the database is open. */
export const CanStoreContext = createContext(false);

/** Set around a finalised record's forms. */
export const ReadOnlyContext = createContext(false);

function useProvided<T>(context: Context<T | undefined>): T {
  const value = useContext(context);
  if (!value) throw new Error('No record is open');
  return value;
}

export const useOpenRecord = (): OpenRecord => useProvided(OpenRecordContext);
export const useActions = (): Actions => useProvided(ActionsContext);
export const useCanStore = (): boolean => useContext(CanStoreContext);
export const useIsReadOnly = (): boolean => useContext(ReadOnlyContext);
