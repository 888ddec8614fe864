import { reportExcessDischarges, reportUncheckedFilings } from '../../calc/checking';
import { FILING_KEYS } from '../../calc/filing';
import type { Path } from '../../calc/finding';
import type { Fields, Slot } from '../../calc/inputs/fields';
import type { Pack } from '../../calc/inputs/pack';
import { PACKED_KEY } from '../../calc/inputs/packed';
import { readInputs, type Values } from '../../calc/inputs/read';
import { Scope } from '../../calc/inputs/scope';
import type { Raw } from '../../calc/raw';
import type { Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import type { Manual } from '../../reference/manuals';
import type { SubstanceKey } from '../../reference/substances';

export const SOURCE_CLASSES = ['工业源', '农业源', '生活源', '集中式污染治理设施', '移动源'] as const;
export type SourceClass = (typeof SOURCE_CLASSES)[number];

/** What a user is accounting for, in her words. A method has one topic, or one for each of its manuals. */
export interface Topic {
  /** Part of a route. */
  readonly id: string;
  readonly title: string;
  /** One line for the home page. */
  readonly summary: string;
  /** Other words that she may search by. */
  readonly keywords: readonly string[];
  readonly manual: Manual;
  /** The part of the manual, as it is headed. */
  readonly part?: string;
  readonly covers: readonly string[];
  readonly excludes: readonly string[];
  /** Definitions and cautions that decide the answer. */
  readonly notes: readonly string[];
  /** What its unit's name is called, if not 单位名称. */
  readonly nameLabel?: string;
  /** The input that a new record starts with. */
  readonly start?: Raw;
  /** Whether a record is of this topic. The first topic that matches, or has no test, is taken. */
  readonly matches?: (at: Scope) => boolean;
}

/**
 * One of the manual's steps. The wizard adds the unit before them and 填报 after. A field that names no
 * step is asked for in the first.
 */
export interface Step {
  /** Part of a route. */
  readonly id: string;
  readonly title: string;
  readonly intro?: string;
  /** Shown after the step's fields: the coefficients that it looks up, the checks, linked records, or the hourly year. */
  readonly shows?: 'coefficients' | 'checks' | 'links' | 'series';
}

/** How a method draws on the project's records of another method, within its own region. */
export interface Linking {
  readonly method: string;
  /** What one of them is called: 行政村. */
  readonly label: string;
  readonly when: (at: Scope) => boolean;
  /** Whether to take those whose region is too large to tell if they belong. */
  readonly takesUnplaced: (at: Scope) => boolean;
}

/**
 * How a record stands among the others of its site. The first three are the 2021 manual's order of priority for one
 * outlet; the first census's facilities only add up.
 */
export type Standing = 'automatic' | 'manual' | 'coefficients' | 'census';

/** The table by province or city that a method's coefficients can be filled in from. */
export interface PackForm {
  /** Stored in packs, so it never changes. */
  readonly kind: string;
  readonly title: string;
  /** The rows of its blank template. */
  readonly rows: readonly (Slot & { readonly substance?: SubstanceKey; readonly unit: Unit })[];
  /** Set if users name the items themselves, as they do vehicle types: the template's are then examples. */
  readonly hasOpenItems?: boolean;
  /** Set if a coefficient may be negative. */
  readonly isSigned?: boolean;
}

interface Description {
  readonly id: string;
  readonly sourceClass: SourceClass;
  readonly topics: readonly [Topic, ...Topic[]];
  readonly steps: readonly Step[];
  /** The census form that the inputs' item numbers refer to. */
  readonly form?: string;
  /** The census form that the results are copied onto. */
  readonly resultForm?: string;
  readonly linking?: Linking;
  /** Set if it accounts for a site, and not for an area. */
  readonly standing?: Standing;
  /** Set if its coefficients are the user's. It then has the input `source`, for those that no pack gave. */
  readonly packForm?: PackForm;
  /** The user's own coefficients as a table that a pack can be made of. */
  readonly asPack?: (at: Scope) => string[][];
  /** Follows an answer through what the form derives from the user's packs. */
  readonly settle?: (input: Raw, changed: Path, packs: readonly Pack[]) => Raw;
  /** Remarks that stand under the results. */
  readonly resultNotes?: readonly string[];
}

export interface Method extends Description {
  readonly fields: Fields;
  /** Reads `work.input` and writes the working. */
  readonly run: (work: Working) => void;
}

interface Definition<F extends Fields> extends Description {
  readonly fields: F;
  readonly calculate: (input: Values<F>, work: Working) => void;
}

export function defineMethod<F extends Fields>({ calculate, ...described }: Definition<F>): Method {
  const { fields, steps } = described;
  const hasChecks = steps.some((step) => step.shows === 'checks');
  const otherKeys = [...(hasChecks ? FILING_KEYS : []), ...(described.packForm ? [PACKED_KEY] : [])];
  return {
    ...described,
    run(work) {
      calculate(
        readInputs(fields, new Scope(fields, work.input), (each) => work.report(each), otherKeys),
        work,
      );
      if (!hasChecks) return;
      reportUncheckedFilings(work);
      reportExcessDischarges(work);
    },
  };
}

export function topicOf(method: Method, input: unknown): Topic {
  const at = new Scope(method.fields, input);
  return method.topics.find((topic) => topic.matches?.(at) ?? true) ?? method.topics[0];
}
