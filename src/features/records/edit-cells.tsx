import { createContext, type KeyboardEvent, type ReactNode, use, useCallback, useMemo } from 'react';
import { listedName, type Summary, summaryOf } from '../../engine/aggregate/summary';
import type { Path } from '../../engine/calc/finding';
import { formEntriesOf, type LeafEntry, leavesOf } from '../../engine/calc/inputs/entries';
import { formScope } from '../../engine/calc/inputs/scope';
import { isList, textOf } from '../../engine/calc/raw';
import { ValidationError } from '../../engine/calc/text';
import { findMethod } from '../../engine/methods';
import type { RecordContext, SubjectField } from '../../engine/records/entities';
import { asFinalised } from '../../engine/records/final-thaw';
import { resolve } from '../../engine/records/resolve';
import { writeFault } from '../../engine/records/write-fault';
import { parseRegion } from '../../engine/reference/regions';
import { loadOutline, type Stored, tryAssess } from '../../storage/records/dossiers';
import { cellText, editCell } from '../../storage/records/edit-cell';
import { Select } from '../../ui/controls/select';
import { RegionInput } from '../../ui/controls/suggest-input';
import { useStored } from '../../ui/data/use-stored';
import { useFeedback } from '../../ui/use-feedback';
import { useList } from './list-context';
import type { Save } from './unsaved-cells';
import { useCellDraft } from './use-cell-draft';

interface Row {
  readonly dossier: RecordContext;
  /** The inputs that apply, by their names. */
  readonly leaves: ReadonlyMap<string, LeafEntry>;
}

const RowContext = createContext<Row | undefined>(undefined);

/** A record's summary as of its last edit, which a large project's listing brings only a second later. */
function freshened(listed: Summary, stored: Stored | undefined): Summary {
  if (!stored || stored.updatedAt <= listed.updatedAt || stored.dossier.record.hourly) return listed;
  const assessment = tryAssess(stored);
  return assessment && !assessment.links ? summaryOf(stored, assessment) : listed;
}

export interface RowProps {
  readonly record: Summary;
  readonly children: (record: Summary) => ReactNode;
}

/** Reads the record for its row's cells. A summary holds too little to edit. */
export function EditedRow({ record, children }: RowProps) {
  const { id } = record;
  const { packs } = useList();
  const stored = useStored(useCallback(() => loadOutline(id), [id]));
  const row = useMemo(() => {
    if (!stored) return undefined;
    const dossier = asFinalised(stored.dossier);
    const fields = findMethod(dossier.record.method)?.fields ?? {};
    const leaves = leavesOf(formEntriesOf(formScope(fields, resolve(dossier).input, packs)));
    return { dossier, leaves: new Map(leaves.map((leaf) => [leaf.name, leaf])) };
  }, [stored, packs]);
  const fresh = useMemo(() => freshened(record, stored), [record, stored]);
  return <RowContext value={row}>{children(fresh)}</RowContext>;
}

function useSave(record: Summary, path: Path, valueOf = (text: string): unknown => text): Save {
  const { keep, packs } = useList();
  const { refuse } = useFeedback();
  return async (text, was) => {
    keep(record.id);
    try {
      const refusal = await editCell(record.id, { path, value: valueOf(text) }, was, packs);
      if (refusal) refuse(`“${listedName(record)}”：${refusal.message}`);
      return refusal ? 'refused' : 'saved';
    } catch (error) {
      refuse(`“${listedName(record)}”：${writeFault(error)}`);
      return 'failed';
    }
  };
}

interface CellProps {
  readonly record: Summary;
  readonly title: string;
  readonly path: Path;
  readonly stored: string;
}

const cellKey = ({ record, path }: CellProps): string => `${record.id} ${path.join('.')}`;

const UNSAVED = { level: 'error', message: '还没有保存，汇总用的仍是原来的内容。按回车重试，按 Esc 放弃。' };

/** Names the cell, and marks it if it could not be saved, or a finding or a doubt is about it or its group. */
function useMarks({ record, title, path }: CellProps, hasFailed = false) {
  const name = path.join('.');
  const isAbout = (each: { readonly path?: string }) => each.path === name || name.startsWith(`${each.path}.`);
  const finding = hasFailed ? UNSAVED : record.findings.find(isAbout);
  const doubt = useList().remarks.doubts.get(record.id)?.find(isAbout);
  const level = finding?.level ?? (doubt && 'warning');
  return {
    className: `cell-input ${record.fingerprint ? 'cell-final' : ''} ${level ? `cell-${level}` : ''}`,
    title: finding?.message ?? doubt?.describe() ?? (record.fingerprint && '已定稿，不能修改。'),
    'aria-label': `${listedName(record)}的${title}`,
    'aria-invalid': level === 'error',
  };
}

function keysOf({ commit, cancel }: ReturnType<typeof useCellDraft>) {
  return ({ key, nativeEvent }: KeyboardEvent) => {
    if (nativeEvent.isComposing) return;
    if (key === 'Enter') commit();
    if (key === 'Escape') cancel();
  };
}

function TextCell(props: CellProps & { readonly placeholder?: string }) {
  const draft = useCellDraft(cellKey(props), props.stored, useSave(props.record, props.path));
  return (
    <input
      {...useMarks(props, draft.hasFailed)}
      autoComplete="off"
      placeholder={props.placeholder}
      value={draft.value}
      onChange={({ target }) => draft.type(target.value)}
      onFocus={({ target }) => target.select()}
      onBlur={draft.commit}
      onKeyDown={keysOf(draft)}
    />
  );
}

function RegionCell(props: CellProps) {
  const save = useSave(props.record, props.path);
  const { refuse } = useFeedback();
  // Half a name, typed to search by, must not take the place of a region.
  const draft = useCellDraft(cellKey(props), props.stored, async (text, was) => {
    const region = parseRegion(text.trim());
    if (!(region instanceof ValidationError)) return region.code === was ? 'refused' : save(region.code, was);
    refuse(`“${listedName(props.record)}”的所在地区没有改动：${region.message}`);
    return 'refused';
  });
  const { title, 'aria-label': label, 'aria-invalid': isInvalid } = useMarks(props, draft.hasFailed);
  const id = `region-${props.record.id}`;
  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- it only hears the input in it
    <span
      className="cell-region"
      title={title}
      onBlur={draft.commit}
      onKeyDown={keysOf(draft)}
      onKeyDownCapture={({ key }) => key === 'Escape' && draft.cancel()}
    >
      <label htmlFor={id}>{label}</label>
      <RegionInput
        id={id}
        value={draft.value}
        status={isInvalid ? 'error' : undefined}
        aria-invalid={isInvalid}
        onChange={draft.type}
      />
    </span>
  );
}

function ChoiceCell({ leaf, ...props }: CellProps & { readonly leaf: LeafEntry }) {
  const { field, options, picked, display } = leaf;
  const save = useSave(props.record, props.path, (text) => (field.kind === 'flag' ? text === '是' : text));
  return (
    <Select
      {...useMarks(props)}
      options={options.map(({ value }) => value)}
      value={picked[0] ?? ''}
      onChange={(value) => void save(value, props.stored)}
    >
      {picked.length === 0 && <option value="">{display}</option>}
    </Select>
  );
}

export function UnitCell({ name, ...props }: Pick<CellProps, 'record' | 'title'> & { readonly name: SubjectField }) {
  const row = use(RowContext);
  if (!row) return <span className="cell-still">{name === 'name' && props.record.name}</span>;
  const Cell = name === 'region' ? RegionCell : TextCell;
  return <Cell {...props} path={['@subject', name]} stored={textOf(row.dossier.subject[name])} />;
}

interface InputProps extends Pick<CellProps, 'record' | 'title'> {
  readonly name: string;
  /** Set where the unit differs from row to row. */
  readonly hasUnit?: boolean;
}

export function InputCell({ name, hasUnit, ...props }: InputProps) {
  const row = use(RowContext);
  if (!row) return null;
  const { stages } = row.dossier.record.input;
  if (name.startsWith('stages.') && isList(stages) && stages.length > 1) {
    return (
      <span className="cell-still muted" title="有几个核算环节，请打开记录修改。">
        多个环节
      </span>
    );
  }
  const leaf = row.leaves.get(name);
  if (!leaf)
    return (
      <span className="cell-still muted" title="这条记录不用填这一项。">
        —
      </span>
    );
  const cell = { ...props, path: leaf.path, stored: cellText(leaf.stored) };
  if (leaf.field.kind === 'choice' || leaf.field.kind === 'flag') return <ChoiceCell {...cell} leaf={leaf} />;
  return (
    <span className="cell-amount">
      <TextCell {...cell} placeholder={cell.stored ? undefined : leaf.display} />
      {hasUnit && <span className="muted">{leaf.unit}</span>}
    </span>
  );
}
