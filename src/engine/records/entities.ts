import type { Finding } from '../calc/finding';
import type { Raw } from '../calc/raw';

// What the app keeps. Everything in it is as the user typed it, valid or not.

export interface Override {
  readonly value: string;
  readonly reason: string;
  /** What it replaces, and in which unit, for a list that has no working at hand. */
  readonly title: string;
  readonly unit: string;
}

/** By the id of a table cell or a named quantity. */
export type Overrides = Readonly<Record<string, Override>>;

/** The overrides of the project that a record came from, where they differ from its own's. Null is the manual's value. */
export type OriginOverrides = Readonly<Record<string, Override | null>>;

/** A year's work in one area. */
export interface Project {
  readonly name: string;
  readonly year: string;
  /** The region that its new records start with. */
  readonly region: string;
  readonly overrides: Overrides;
}

/** A unit: a plant, a village or a city. It keeps its id from year to year. */
export interface Subject {
  readonly name: string;
  readonly region: string;
  readonly censusCode: string;
  readonly creditCode: string;
  /** The name of its township or street, by which a county sorts its units. */
  readonly township?: string;
  /** The ids of units that look like this one, and that the user has said are others. One side's word is enough. */
  readonly distinctFrom?: readonly string[];
  /** Its 单位类别, for a finalised monitoring record that does not say. */
  readonly unitClass?: string;
}

/** What a user types of a unit. */
export type SubjectField = 'name' | 'region' | 'censusCode' | 'creditCode' | 'township';

/** What a record keeps of the hourly files that it imported. The readings themselves are stored once, by their hash. */
export interface HourlyImport {
  readonly hash: string;
  /** 废水 or 废气: the readings are in its units, and mean nothing in the other's. */
  readonly medium: string;
  readonly files: readonly string[];
  /** How they were read, for the page and the sheet. */
  readonly account: readonly { readonly label: string; readonly text: string }[];
}

/** Where an imported record came from. It is no part of what the record says. */
export interface Source {
  /** The same for all the records that one file brought at one time. */
  readonly importId?: string;
  readonly file: string;
  readonly sheet: string;
  readonly row: number;
  /** The column's letter, by the path of the field that it filled, with `*` for a list's row. */
  readonly columns: Readonly<Record<string, string>>;
  /** The row of each item of its lists, by its path: `stages.1`. */
  readonly rows?: Readonly<Record<string, number>>;
  /** The number that tables give each of its stages. Empty for one that has none. */
  readonly ordinals?: readonly string[];
  /** Set by an import that updates it, so that its history tells that from an edit. */
  readonly time?: number;
  /** The row's key, if it came in by the user's decision. */
  readonly decided?: string;
}

/** A value is a fraction in lowest terms, `73/200`, or an integer. An empty one was unknown. */
export type FinalCoefficient = readonly [id: string, title: string, value: string, unit: string];

/** Its key gives its flow and its substance's key. `part` and `item` may be empty. */
export type FinalResult = readonly [
  key: string,
  value: string,
  unit: string,
  substance: string,
  medium: string,
  label: string,
  part: string,
  item: string,
];

export type FinalCheck = readonly [
  key: string,
  title: string,
  unit: string,
  low: string,
  high: string,
  estimate: string,
  reported: string,
  outcome: string,
];

/** A record that a finalised one could draw on. Only one that it counted has its contents. */
export interface FinalLink {
  readonly id: string;
  readonly status: 'included' | 'incomplete' | 'duplicate' | 'unplaced';
  readonly subject: Subject;
  readonly outlet: string;
  readonly input?: Raw;
  readonly overrides?: Overrides;
  /** The project's overrides that it used. */
  readonly shared?: Overrides;
  /** Set if it counted with finalised figures that its inputs no longer gave. */
  readonly final?: Final;
}

/** What finalising (定稿) froze, besides the record's own inputs and overrides, which stay where they are. */
export interface Final {
  readonly format: 1;
  readonly fingerprint: string;
  readonly author: string;
  readonly time: number;
  readonly subject: Subject;
  readonly year: string;
  /** The project's overrides that it used. */
  readonly shared: Overrides;
  readonly links?: readonly FinalLink[];
  readonly coefficients: readonly FinalCoefficient[];
  readonly checks: readonly FinalCheck[];
  readonly results: readonly FinalResult[];
  readonly findings: readonly Omit<Finding, 'fixes'>[];
  /** Names a later version's other figures, which the user has seen and declined. */
  readonly declined?: string;
}

/** What a table says of a row, besides its unit and its answers. */
export interface RowContext {
  /** The year or years that its cell, its title or its file's name gives. */
  readonly year?: string;
  /** The region that its sheet is of. */
  readonly area?: string;
  /** What a column that was not read, or was only guessed at, could change in it. */
  readonly doubt?: string;
  /** What the row holds for each cell that could not be read, by its path. */
  readonly unreadable?: Readonly<Record<string, string>>;
}

export type QuestionKind =
  | 'year'
  | 'county'
  | 'column'
  | 'sharedCode'
  | 'newCode'
  | 'namesake'
  | 'outlet'
  | 'disagreement'
  | 'items'
  | 'locked'
  | 'outdated'
  | 'corrected'
  | 'blanks';

/** The user's decisions on an imported row. One may bring up the next question. */
export interface RowAnswers {
  readonly isThisYear?: boolean;
  /** Set if it is right as it was read, whatever its other columns say. */
  readonly isReadRightly?: boolean;
  /** Its sheet's or the project's, or the one that the row states. */
  readonly county?: 'expected' | 'stated';
  /** The id of the record that it is meant for. */
  readonly record?: string;
  /** The ids of records that are of other units. */
  readonly others?: readonly string[];
  /** Set if it is one more record of its unit. */
  readonly isSeparate?: boolean;
  /** What to do with stages or other items that match no stored one for certain. */
  readonly items?: 'append' | 'replace';
  /** Lets its blanks clear answers, and its figures replace later ones. */
  readonly overwrite?: boolean;
  readonly isDiscarded?: boolean;
}

/** Why an imported row is not in use yet. It is stored as a record of a unit of its own, and counts in no total. */
export interface Waiting {
  /** The question that the user must answer, as a sentence for her. */
  readonly reason: string;
  /** The ids of the records that it may be meant for. */
  readonly candidates: readonly string[];
  /** The regions, besides its unit's, that it may belong to. */
  readonly regions: readonly string[];
  readonly kind?: QuestionKind;
  /** A hash of the row as it was read, by which it is known if it comes again. */
  readonly key?: string;
  /** That of the row that it disagrees with. */
  readonly rivalKey?: string;
  readonly context?: RowContext;
  readonly answers?: RowAnswers;
}

/** One calculation for one unit in one project. */
export interface SourceRecord {
  readonly projectId: string;
  readonly subjectId: string;
  /** Tells apart several records of one unit: a furnace, an outlet. */
  readonly outlet: string;
  readonly method: string;
  readonly input: Raw;
  readonly overrides: Overrides;
  /** Like `projectId`, it is each computer's own affair, and no part of what the record says. */
  readonly originOverrides?: OriginOverrides;
  readonly hourly?: HourlyImport;
  /** The record that this one was split from, when two windows changed it at once. */
  readonly forkOf?: string;
  readonly source?: Source;
  readonly waiting?: Waiting;
  /** The ids of the records that were joined into this one. They are in the bin, and their notes show here. */
  readonly joined?: readonly string[];
  /** Names the differences from the installed packs that the user has seen, and against which she keeps its figures. */
  readonly keptPacks?: string;
  /** While it is set, nothing that the record says may change. */
  readonly final?: Final;
  /** The finalisation that was last undone, and why. */
  readonly reopened?: { readonly fingerprint: string; readonly reason: string };
}

/** A record with its unit and its project: all that its results depend on, but for linked records. */
export interface RecordContext {
  readonly project: Project;
  readonly subject: Subject;
  readonly record: SourceRecord;
  /** The rows that `record.hourly` refers to, frozen. */
  readonly readings?: readonly Raw[];
  /** Set while a merge has left two versions of the record or its unit, and nobody has chosen. */
  readonly isInConflict?: boolean;
}

/**
 * A remark on a record, or an answer to one. It stands apart, so that writing one changes nothing that the enumerator
 * entered, and it is never edited, so that two computers cannot come into conflict over it.
 */
export interface Note {
  readonly recordId: string;
  readonly author: string;
  readonly text: string;
  /** Set on the answer that marks its remark as dealt with. */
  readonly isSettled: boolean;
  /** The remark that it answers. */
  readonly replyTo?: string;
  /** One more than that of any note on the record that its author could see. It orders them without a clock. */
  readonly order?: number;
  /** By its author's clock. */
  readonly time?: number;
}

/** The units that a project expects records for. */
export interface Roster {
  readonly projectId: string;
  /** The file that it came from. */
  readonly source: string;
  readonly units: readonly Subject[];
}

export const BLANK_SUBJECT: Subject = { name: '', region: '', censusCode: '', creditCode: '' };

/** What a record is called in a list. */
export function recordName({
  subject,
  record,
}: {
  readonly subject: Pick<Subject, 'name'>;
  readonly record: Pick<SourceRecord, 'outlet'>;
}): string {
  const outlet = record.outlet.trim();
  return `${subject.name.trim() || '未命名'}${outlet && ` · ${outlet}`}`;
}

export const projectName = ({ name, year }: Project): string => name.trim() || `${year.trim()} 年度核算`;

/** Hourly rows as they were read, before they have a hash. */
export interface ImportedHours {
  readonly about: Omit<HourlyImport, 'hash'>;
  readonly rows: readonly Raw[];
}
