import { reportExcessDischarges, reportUncheckedFilings } from '../../calc/checking';
import { FILING_KEYS } from '../../calc/filing';
import type { Path } from '../../calc/finding';
import type { Fields, Slot } from '../../calc/inputs/fields';
import type { Pack } from '../../calc/inputs/pack';
import { PACKED_KEY } from '../../calc/inputs/packed';
import { readInputs, type Values } from '../../calc/inputs/read';
import { Scope } from '../../calc/inputs/scope';
import type { Raw } from '../../calc/raw';
import type { Medium } from '../../calc/substance';
import type { Unit } from '../../calc/unit';
import type { Working } from '../../calc/working';
import type { Manual } from '../../reference/manuals';
import type { RegionClasses } from '../../reference/region-classes';
import type { SubstanceKey } from '../../reference/substances';
import type { PackChange } from '../../reference/successors';
import type { Table } from '../../reference/table';
import type { ExerciseSeries } from './exercise';
import type { AreaPart, Edition, SitePart, SourceClass } from './parts';
import type { SizeMeasure } from './size';

/** A table that ships, and the input that a calculation from one of its rows starts with. */
export interface BuiltInTable {
  readonly table: Table | RegionClasses<string>;
  /** What all its rows imply, beyond the topic's own start. */
  readonly start?: Raw;
  /** Set if the manual prints it at the end of its volume, after every topic's main tables. */
  readonly isSupplement?: boolean;
}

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
  /** The number of that 分册, if the manual has several. The library lists tables in this order. */
  readonly volume?: number;
  readonly covers: readonly string[];
  readonly excludes: readonly string[];
  /** Definitions and cautions that decide the answer. */
  readonly notes: readonly string[];
  /** Those that the library lists under it, in printed order. A table that several topics use is listed by one. */
  readonly tables: readonly BuiltInTable[];
  /** Undefined if it has none. A method with tables has at least one. */
  readonly exercise: ExerciseSeries | undefined;
  /** Set if all its results are of one medium, where its part of the totals has several. */
  readonly medium?: Medium;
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

/** What the inputs do not say about a method's import template. A key is a path, with `*` for a list's row. */
export interface TemplateOptions {
  /** By default, its topics' titles. */
  readonly title?: string;
  /** The keys of the fields that get no column. */
  readonly without?: readonly string[];
  /** Answers that bring out the maps' usual keys, by the key of the list whose row they are. */
  readonly samples?: Readonly<Record<string, Raw>>;
  /** What a column has other than its field says, by its key. A sheet is not expected to have one that `isRare`. */
  readonly columns?: Readonly<Record<string, { kind?: 'code'; help?: string; isRare?: boolean }>>;
  /** Other names of a column, by its key. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
}

/** How a method's records count in the totals, where that is not as its part's usually do. */
export interface Counting {
  /** Set if it gives only some of its part, and the part's other such methods give the rest. */
  readonly isShareOfPart?: boolean;
  /** The substances that its part's records are all expected to give, even if none does. */
  readonly expects?: readonly SubstanceKey[];
  /** Set if it is not expected to give the substances that its part's other records do. */
  readonly hasNoPeers?: boolean;
  /** Set if a finished record may have no total: the reason, and the results that it then lacks. */
  readonly withoutTotal?: { readonly text: string; readonly keys: readonly string[] };
  /** Set if a record accounts for only some kinds within its area, such as herds. */
  readonly kindsIn?: (input: Raw) => string[];
  /** Set if it deducts what the area's sewage plants remove: how many a record lists. */
  readonly plantsIn?: (input: Raw) => number;
}

/** The part of the totals that a method's results go to. A monitoring record takes its unit's, once that is known. */
type Placing =
  | { readonly part: AreaPart; readonly standing?: undefined }
  | { readonly part: SitePart; readonly standing: Standing };

interface Description {
  /** Stored in records, so it never changes. */
  readonly id: string;
  readonly edition: Edition;
  /** `NO_SIZE` if its units have none. */
  readonly size: SizeMeasure;
  /** The id of each of its examples in its folder's `examples.cases.json`, with its place in the course. */
  readonly examples: Readonly<Record<string, number>>;
  /** Set if its unit is an administrative village, which has a 12-digit code and adds up within its county. */
  readonly isVillage?: boolean;
  readonly counting?: Counting;
  readonly template?: TemplateOptions;
  /** For marking exercises: the keys of what is reused, and of the volume that is discharged after reuse. */
  readonly reuse?: { readonly reused?: string; readonly discharged?: string };
  readonly topics: readonly [Topic, ...Topic[]];
  readonly steps: readonly Step[];
  /** The census form that the inputs' item numbers refer to. */
  readonly form?: string;
  /** The census form that the results are copied onto. */
  readonly resultForm?: string;
  readonly linking?: Linking;
  /** Set if its coefficients are the user's. It then has the input `source`, for those that no pack gave. */
  readonly packForm?: PackForm;
  /** The user's own coefficients as a table that a pack can be made of. */
  readonly asPack?: (at: Scope) => string[][];
  /** Follows an answer through what the form derives from the user's packs. */
  readonly settle?: (input: Raw, changed: Path, packs: readonly Pack[]) => Raw;
  /** How the rows that a record has copied from industry packs differ from those packs now. */
  readonly packChanges?: (at: Scope) => PackChange[];
  /** Remarks that stand under the results. */
  readonly resultNotes?: readonly string[];
}

export interface Method extends Description {
  readonly part: AreaPart | SitePart;
  readonly sourceClass: SourceClass;
  /** Set if it accounts for a site, and not for an area. */
  readonly standing?: Standing;
  readonly fields: Fields;
  /** Reads `work.input` and writes the working. */
  readonly run: (work: Working) => void;
}

interface Definition<F extends Fields> extends Description {
  readonly fields: F;
  readonly calculate: (input: Values<F>, work: Working) => void;
}

export function defineMethod<F extends Fields>({ calculate, ...described }: Definition<F> & Placing): Method {
  const { fields, steps } = described;
  const hasChecks = steps.some((step) => step.shows === 'checks');
  const otherKeys = [...(hasChecks ? FILING_KEYS : []), ...(described.packForm ? [PACKED_KEY] : [])];
  return {
    ...described,
    sourceClass: described.part.sourceClass,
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
