import type { HourState } from '../../engine/methods';
import type { ColumnRole } from './headings';
import type { HourMark } from './row-times';
import type { HourRuling } from './rulings';
import type { DateOrder } from './times';

export const OVERLAP_OPTIONS = ['采用新文件的', '保留已导入的'] as const;

/** The option that says that all the monitoring points named in the files belong to this record. */
export const ALL_POINTS = '都是该记录的监测点';

/** What the user has corrected or answered. */
export interface HourlyChoices {
  /** The user's choices for an earlier file with the same header. Evidence in the current file overrides them. */
  readonly recalled?: Pick<HourlyChoices, 'roles' | 'flags' | 'hourMark' | 'dateOrder'>;
  /** By the column's key. */
  readonly roles?: ReadonlyMap<string, ColumnRole>;
  /** By the flag's key. */
  readonly flags?: ReadonlyMap<string, HourState>;
  readonly hourMark?: HourMark;
  readonly dateOrder?: DateOrder;
  /** The record's point among those that the files name. It expires when a new file names another point. */
  readonly point?: { readonly among: string; readonly chosen: string };
  /** By the key of a run of suspect hours. */
  readonly rulings?: ReadonlyMap<string, HourRuling>;
  readonly overlap?: (typeof OVERLAP_OPTIONS)[number];
  /** The message of the mass mismatch that the user has confirmed. */
  readonly mismatch?: string;
}
