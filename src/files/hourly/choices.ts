import type { HourState } from '../../engine/methods';
import type { Role } from './headings';
import type { Ruling } from './rulings';
import type { HourMark } from './stamps';
import type { DateOrder } from './times';

export const OVERLAPS = ['采用新文件的', '保留已导入的'] as const;

/** Chosen in place of one point, where files that name several are all the record's. */
export const ALL_POINTS = '都是这条记录的监测点';

/** What the user has corrected or answered. */
export interface Choices {
  /** What she chose for an earlier file with this header. It yields to what this file shows. */
  readonly recalled?: Pick<Choices, 'roles' | 'flags' | 'hourMark' | 'dateOrder'>;
  /** By the column's key. */
  readonly roles?: ReadonlyMap<string, Role>;
  /** By the flag's key. */
  readonly flags?: ReadonlyMap<string, HourState>;
  readonly hourMark?: HourMark;
  readonly dateOrder?: DateOrder;
  /** Which of the points that the files name is the record's. It holds until a further file names another. */
  readonly point?: { readonly among: string; readonly chosen: string };
  /** By the key of a run of doubtful hours. */
  readonly rulings?: ReadonlyMap<string, Ruling>;
  readonly overlap?: (typeof OVERLAPS)[number];
  /** The mismatch with the file's own masses that she has looked into. */
  readonly mismatch?: string;
}
