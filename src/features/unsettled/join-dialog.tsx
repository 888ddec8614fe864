import { useEffect, useMemo, useState } from 'react';
import type { Entry } from '../../engine/aggregate/entry';
import { recordName } from '../../engine/records/entities';
import { type FieldChoice, joined, planJoin, type RowChoice, type Side } from '../../engine/records/join';
import { loadOutline, type Stored } from '../../storage/records/dossiers';
import { joinRecords, joinUnits } from '../../storage/records/join';
import { Button } from '../../ui/controls/button';
import { Dialog } from '../../ui/controls/dialog';
import { type Chosen, JoinTable } from './join-table';
import { useDecide } from './use-decide';

const NAMES = ['记录一', '记录二'] as const;

const headerOf = ({ dossier: { record } }: Stored, side: Side): string =>
  NAMES[side] +
  (record.final ? '（已定稿）' : record.source ? `（${record.source.file} 第 ${record.source.row} 行）` : '');

const wholly = (side: Side): Chosen => ({ sideOf: () => side, isKept: (row) => row.side === side });

interface Loaded {
  readonly first: Stored;
  readonly second: Stored;
  readonly copies: readonly Stored[];
}

function Choices({ first, second, copies, onClose }: Loaded & { readonly onClose: () => void }) {
  const decide = useDecide();
  const plan = useMemo(() => planJoin([first.dossier, second.dossier]), [first, second]);
  const [sides, setSides] = useState<ReadonlyMap<FieldChoice, Side>>(new Map());
  const [rows, setRows] = useState<ReadonlyMap<RowChoice, boolean>>(new Map());
  const isOneMethod = first.dossier.record.method === second.dossier.record.method;
  const [isFirstFinal, isSecondFinal] = [first, second].map(
    ({ dossier }) => isOneMethod && dossier.record.final !== undefined,
  );
  const fixed = isFirstFinal ? 0 : isSecondFinal ? 1 : undefined;
  const { sideOf, isKept }: Chosen =
    fixed === undefined
      ? { sideOf: (field) => sides.get(field) ?? field.usual, isKept: (row) => rows.get(row) ?? row.usual }
      : wholly(fixed);
  const open =
    plan.fields.filter((each) => sideOf(each) === undefined).length +
    plan.rows.filter((each) => isKept(each) === undefined).length;

  function chooseAll(side: Side) {
    setSides(new Map(plan.fields.map((field) => [field, side])));
    setRows(new Map(plan.rows.map((row) => [row, row.side === side])));
  }
  function choose(choice: FieldChoice | RowChoice, value: Side | boolean) {
    if ('row' in choice) setRows(new Map(rows).set(choice, value === true));
    else setSides(new Map(sides).set(choice, value ? 1 : 0));
  }
  function join() {
    const dossier = fixed === undefined ? joined(plan, sideOf, isKept) : plan.pair[fixed];
    const name = recordName(dossier);
    if (isOneMethod) decide(joinRecords([first, second, ...copies], dossier), `已合并为一条：${name}`, onClose);
    else decide(joinUnits([first, second], dossier.subject), `已归为一个单位：${dossier.subject.name}`, onClose);
  }

  const hasChoices = plan.fields.length + plan.rows.length > 0;
  return (
    <>
      <p>
        {isOneMethod ? '合并后只留一条记录，其余的进回收站。' : '两条记录都保留，印在同一份核算表上。'}
        {fixed !== undefined && `${NAMES[fixed]}已定稿，只能整条保留；要改用另一条的数，请先打开它，撤销定稿。`}
        {!hasChoices && '两边填写的内容没有不同。'}
      </p>
      {hasChoices && (
        <div className="join-scroll">
          <JoinTable
            plan={plan}
            headers={[headerOf(first, 0), headerOf(second, 1)]}
            sideOf={sideOf}
            isKept={isKept}
            onChoose={fixed === undefined ? choose : undefined}
          />
        </div>
      )}
      <div className="button-row join-actions">
        {hasChoices && fixed === undefined && (
          <div className="button-row">
            <Button onClick={() => chooseAll(0)}>全选{NAMES[0]}</Button>
            <Button onClick={() => chooseAll(1)}>全选{NAMES[1]}</Button>
          </div>
        )}
        <output className="muted">{open > 0 && `还有 ${open} 处要选`}</output>
        <Button onClick={onClose}>取消</Button>
        <Button variant="primary" disabled={open > 0} onClick={join}>
          {isOneMethod ? '合并为一条' : '归为一个单位'}
        </Button>
      </div>
    </>
  );
}

interface Props {
  /** The two to compare, and then any that are equal to one of them. */
  readonly entries: readonly Entry[];
  readonly onClose: () => void;
}

export function JoinDialog({ entries, onClose }: Props) {
  const [loaded, setLoaded] = useState<Loaded>();
  // It is read once: the join is refused if what the user compared has changed.
  useEffect(() => {
    void Promise.all(entries.map(({ record }) => loadOutline(record.id))).then(([first, second, ...copies]) => {
      if (first && second) setLoaded({ first, second, copies: copies.flatMap((each) => each ?? []) });
    });
  }, [entries]);
  return (
    <Dialog
      title={`对照并合并：${entries[0]?.record.name}`}
      width={920}

      style={{ top: 40 }}
      onClose={onClose}
    >
      {loaded && <Choices {...loaded} onClose={onClose} />}
    </Dialog>
  );
}
