import { useId } from 'react';
import type { ConflictSide, FieldGroup } from '../../storage/sync/backup/field-groups';
import { TableHead } from '../../ui/controls/table-head';

interface Props {
  readonly groups: readonly FieldGroup[];
  readonly headers: Readonly<Record<ConflictSide, string>>;
  readonly choiceOf: (group: FieldGroup) => ConflictSide | undefined;
  readonly onChoose: (group: FieldGroup, choice: ConflictSide) => void;
}

/** Two versions side by side, with a choice between them for each field or group of fields. */
export function FieldGroupsTable({ groups, headers, choiceOf, onChoose }: Props) {
  const id = useId();
  return (
    <table className="table differences pieces" aria-label="不同之处">
      <TableHead headers={['项目', headers.shown, headers.rival]} />
      {groups.map((group, groupIndex) => (
        <tbody key={groupIndex}>
          {group.differences.map(({ label, before, after }, index) => (
            <tr key={index}>
              <th scope="row">{label}</th>
              {(['shown', 'rival'] as const).map((side) => {
                const text = (side === 'shown' ? before : after) || '（空）';
                const control = `${id}-${groupIndex}-${side}`;
                return (
                  <td key={side} className={choiceOf(group) === side ? 'is-chosen' : undefined}>
                    {index === 0 && (
                      <input
                        id={control}
                        type="radio"
                        name={`${id}-${groupIndex}`}
                        aria-label={`${label}：${text}，${headers[side]}`}
                        checked={choiceOf(group) === side}
                        onChange={() => onChoose(group, side)}
                      />
                    )}
                    <label htmlFor={control}>
                      {text} {index === 0 && group.changedBy === side && <span className="tag">仅此方有修改</span>}
                    </label>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      ))}
    </table>
  );
}
