import { memo, useId } from 'react';
import { type LeafEntry, textOf } from '../../../engine/calc';
import { Cell } from '../form/cell';
import { Control } from '../form/controls';
import { EarlierAnswerNote } from '../form/earlier-answer';
import { entrySignature } from '../form/field';
import { findingStatus, useFindingsByPath } from '../form/shown-findings';
import { isAsked, isDecided, keyOf } from './stage-model';

type Status = ReturnType<typeof findingStatus>;

/** Entries are new objects at each keystroke. */
const isSame = <P extends { readonly entry: LeafEntry }>(a: P, b: P): boolean =>
  (a.entry === b.entry || entrySignature(a.entry) === entrySignature(b.entry)) &&
  JSON.stringify({ ...a, entry: 0 }) === JSON.stringify({ ...b, entry: 0 });

interface CellProps {
  readonly entry: LeafEntry;
  /** The row's name, and the column's. */
  readonly row: string;
  readonly column: string;
  readonly label: string;
  readonly isSkipped?: boolean;
  readonly placeholder?: string;
  readonly suffix?: string;
}

/** The id of the suggestions that a column's cells share. */
export const suggestionsId = (column: string): string => `factory-${column}`;

/** The columns that widen to show a typed figure whole. */
const FIGURES = ['coefficient', 'amount', 'collection', 'efficiency'];

const MemoCell = memo(function MemoCell(props: CellProps & { readonly status: Status }) {
  const { entry, row, column, label, isSkipped, placeholder, suffix, status } = props;
  const hasList = entry.field.kind === 'text' && (entry.options.length > 0 || column === 'outlet');
  const list = hasList ? suggestionsId(column) : undefined;
  return (
    <td
      className={`factory-input factory-${column}${status ? ` grid-${status}` : ''}`}
      title={entry.display}
      data-field={entry.name}
      data-row={row}
      data-column={column}
      data-skip={isSkipped || undefined}
    >
      <span>
        <span data-figure={FIGURES.includes(column) ? textOf(entry.stored) : undefined}>
          <Cell entry={entry} label={label} list={list} status={status} placeholder={placeholder} />
        </span>
        {suffix && <small>{suffix}</small>}
      </span>
    </td>
  );
}, isSame);

/** A field as one of the grid's cells. */
export function InputCell(props: CellProps) {
  return <MemoCell {...props} status={findingStatus(useFindingsByPath()(props.entry.name))} />;
}

/** Beyond this many options, a list that can be searched is quicker. */
const MAX_LISTED = 12;

/** What the blank option of a stage's table is called. */
const NO_TABLE = '不用';

interface InlineProps {
  readonly entry: LeafEntry;
  readonly isSkipped: boolean;
  readonly status: Status;
}

const InlineField = memo(function InlineField({ entry, isSkipped, status }: InlineProps) {
  const id = useId();
  const { name, label, field, options, optional } = entry;
  if (isDecided(entry) && !optional) {
    return (
      <div className="inline-field" data-field={name} data-skip>
        <span className="muted">{label}</span>
        {entry.display}
        <EarlierAnswerNote entry={entry} />
      </div>
    );
  }
  const isListed = field.kind === 'flag' || (field.kind === 'choice' && options.length <= MAX_LISTED);
  return (
    <div className={`inline-field inline-${keyOf(entry)}`} data-field={name} data-skip={isSkipped || undefined}>
      <label id={`${id}-label`} htmlFor={isListed ? undefined : id}>
        {label}
      </label>
      {isListed ? (
        <Cell
          entry={entry}
          label={label}
          status={status}
          placeholder="请选择"
          blank={optional ? NO_TABLE : undefined}
        />
      ) : (
        <>
          <Control entry={entry} id={id} status={status} />
          <EarlierAnswerNote entry={entry} />
        </>
      )}
    </div>
  );
}, isSame);

interface StripProps {
  readonly entries: readonly LeafEntry[];
  /** Whether Enter stops at a field, if not at all that are asked. */
  readonly stopsAt?: (entry: LeafEntry) => boolean;
}

/** Fields side by side, each with its label. One that waits for an earlier answer is left out. */
export function InlineFields({ entries, stopsAt = isAsked }: StripProps) {
  const getFindings = useFindingsByPath();
  return entries
    .filter(({ field, options }) => field.kind !== 'choice' || options.length > 0)
    .map((entry) => (
      <InlineField
        key={entry.name}
        entry={entry}
        isSkipped={!stopsAt(entry)}
        status={findingStatus(getFindings(entry.name))}
      />
    ));
}
