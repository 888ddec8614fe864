import type { Finding } from '../calc/finding';
import type { Raw } from '../calc/raw';
import { findMethod, listedTitle } from '../methods';
import type { Edition } from '../methods/definition/parts';
import { isAreaRecord, shownName } from './area-subject';

// The stored shapes: renaming a property changes the format. Values are as the user typed them, valid or not.

export interface Override {
  readonly value: string;
  readonly reason: string;
  /** The name and the unit of what it replaces, for lists that have no working to look them up in. */
  readonly title: string;
  readonly unit: string;
}

/** By the id of a table cell or a named quantity. */
export type Overrides = Readonly<Record<string, Override>>;

/** The overrides of a record's original project, where they differ from its present project's. Null is the manual's value. */
export type OriginOverrides = Readonly<Record<string, Override | null>>;

/** A year's work in one area. */
export interface Project {
  readonly name: string;
  readonly year: string;
  /** The region that its new records start with. */
  readonly region: string;
  readonly overrides: Overrides;
  /** Its job: 年度统计 follows the 2021 manual, and 普查复核 the census's. Unset until the user has chosen. */
  readonly edition?: Edition;
  /** The ids of the parts of the totals that its area does not have. */
  readonly notApplicable?: readonly string[];
  /** The percentage by which a firm's own figure may differ from ours without a 审核意见. */
  readonly deviationLimit?: string;
}

/** A plant, a village or a city. It keeps its id from year to year. */
export interface Subject {
  readonly name: string;
  readonly region: string;
  readonly censusCode: string;
  readonly creditCode: string;
  /** The name of its township or street, by which a county groups its subjects. */
  readonly township?: string;
  /** The ids of similar subjects that the user has marked as distinct. An entry on either side is enough. */
  readonly distinctFrom?: readonly string[];
  /** Its 单位类别, for a finalised monitoring record that states none. */
  readonly unitClass?: string;
  /** Its 主行业, a class of GB/T 4754, where the user has stated it. Only the totals by industry read it. */
  readonly trade?: string;
}

export type SubjectField = 'name' | 'region' | 'censusCode' | 'creditCode' | 'township';

/** What a record keeps of the hourly files that it imported. The readings themselves are stored once, by their hash. */
export interface HourlyImport {
  readonly hash: string;
  /** 废水 or 废气. The readings are in this medium's units, and are meaningless for the other. */
  readonly medium: string;
  readonly files: readonly string[];
  /** A description of how the files were read, for the page and the sheet. */
  readonly account: readonly { readonly label: string; readonly text: string }[];
}

/** Where an imported record came from. It is not part of the record's content. */
export interface ImportSource {
  /** Shared by all the records of one import of one file. */
  readonly importId?: string;
  readonly file: string;
  readonly sheet: string;
  readonly row: number;
  /** The column's letter, by the path of the field that it filled, with `*` for a list's row. */
  readonly columns: Readonly<Record<string, string>>;
  /** The row of each item of its lists, by its path: `stages.1`. */
  readonly rows?: Readonly<Record<string, number>>;
  /** The number of each stage in the imported tables. Empty for a stage that has none. */
  readonly ordinals?: readonly string[];
  /** Set by an import that updates the record, so that its history can tell that from an edit. */
  readonly time?: number;
  /** The row's `Waiting.key`, if the user had to decide on it. */
  readonly decided?: string;
}

/** A value is a fraction in lowest terms, `73/200`, or an integer. An empty one was unknown. */
type FinalCoefficient = readonly [id: string, title: string, value: string, unit: string];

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

/** A record that a finalised one could draw on. Only an included one has its contents stored. */
export interface FinalLink {
  readonly id: string;
  readonly status: 'included' | 'incomplete' | 'duplicate' | 'unplaced';
  readonly subject: Subject;
  readonly outlet: string;
  /** Unset for the first of the methods that the record draws on. */
  readonly method?: string;
  /** Equal for the records of one key unit. */
  readonly unit?: string;
  /** The exact reason, where `status` has only `incomplete` for it. */
  readonly cause?: string;
  readonly input?: Raw;
  readonly overrides?: Overrides;
  /** The project's overrides that it used. */
  readonly shared?: Overrides;
  /** Set if it was counted with finalised figures that its inputs no longer gave. */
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
  /** The `Drift.hash` of a later version's figures, which the user has seen and declined. */
  readonly declined?: string;
}

/** What an imported table says about a row, besides its subject and its answers. */
export interface RowContext {
  /** The year or years that its cell, its title or its file's name gives. */
  readonly year?: string;
  /** The region that its sheet covers. */
  readonly area?: string;
  /** A warning of what an unread or guessed column could change in the row. */
  readonly doubt?: string;
  /** The text of each cell that could not be parsed, by its path. */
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
  /** Set if the row is right as it was read, whatever its other columns say. */
  readonly isReadRightly?: boolean;
  /** Whether to use the county of its sheet or project, or the one that the row states. */
  readonly county?: 'expected' | 'stated';
  /** The id of the record that it is meant for. */
  readonly record?: string;
  /** The ids of records that belong to other subjects. */
  readonly others?: readonly string[];
  /** Set if it is an additional record of its subject. */
  readonly isSeparate?: boolean;
  /** What to do with stages or other items that match no stored one for certain. */
  readonly items?: 'append' | 'replace';
  /** Lets its blanks clear answers, and its figures replace later ones. */
  readonly overwrite?: boolean;
  readonly isDiscarded?: boolean;
}

/** Why an imported row is not in use yet. It is stored as a record with a subject of its own, and counts in no total. */
export interface Waiting {
  /** The question that the user must answer, as it is shown. */
  readonly reason: string;
  /** The ids of the records that it may be meant for. */
  readonly candidates: readonly string[];
  /** The regions, besides its subject's, that it may belong to. */
  readonly regions: readonly string[];
  readonly kind?: QuestionKind;
  /** A hash of the row as it was read, to recognise it if it is imported again. */
  readonly key?: string;
  /** The `key` of the row that it disagrees with. */
  readonly rivalKey?: string;
  readonly context?: RowContext;
  readonly answers?: RowAnswers;
}

/** One calculation for one subject in one project. */
export interface SourceRecord {
  readonly projectId: string;
  readonly subjectId: string;
  /** Distinguishes several records of one subject: a furnace, an outlet. */
  readonly outlet: string;
  readonly method: string;
  readonly input: Raw;
  readonly overrides: Overrides;
  /** Like `projectId`, it is local to each computer, and not part of the record's content. */
  readonly originOverrides?: OriginOverrides;
  readonly hourly?: HourlyImport;
  /** The record that this one was split from, when two windows changed it at once. */
  readonly forkOf?: string;
  readonly source?: ImportSource;
  readonly waiting?: Waiting;
  /** The ids of the records that were joined into this one. They are in the bin, and their notes show here. */
  readonly joined?: readonly string[];
  /** The `PackUpdate.hash` of an update that the user has seen and declined. */
  readonly keptPacks?: string;
  /** While it is set, the record's content may not change. */
  readonly final?: Final;
  /** The finalisation that was last undone, and why. */
  readonly reopened?: { readonly fingerprint: string; readonly reason: string };
}

/** A record with its subject and its project: all that its results depend on, except linked records. */
export interface RecordContext {
  readonly project: Project;
  readonly subject: Subject;
  readonly record: SourceRecord;
  /** The rows that `record.hourly` refers to, frozen. */
  readonly readings?: readonly Raw[];
  /** Set while a merge has left two versions of the record or its subject, and nobody has chosen. */
  readonly isInConflict?: boolean;
}

/** The subjects that a project expects records for. */
export interface Roster {
  readonly projectId: string;
  /** The file that it came from. */
  readonly source: string;
  readonly units: readonly Subject[];
}

export const BLANK_SUBJECT: Subject = { name: '', region: '', censusCode: '', creditCode: '' };

interface NamedRecord {
  readonly subject: { readonly name: string; readonly region?: string };
  readonly record: { readonly outlet: string; readonly method?: string };
}

/** A record's name in lists. An area has a record for each part of the totals, so its name says which. */
export function recordName({ subject, record }: NamedRecord): string {
  const [topic] = (isAreaRecord(record) && findMethod(record.method ?? '')?.topics) || [];
  const name = shownName(subject, record).trim() || (topic ? '未选地区' : '未命名');
  return [name, record.outlet.trim(), topic && listedTitle(topic)].filter(Boolean).join(' · ');
}

export const projectName = ({ name, year }: Project): string => name.trim() || `${year.trim()} 年度核算`;

/** Hourly rows as they were read, before they have a hash. */
export interface ImportedHours {
  readonly about: Omit<HourlyImport, 'hash'>;
  readonly rows: readonly Raw[];
}
