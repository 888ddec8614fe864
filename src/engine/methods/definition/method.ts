import { reportExcessDischarges, reportUncheckedFilings } from '../../calc/checking';
import { FILING_KEYS } from '../../calc/filing';
import type { Path } from '../../calc/finding';
import type { Dynamic, Fields, Slot } from '../../calc/inputs/fields';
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
import type { RegionLevel } from '../../reference/region-levels';
import type { SubstanceKey } from '../../reference/substances';
import type { PackChange } from '../../reference/successors';
import type { Table } from '../../reference/table';
import type { ExerciseSeries } from './exercise';
import type { HerdCount } from './herds';
import type { Linking } from './linking';
import type { AreaPart, Edition, SitePart, SourceClass } from './parts';
import type { SizeMeasure } from './size';

/** A built-in table, as the library lists it. */
export interface BuiltInTable {
  readonly table: Table | RegionClasses<string>;
  /** Added to the topic's `start` when a calculation is started from one of its rows. */
  readonly start?: Raw;
  /** What the manual's text says about this table, apart from its own notes. */
  readonly remark?: string;
  /** Set to show it as one table for each combination of this many leading columns, which are wide and repeat. */
  readonly headingColumns?: number;
  /** Set if the manual prints it at the end of its volume, after every topic's main tables. */
  readonly isSupplement?: boolean;
}

/** What the user is accounting for: a card on the home page. A method has one topic, or one for each of its manuals. */
export interface Topic {
  /** Part of a route. */
  readonly id: string;
  /** It names no edition, so a list of both editions' topics uses `listedTitle`. */
  readonly title: string;
  /** Its name beside its part's on the checklist, if not its title. */
  readonly shortTitle?: string;
  /** One line for the home page. */
  readonly summary: string;
  /** Other words that find it in a search. */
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
  /** The tables that the library lists under it, in printed order. Only one topic lists a shared table. */
  readonly tables: readonly BuiltInTable[];
  /** Undefined if it has none. A method with tables has at least one. */
  readonly exercise: ExerciseSeries | undefined;
  /** Set if all its results are of one medium, where its part of the totals has several. */
  readonly medium?: Medium;
  /** The label of the subject's name, if not 单位名称. An area is named by its region. */
  readonly nameLabel?: string;
  /** Set if its one-page form is the grid of stages and pollutants. */
  readonly hasGrid?: boolean;
  /** The input that a new record starts with. */
  readonly start?: Raw;
  /** Shapes its blank form, where the method has many fields that the topic seldom needs. */
  readonly paper?: {
    /** The names of the fields to leave off, such as `stages.0.density`. */
    readonly without: readonly string[];
    /** The inputs whose forms it must cover, if not `start`. */
    readonly starts?: readonly Raw[];
    /** Help to print in place of a field's own, by its name. */
    readonly help?: Readonly<Record<string, string>>;
    /** Answers too rare to be named in other fields' conditions. */
    readonly rareAnswers?: readonly string[];
  };
  /** Whether a record is of this topic. The first topic that matches, or has no test, is taken. */
  readonly matches?: (scope: Scope) => boolean;
}

/** One of the manual's steps, between the wizard's subject and 填报 steps. A field without `step` goes in the first. */
export interface Step {
  /** Part of a route. */
  readonly id: string;
  readonly title: string;
  readonly intro?: Dynamic<string>;
  /** Shown after the step's fields: the coefficients that it looks up, the checks, linked records, or the hourly year. */
  readonly shows?: 'coefficients' | 'checks' | 'links' | 'series';
}

/**
 * A record's precedence among its site's records. The first three are the 2021 manual's order of priority for one
 * outlet; the first census's facilities only add up.
 */
export type Precedence = 'automatic' | 'manual' | 'coefficients' | 'census';

/** One respect in which a pack's items differ, such as the animal. */
export interface Facet {
  readonly label: string;
  /** Each term is a part of some items' names, and its pattern is how a printed table may put it. */
  readonly terms: Readonly<Record<string, RegExp>>;
}

/** The table by province or city that a method's coefficients can be filled in from. */
export interface PackForm {
  /** Stored in packs, so it never changes. */
  readonly kind: string;
  readonly title: string;
  /** The title of the manual that prints it. */
  readonly manual: string;
  /** The rows of its blank template. */
  readonly rows: readonly (Slot & { readonly substance?: SubstanceKey; readonly unit: Unit })[];
  /** Matches the title of a printed table that is likely to be of this kind. */
  readonly printedTitle: RegExp;
  readonly facets: readonly Facet[];
  /**
   * Set if users name the items themselves, as they do vehicle types: the template's are then examples, and the one
   * facet has no terms. Gives the item for such a name's figure in one of the template's units.
   */
  readonly openItem?: (name: string, unit: Unit) => string;
  /** Set if a coefficient may be negative. */
  readonly isSigned?: boolean;
  /** Set if its items are herds, whose coefficients are for animals kept (存栏) or for animals slaughtered (出栏). */
  readonly hasBasis?: boolean;
}

/** Adjusts the import template that is generated from the fields. A key is a path, with `*` for a list's row. */
export interface TemplateOptions {
  /** By default, its topics' titles. */
  readonly title?: string;
  /** The keys of the fields that get no column. */
  readonly without?: readonly string[];
  /** The keys of the lists' columns that come before their others, in order. */
  readonly first?: readonly string[];
  /** Added to the instructions. */
  readonly notes?: readonly string[];
  /** A sample row for each list, whose answers make the maps' usual keys appear as columns. */
  readonly samples?: Readonly<Record<string, Raw>>;
  /** Overrides for columns, by key. A sheet is not expected to have a column that `isRare`. */
  readonly columns?: Readonly<Record<string, { kind?: 'code'; label?: string; help?: string; isRare?: boolean }>>;
  /** Other names of a column, by its key. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
}

export const NO_AREA = '';

/** How a method's records count in the totals, where that differs from the default for its part. */
export interface Counting {
  /** Set if it gives only some of its part, and the part's other such methods give the rest. */
  readonly isShareOfPart?: boolean;
  /** The substances that its part's records are all expected to give, even if none does. */
  readonly expects?: readonly SubstanceKey[];
  /** Set if its substances are not expected of its part's other records, nor theirs of it. */
  readonly hasOwnSubstances?: boolean;
  /** Set if a finished record may have no total: the reason, and the results that it then lacks. */
  readonly withoutTotal?: { readonly text: string; readonly keys: readonly string[] };
  /** Set if a record accounts for only the kinds of herd that it lists. `input` is as typed. */
  readonly listHerds?: (input: Raw) => HerdCount[];
  /** Set if its records name their trades: the codes of GB/T 4754, each once. */
  readonly listTrades?: (input: Raw) => string[];
  /** Set if it deducts what the area's sewage plants remove: how many a record lists. */
  readonly countPlants?: (input: Raw) => number;
  /** Set for a sewage plant: the region whose household sewage it treats, or `NO_AREA`. Undefined means its own. */
  readonly servedArea?: (scope: Scope) => string | undefined;
}

/** The part of the totals that a method's results go to. A monitoring record takes its subject's, once that is known. */
type Placement =
  | { readonly part: AreaPart; readonly precedence?: undefined }
  | { readonly part: SitePart; readonly precedence: Precedence };

interface Description {
  /** Stored in records, so it never changes. */
  readonly id: string;
  readonly edition: Edition;
  /** `NO_SIZE` if its subjects have none. */
  readonly size: SizeMeasure;
  /** The id of each of its examples in its folder's `examples.cases.json`, with its place in the course. */
  readonly examples: Readonly<Record<string, number>>;
  /** Set if its subject is an administrative village, which has a 12-digit code and adds up within its county. */
  readonly isVillage?: boolean;
  /** Set if its subject is one farm: a named unit, which adds to a part that is otherwise accounted by area. */
  readonly isFarm?: boolean;
  /** The level of area that its manual accounts for. A smaller area's result is a local estimate (地方估算). */
  readonly manualLevel?: RegionLevel;
  readonly counting?: Counting;
  /** What a unit's total calls its figures, if they are neither measured nor from coefficients. */
  readonly figureLabel?: string;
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
  readonly asPack?: (scope: Scope) => string[][];
  /** After an edit at `changed`, updates the inputs that the form derives from the user's packs. */
  readonly afterEdit?: (input: Raw, changed: Path, packs: readonly Pack[]) => Raw;
  /** How the rows that a record has copied from industry packs differ from those packs now. */
  readonly packChanges?: (scope: Scope) => PackChange[];
  /** Notes shown under the results. */
  readonly resultNotes?: readonly string[];
}

export interface Method extends Description {
  readonly part: AreaPart | SitePart;
  readonly sourceClass: SourceClass;
  /** Set if it accounts for a site, and not for an area. */
  readonly precedence?: Precedence;
  readonly fields: Fields;
  /** Reads `work.input` and writes the working. */
  readonly run: (work: Working) => void;
}

interface Definition<F extends Fields> extends Description {
  readonly fields: F;
  readonly calculate: (input: Values<F>, work: Working) => void;
}

export function defineMethod<F extends Fields>({ calculate, ...description }: Definition<F> & Placement): Method {
  const { fields, steps } = description;
  const hasChecks = steps.some((step) => step.shows === 'checks');
  const otherKeys = [...(hasChecks ? FILING_KEYS : []), ...(description.packForm ? [PACKED_KEY] : [])];
  return {
    ...description,
    sourceClass: description.part.sourceClass,
    run(work) {
      const input = readInputs(fields, new Scope(fields, work.input), (each) => work.report(each), otherKeys);
      calculate(input, work);
      if (!hasChecks) return;
      reportUncheckedFilings(work);
      reportExcessDischarges(work);
    },
  };
}

export function topicOf(method: Method, input: unknown): Topic {
  const scope = new Scope(method.fields, input);
  return method.topics.find((topic) => topic.matches?.(scope) ?? true) ?? method.topics[0];
}

/** Whether its records are those of an area as a whole, which its region names. */
export const isAreaMethod = ({ part, isVillage, isFarm }: Method): boolean =>
  part.isByArea === true && !isVillage && !isFarm;
