import type { Raw } from '../core/raw';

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
}

/** What a record keeps of the hourly files that it imported. The readings themselves are stored once, by their hash. */
export interface HourlyImport {
  readonly hash: string;
  /** 废水 or 废气: the readings are in its units, and mean nothing in the other's. */
  readonly medium: string;
  readonly files: readonly string[];
  /** How they were read, for the page and the sheet. */
  readonly account: readonly { readonly label: string; readonly text: string }[];
}

/** One calculation for one unit in one project. */
export interface Accounting {
  readonly projectId: string;
  readonly subjectId: string;
  /** Tells apart several records of one unit: a furnace, an outlet. */
  readonly outlet: string;
  readonly method: string;
  readonly input: Raw;
  readonly overrides: Overrides;
  readonly hourly?: HourlyImport;
  /** The record that this one was split from, when two windows changed it at once. */
  readonly forkOf?: string;
}

/** A record with its unit and its project: all that its results depend on, but for linked records. */
export interface Dossier {
  readonly project: Project;
  readonly subject: Subject;
  readonly record: Accounting;
  /** The rows that `record.hourly` refers to, frozen. */
  readonly readings?: readonly Raw[];
}

export const BLANK_SUBJECT: Subject = { name: '', region: '', censusCode: '', creditCode: '' };

/** What a record is called in a list. */
export function recordName({ subject, record }: Pick<Dossier, 'subject' | 'record'>): string {
  const outlet = record.outlet.trim();
  return `${subject.name.trim() || '未命名'}${outlet && ` · ${outlet}`}`;
}

export const projectName = ({ name, year }: Project): string => name.trim() || `${year.trim()} 年度核算`;
