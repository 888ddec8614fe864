import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Entry } from '../../engine/aggregate/entry';
import { placeWithin } from '../../engine/aggregate/place-tree';
import { figureText, resultNamed } from '../../engine/aggregate/review/figure-text';
import { listedName, topicTitle } from '../../engine/aggregate/summary';
import type { Slice } from '../../engine/aggregate/total';
import { PagedTable } from '../../ui/controls/paged-table';
import { routes } from '../../ui/routes';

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
  return (
    <PagedTable
      label="有关的记录"
      headers={['记录', '核算对象', '地区', '代码', '主要结果', ...(last ? [last[0]] : [])]}
      rows={entries}
      cellsOf={(entry) => {
        const { record, area } = entry;
        const key = shared && shared in record.figures.results ? shared : mainKeyOf([entry]);
        const amount = key === undefined ? undefined : record.figures.results[key];
        return [
          <>
            <Link to={routes.record(record.id)}>{listedName(record)}</Link>{' '}
            {record.fingerprint && <span className="tag tag-complete">已定稿</span>}
          </>,
          topicTitle(record),
          placeWithin(slice.place, area),
          record.censusCode || record.creditCode || '—',
          key && amount !== undefined
            ? `${resultNamed(key).label} ${figureText(amount)} ${resultNamed(key).unit}`
            : '—',
          ...(last ? [last[1](entry)] : []),
        ];
      }}
    />
  );
}
