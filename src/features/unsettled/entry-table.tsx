import type { ReactNode } from 'react';
import { describeResult, formatFigure, type LedgerEntry, type Slice, type Summary } from '../../engine/aggregate';
import { DataTable } from '../../ui/controls/data-table';
import { entryColumns } from '../../ui/controls/entry-columns';

/** The key of one result to show for all the records: the first pollutant that most of them give. */
function chooseMainResult(entries: readonly LedgerEntry[]): string | undefined {
  const keys = entries.slice(0, 20).flatMap(({ record }) => Object.keys(record.figures.results));
  const scoreOf = (key: string) =>
    keys.filter((each) => each === key).length * 4 +
    (/wastewater|leachate|flueGas/.test(key) ? 0 : 2) +
    (key.startsWith('discharged.') ? 1 : 0);
  return [...new Set(keys)].sort((a, b) => scoreOf(b) - scoreOf(a))[0];
}

const finalTag = ({ fingerprint }: Summary) => fingerprint && <span className="tag tag-complete">已定稿</span>;

interface Props {
  readonly entries: readonly LedgerEntry[];
  readonly slice: Slice;
  /** A last column, with its heading. */
  readonly last?: readonly [string, (entry: LedgerEntry) => ReactNode];
}

/** The records that a question is about. */
export function EntryTable({ entries, slice, last }: Props) {
  const shared = entries.length <= 20 ? chooseMainResult(entries) : undefined;
  function formatResult(entry: LedgerEntry): string {
    const { results } = entry.record.figures;
    const key = shared && shared in results ? shared : chooseMainResult([entry]);
    const amount = results[key ?? ''];
    if (!key || amount === undefined) return '—';
    return `${describeResult(key).label} ${formatFigure(amount)} ${describeResult(key).unit}`;
  }
  const columns = [
    ...entryColumns<LedgerEntry>(slice, (entry) => entry, finalTag),
    { title: '代码', value: ({ record }: LedgerEntry) => record.censusCode || record.creditCode || '—' },
    { title: '主要结果', cell: formatResult },
    ...(last ? [{ title: last[0], cell: last[1] }] : []),
  ];
  return <DataTable label="有关的记录" rows={entries} columns={columns} />;
}
