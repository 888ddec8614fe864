import { useId } from 'react';
import type { Choice, Piece } from '../../storage/sync/backup/pieces';
import { TableHead } from '../../ui/controls/table-head';

interface Props {
  readonly pieces: readonly Piece[];
  readonly headers: Readonly<Record<Choice, string>>;
  readonly choiceOf: (piece: Piece) => Choice | undefined;
  readonly onChoose: (piece: Piece, choice: Choice) => void;
}

/** Two versions side by side, with a choice between them for each field or group of fields. */
export function PiecesTable({ pieces, headers, choiceOf, onChoose }: Props) {
  const id = useId();
  return (
    <table className="table differences pieces" aria-label="不同之处">
      <TableHead headers={['项目', headers.shown, headers.rival]} />
      {pieces.map((piece, group) => (
        <tbody key={group}>
          {piece.differences.map(({ label, before, after }, index) => (
            <tr key={index}>
              <th scope="row">{label}</th>
              {(['shown', 'rival'] as const).map((side) => {
                const text = (side === 'shown' ? before : after) || '（空）';
                const control = `${id}-${group}-${side}`;
                return (
                  <td key={side} className={choiceOf(piece) === side ? 'is-chosen' : undefined}>
                    {index === 0 && (
                      <input
                        id={control}
                        type="radio"
                        name={`${id}-${group}`}
                        aria-label={`${label}：${text}，${headers[side]}`}
                        checked={choiceOf(piece) === side}
                        onChange={() => onChoose(piece, side)}
                      />
                    )}
                    <label htmlFor={control}>
                      {text} {index === 0 && piece.changedBy === side && <span className="tag">只有这边改过</span>}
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
