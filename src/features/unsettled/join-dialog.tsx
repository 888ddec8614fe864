import { useEffect, useId, useMemo, useState } from 'react';
import type { LedgerEntry } from '../../engine/aggregate';
import {
  applyJoin,
  type FieldChoice,
  type JoinPlan,
  type JoinSide,
  planJoin,
  recordName,
  type RowChoice,
} from '../../engine/records';
import { joinRecords, joinSubjects } from '../../storage/records/join';
import { loadOutline, type LoadedRecord } from '../../storage/records/load';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';
import { TableHead } from '../../ui/controls/table-head';
import { useDecide } from './use-decide';
import '../../ui/controls/differences-table.css';

interface JoinChoices {
  readonly sideOf: (field: FieldChoice) => JoinSide | undefined;
  readonly isKept: (row: RowChoice) => boolean | undefined;
}

interface TableProps extends JoinChoices {
  readonly plan: JoinPlan;
  readonly headers: readonly [string, string];
  /** If unset, the choices are read-only. */
  readonly onChoose?: (choice: FieldChoice | RowChoice, value: JoinSide | boolean) => void;
}

const SIDES = [0, 1] as const;

/** Two records side by side, with a choice for each field that differs and for each row that only one has. */
function JoinTable({ plan, headers, sideOf, isKept, onChoose }: TableProps) {
  const id = useId();
  return (
    <table className="table differences join-table" aria-label="不同之处">
      <TableHead headers={['项目', ...headers]} />
      {plan.fields.map((field, group) => (
        <tbody key={group}>
          {field.differences.map(({ label, before, after }, index) => (
            <tr key={index}>
              <th scope="row">{label}</th>
              {SIDES.map((side) => {
                const text = (side === 0 ? before : after) || '（空）';
                const control = `${id}-${group}-${side}`;
                return (
                  <td key={side} className={sideOf(field) === side ? 'is-chosen' : undefined}>
                    {index === 0 && (
                      <input
                        id={control}
                        type="radio"
                        name={`${id}-${group}`}
                        aria-label={`${label}：${text}`}
                        checked={sideOf(field) === side}
                        disabled={!onChoose}
                        onChange={() => onChoose?.(field, side)}
                      />
                    )}
                    <label htmlFor={control}>{text}</label>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      ))}
      <tbody>
        {plan.rows.map((row, group) => (
          <tr key={group}>
            <th scope="row">{row.label}</th>
            {SIDES.map((side) => (
              <td key={side} className={side === row.side && isKept(row) ? 'is-chosen' : undefined}>
                {side === row.side ? (
                  <fieldset aria-label={`${headers[side]}的${row.label}`} disabled={!onChoose}>
                    {[true, false].map((value) => (
                      <label key={String(value)}>
                        <input
                          type="radio"
                          name={`${id}-row-${group}`}
                          checked={isKept(row) === value}
                          onChange={() => onChoose?.(row, value)}
                        />
                        {value ? '保留' : '不保留'}
                      </label>
                    ))}
                    <ul>
                      {row.contents.map(({ label, after }, index) => (
                        <li key={index}>
                          <span className="muted">{label}</span> {after}
                        </li>
                      ))}
                    </ul>
                  </fieldset>
                ) : (
                  <span className="muted">（没有相同的一项）</span>
                )}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const NAMES = ['记录一', '记录二'] as const;

const columnHeader = ({ context: { record } }: LoadedRecord, side: JoinSide): string =>
  NAMES[side] +
  (record.final ? '（已定稿）' : record.source ? `（${record.source.file} 第 ${record.source.row} 行）` : '');

const keepWholeSide = (side: JoinSide): JoinChoices => ({ sideOf: () => side, isKept: (row) => row.side === side });

interface Loaded {
  readonly first: LoadedRecord;
  readonly second: LoadedRecord;
  readonly copies: readonly LoadedRecord[];
}

function JoinForm({ first, second, copies, onClose }: Loaded & { readonly onClose: () => void }) {
  const decide = useDecide();
  const plan = useMemo(() => planJoin([first.context, second.context]), [first, second]);
  const [sides, setSides] = useState<ReadonlyMap<FieldChoice, JoinSide>>(new Map());
  const [rows, setRows] = useState<ReadonlyMap<RowChoice, boolean>>(new Map());
  const isOneMethod = first.context.record.method === second.context.record.method;
  const [isFirstFinal, isSecondFinal] = [first, second].map(
    ({ context }) => isOneMethod && context.record.final !== undefined,
  );
  const finalSide = isFirstFinal ? 0 : isSecondFinal ? 1 : undefined;
  const { sideOf, isKept }: JoinChoices =
    finalSide === undefined
      ? { sideOf: (field) => sides.get(field) ?? field.usual, isKept: (row) => rows.get(row) ?? row.usual }
      : keepWholeSide(finalSide);
  const openCount =
    plan.fields.filter((each) => sideOf(each) === undefined).length +
    plan.rows.filter((each) => isKept(each) === undefined).length;

  function chooseAll(side: JoinSide) {
    setSides(new Map(plan.fields.map((field) => [field, side])));
    setRows(new Map(plan.rows.map((row) => [row, row.side === side])));
  }
  function choose(choice: FieldChoice | RowChoice, value: JoinSide | boolean) {
    if ('row' in choice) setRows(new Map(rows).set(choice, value === true));
    else setSides(new Map(sides).set(choice, value ? 1 : 0));
  }
  function join() {
    const context = finalSide === undefined ? applyJoin(plan, sideOf, isKept) : plan.pair[finalSide];
    const name = recordName(context);
    if (isOneMethod) decide(joinRecords([first, second, ...copies], context), `已合并为一条：${name}`, onClose);
    else decide(joinSubjects([first, second], context.subject), `已归为一个单位：${context.subject.name}`, onClose);
  }

  const hasChoices = plan.fields.length + plan.rows.length > 0;
  return (
    <>
      <p>
        {isOneMethod ? '合并后只保留一条记录，其余的进回收站。' : '两条记录都保留，印在同一份核算表上。'}
        {finalSide !== undefined && `${NAMES[finalSide]}已定稿，只能整条保留；要改用另一条的数，请先打开它，撤销定稿。`}
        {!hasChoices && '两边填写的内容没有不同。'}
      </p>
      {hasChoices && (
        <div className="join-scroll">
          <JoinTable
            plan={plan}
            headers={[columnHeader(first, 0), columnHeader(second, 1)]}
            sideOf={sideOf}
            isKept={isKept}
            onChoose={finalSide === undefined ? choose : undefined}
          />
        </div>
      )}
      <div className="button-row join-actions">
        {hasChoices && finalSide === undefined && (
          <div className="button-row">
            <Button onClick={() => chooseAll(0)}>全选{NAMES[0]}</Button>
            <Button onClick={() => chooseAll(1)}>全选{NAMES[1]}</Button>
          </div>
        )}
        <output className="muted">{openCount > 0 && `还有 ${openCount} 处要选`}</output>
        <Button onClick={onClose}>取消</Button>
        <Button variant="primary" disabled={openCount > 0} onClick={join}>
          {isOneMethod ? '合并为一条' : '归为一个单位'}
        </Button>
      </div>
    </>
  );
}

interface Props {
  /** The two records to compare, followed by any equal copies of them. */
  readonly entries: readonly LedgerEntry[];
  readonly onClose: () => void;
}

export function JoinDialog({ entries, onClose }: Props) {
  const [loaded, setLoaded] = useState<Loaded>();
  // Read once, and not watched: the join is rejected if the records change after the user compared them.
  useEffect(() => {
    void Promise.all(entries.map(({ record }) => loadOutline(record.id))).then(([first, second, ...copies]) => {
      if (first && second) setLoaded({ first, second, copies: copies.flatMap((each) => each ?? []) });
    });
  }, [entries]);
  return (
    <Dialog title={`对照并合并：${entries[0]?.record.name}`} width={920} style={{ top: 40 }} onClose={onClose}>
      {loaded && <JoinForm {...loaded} onClose={onClose} />}
    </Dialog>
  );
}
