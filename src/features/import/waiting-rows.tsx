import { useMemo } from 'react';
import { formatCount, groupBy } from '../../engine/calc';
import type { RowAnswers } from '../../engine/records';
import { WAITING_TITLES, type WaitingRow } from '../../files/import/plan/waiting';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import { DifferencesTable } from '../../ui/controls/differences-table';
import type { Column } from '../../ui/controls/use-data-table';

interface Props {
  readonly rows: readonly WaitingRow[];
  readonly isBusy: boolean;
  readonly hint?: string;
  /** By the rows' ids. */
  readonly onAnswer: (answers: Readonly<Record<string, RowAnswers>>) => void;
}

/** A longer list of differences starts collapsed. */
const MAX_EXPANDED = 4;

function Comparison({ title, differences }: WaitingRow['comparisons'][number]) {
  if (differences.length === 0) return <p className="muted">内容与{title}相同。</p>;
  return (
    <details open={differences.length <= MAX_EXPANDED}>
      <summary>
        与{title}有 {differences.length} 项不同
      </summary>
      <DifferencesTable label={`与${title}的不同`} differences={differences} before="已有的" after="该行的" />
    </details>
  );
}

function Group({ title, rows, isBusy, hint, onAnswer }: Props & { readonly title: string }) {
  const settle = (some: readonly WaitingRow[], label: string) => () => {
    const findAnswers = ({ id, actions }: WaitingRow) =>
      actions.flatMap((act) => (act.label === label ? [[id, act.answers] as const] : []));
    onAnswer(Object.fromEntries(some.flatMap(findAnswers)));
  };
  const allActions = rows.flatMap(({ actions }) => actions);
  const byLabel = groupBy(allActions, ({ label }) => label);
  const shared = [...byLabel].filter(([label, actions]) => actions.length > 1 && !label.startsWith('是第'));
  const columns: Column<WaitingRow>[] = [
    {
      title: '表中的行',
      value: ({ name }) => name,
      cell: (row) => (
        <>
          {row.name}
          <div className="muted">{row.details}</div>
          <div className="muted">{row.origin}</div>
        </>
      ),
    },
    {
      title: '问题',
      cell: (row) => (
        <>
          {row.reason}
          {row.comparisons.map((each, index) => (
            <Comparison key={index} {...each} />
          ))}
        </>
      ),
    },
    {
      title: '决定',
      cell: (row) => (
        <div className="import-acts">
          {row.actions.map(({ label }) => (
            <Button
              key={label}
              size="small"
              disabled={isBusy}
              aria-label={`${row.name}：${label}`}
              onClick={settle([row], label)}
            >
              {label}
            </Button>
          ))}
        </div>
      ),
    },
  ];
  return (
    <section className="card import-questions">
      <div className="page-head">
        <h2>
          {title}（{formatCount(rows.length)} 行）
        </h2>
        {shared.map(([label, actions]) => (
          <Button key={label} disabled={isBusy} onClick={settle(rows, label)}>
            {actions.length < rows.length ? `其中 ${formatCount(actions.length)} 行` : '全部'}：{label}
          </Button>
        ))}
      </div>
      <DataTable label={title} rows={rows} columns={columns} />
      {hint && <p className="muted">{hint}</p>}
    </section>
  );
}

/** The rows that wait for a decision, grouped by question, to be answered one by one or all at once. */
export function WaitingRows({ rows, ...rest }: Props) {
  const groups = useMemo(() => [...groupBy(rows, ({ kind }) => kind)], [rows]);
  return groups.map(([kind, some]) => <Group key={kind} title={WAITING_TITLES[kind]} rows={some} {...rest} />);
}
