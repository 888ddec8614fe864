import type { ReactNode } from 'react';
import type { Entry } from '../../engine/aggregate/entry';
import { figureText, resultNamed } from '../../engine/aggregate/review/figure-text';
import type { Slice } from '../../engine/aggregate/total';
import { DataTable } from '../../ui/controls/data-table';
import { entryColumns } from '../../ui/controls/entry-columns';

/** One result that tells the records apart at a glance: the first pollutant that most of them give. */
function mainKeyOf(entries: readonly Entry[]): string | undefined {
  const keys = entries.slice(0, 20).flatMap(({ record }) => Object.keys(record.figures.results));
  const scoreOf = (key: string) =>
    keys.filter((each) => each === key).length * 4 +
    (/wastewater|leachate|flueGas/.test(key) ? 0 : 2) +
    (key.startsWith('discharged.') ? 1 : 0);
  return [...new Set(keys)].sort((a, b) => scoreOf(b) - scoreOf(a))[0];
}

interface Props {
  readonly entries: readonly Entry[];
  readonly slice: Slice;
  /** A last column, with its heading. */
  readonly last?: readonly [string, (entry: Entry) => ReactNode];
}

/** The records that a question is about. */
export function EntryTable({ entries, slice, last }: Props) {
  const shared = entries.length <= 20 ? mainKeyOf(entries) : undefined;
  function resultText(entry: Entry): string {
    const { results } = entry.record.figures;
    const key = shared && shared in results ? shared : mainKeyOf([entry]);
    const amount = key === undefined ? undefined : results[key];
    return key && amount !== undefined
      ? `${resultNamed(key).label} ${figureText(amount)} ${resultNamed(key).unit}`
      : '—';
  }
  return (
    <DataTable
      label="有关的记录"
      rows={entries}
      columns={[
        ...entryColumns(
          slice,
          (entry: Entry) => entry,
          ({ fingerprint }) => fingerprint && <span className="tag tag-complete">已定稿</span>,
        ),
        { title: '代码', value: ({ record }) => record.censusCode || record.creditCode || '—' },
        { title: '主要结果', cell: resultText },
        ...(last ? [{ title: last[0], cell: last[1] }] : []),
      ]}
    />
  );
}
