import facilities from '../../../coefficients/census-1-facilities/manual.json';
import households from '../../../coefficients/census-2-households/manual.json';
import plastics from '../../../coefficients/industry-292/manual.json';
import tapWater from '../../../coefficients/industry-4610/manual.json';
import desalination from '../../../coefficients/industry-4630-4690/manual.json';
import methods2021 from '../../../coefficients/methods-2021/manual.json';
import { citePack, type PackName } from './pack';

export interface Manual {
  readonly title: string;
  /** The name that users know it by, shown on a card. */
  readonly shortTitle: string;
  /** The edition as printed. */
  readonly edition: string;
  /** What a user should know before relying on this edition. */
  readonly caution: string;
}

export const MANUALS = { households, facilities, plastics, tapWater, desalination, methods2021 } satisfies Record<
  string,
  Manual
>;

/** Where a table is from: a manual, or a pack of the user's. */
export type TableOrigin = Manual | PackName;

export const isPack = (origin: TableOrigin): origin is PackName => 'source' in origin;

export const citeManual = (origin: TableOrigin): string =>
  isPack(origin) ? citePack(origin) : `《${origin.title}》（${origin.edition}）`;
