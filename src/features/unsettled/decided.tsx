import { useMemo } from 'react';
import { routesAmong, routeTitles } from '../../engine/aggregate/routing';
import { formatCount } from '../../engine/calc/format';
import { answerStages, withdrawDecision } from '../../storage/records/decisions';
import type { Undo } from '../../storage/records/undoable';
import { Button } from '../../ui/controls/button';
import { DataTable } from '../../ui/controls/data-table';
import type { ListProps } from './item-props';
import { useDecide } from './use-decide';

interface Decision {
  readonly text: string;
  /** None if it is part of a finalised record. */
  readonly withdraw?: () => Promise<Undo>;
}

function decisionsIn({ ledger, slice }: ListProps): Decision[] {
  const entries = slice.subtotals.flatMap((subtotal) => subtotal.entries);
  const decided = entries.filter(({ record }) => record.distinctFrom ?? record.unitClass);
  const all = decided.length > 0 ? ledger.subtotals.flatMap((subtotal) => subtotal.entries) : [];
  const units = new Map(all.map(({ record }) => [record.subjectId, record]));
  const named = ({ name, township, censusCode }: (typeof entries)[number]['record']) =>
    `“${name}”${township || censusCode ? `（${[township, censusCode].filter(Boolean).join('，')}）` : ''}`;
  const ofUnits = [...new Map(decided.map(({ record }) => [record.subjectId, record])).values()].flatMap((unit) => [
    ...(unit.distinctFrom ?? []).flatMap((id) => {
      const other = units.get(id);
      return other
        ? { text: `${named(unit)}与${named(other)}互不相干，分别计入`, withdraw: () => withdrawDecision(unit, id) }
        : [];
    }),
    ...(unit.unitClass ? [{ text: `${named(unit)}是${unit.unitClass}`, withdraw: () => withdrawDecision(unit) }] : []),
  ]);
  const sites = new Set(entries.flatMap(({ site }) => (site ? [site] : [])));
  const ofStages = [...sites]
    .flatMap((site) => routesAmong(site, ledger.substances))
    .flatMap((route) => {
      const {
        entry: { record },
        paths,
        answer,
      } = route;
      if (answer === undefined) return [];
      const [stage, outlet] = routeTitles(route);
      const withdraw = () => answerStages([{ recordId: record.id, paths, value: undefined }]);
      return {
        text: `“${record.name}”的${stage}${answer ? '全部经' : '不经'}${outlet}排放`,
        withdraw: record.fingerprint ? undefined : withdraw,
      };
    });
  return [...ofUnits, ...ofStages];
}

/** The answers that totals rest on and that no form shows, each with the way to take it back. */
export function Decided({ ledger, slice }: ListProps) {
  const decide = useDecide();
  const decisions = useMemo(() => decisionsIn({ ledger, slice }), [ledger, slice]);
  if (decisions.length === 0) return null;
  return (
    <details className="card unsettled-decided">
      <summary>已确认的事项（{formatCount(decisions.length)}）</summary>
      <DataTable
        label="已确认的事项"
        rows={decisions}
        columns={[
          { title: '事项', value: ({ text }) => text },
          {
            title: '操作',
            cell: ({ withdraw }) =>
              withdraw ? (
                <Button size="small" onClick={() => decide(withdraw(), '已撤回确认')}>
                  撤回
                </Button>
              ) : (
                '已定稿'
              ),
          },
        ]}
      />
    </details>
  );
}
