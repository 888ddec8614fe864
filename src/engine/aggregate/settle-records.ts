import { getOrCreate } from '../calc/memoize';
import type { Substance } from '../calc/substance';
import type { Assessment } from '../records/assess';
import { SUBSTANCES } from '../reference/substances';
import { type Share, splitDischarges } from './discharges';
import { createEntry, type LedgerEntry } from './entry';
import { leaveOutIfBlocked } from './leave-out';
import { type OutletFigure, outletFiguresOf } from './outlet-figures';
import { WHOLE_COUNTRY } from './place-tree';
import { settleSubject } from './subject';
import { summariseAssessment } from './summary';

/** The ledger's decisions on one subject's records, with the way back from its figures to their workings. */
export interface SettledRecords {
  /** Those that are not blocked. */
  readonly entries: readonly LedgerEntry[];
  readonly allEntries: readonly LedgerEntry[];
  readonly figures: readonly OutletFigure[];
  readonly substances: ReadonlyMap<string, Substance>;
  readonly recordOf: (entry: LedgerEntry) => Assessment;
  /** The lines of the working that add up to a figure. */
  readonly sharesOf: (figure: OutletFigure) => Share[];
}

export const NOWHERE = { area: WHOLE_COUNTRY, place: WHOLE_COUNTRY };

/** Takes records of one edition. */
export function settleRecords(records: readonly Assessment[]): SettledRecords {
  const substances = new Map(SUBSTANCES.map((each) => [each.key, each]));
  const owners = new Map(records.map((each) => [createEntry(summariseAssessment(each), NOWHERE, substances), each]));
  const allEntries = [...owners.keys()];
  const entries = allEntries.filter((entry) => !leaveOutIfBlocked(entry));
  const settled = settleSubject(entries, substances);
  const others = allEntries.filter((entry) => !settled.some((each) => each.entry === entry));
  const splits = new Map<Assessment, ReturnType<typeof splitDischarges>>();

  function recordOf(entry: LedgerEntry): Assessment {
    const record = owners.get(entry);
    if (!record) throw new Error('The entry is not one of these records');
    return record;
  }
  function sharesOf({ entry, discharge, ownKeys }: OutletFigure): Share[] {
    const record = recordOf(entry);
    if (!discharge) {
      const results = [...record.work.results].filter(([key]) => ownKeys.includes(key));
      return results.map(([key, quantity]) => ({ key, quantity, emitters: [] }));
    }
    const split = getOrCreate(splits, record, () => splitDischarges(record));
    const shares = split[entry.record.figures.discharges?.indexOf(discharge) ?? 0]?.shares ?? [];
    return shares.filter(({ key }) => ownKeys.includes(key));
  }
  const figures = [...settled, ...others.flatMap(outletFiguresOf)];
  return { entries, allEntries, figures, substances, recordOf, sharesOf };
}
