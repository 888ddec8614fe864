import { useId } from 'react';
import type { FieldChoice, JoinPlan, RowChoice, Side } from '../../engine/records/join';
import { TableHead } from '../../ui/controls/table-head';
import '../../ui/controls/differences-table.css';

export interface Chosen {
  readonly sideOf: (field: FieldChoice) => Side | undefined;
  readonly isKept: (row: RowChoice) => boolean | undefined;
}

interface Props extends Chosen {
  readonly plan: JoinPlan;
  readonly headers: readonly [string, string];
  /** Without it, the choice is fixed. */
  readonly onChoose?: (choice: FieldChoice | RowChoice, value: Side | boolean) => void;
}

const SIDES = [0, 1] as const;

/** Two records side by side, with a choice for each field that differs and for each row that only one has. */
export function JoinTable({ plan, headers, sideOf, isKept, onChoose }: Props) {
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
                      {row.contents.map(({ label, after }, at) => (
                        <li key={at}>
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
