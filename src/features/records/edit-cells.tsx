import { createContext, type ReactNode, use, useCallback, useMemo } from 'react';
import { createSummary, listedName, type Summary } from '../../engine/aggregate';
import {
  formEntriesOf,
  formScope,
  isList,
  type LeafEntry,
  leavesOf,
  type Path,
  textOf,
  ValidationError,
} from '../../engine/calc';
import { findMethod } from '../../engine/methods';
import {
  asksForField,
  asFinalised,
  type RecordContext,
  resolve,
  type SubjectField,
  writeErrorMessage,
} from '../../engine/records';
import { parseRegion } from '../../engine/reference';
import { cellText, editCell } from '../../storage/records/edit-cell';
import { loadOutline, type LoadedRecord, tryAssess } from '../../storage/records/load';
import { Select } from '../../ui/controls/select';
import { RegionInput } from '../../ui/controls/suggest-input';
import { useStored } from '../../ui/data/use-stored';
import { useFeedback } from '../../ui/use-feedback';
import { useListState } from './list-context';
import { type SaveCell, useCellDraft } from './use-cell-draft';

interface EditedRecord {
  readonly context: RecordContext;
  /** The inputs that apply, by their names. */
  readonly leaves: ReadonlyMap<string, LeafEntry>;
}

const EditedRecordContext = createContext<EditedRecord | undefined>(undefined);

/** A record's summary as of its last edit. A large project's listing catches up only a second later. */
function latestSummary(listed: Summary, stored: LoadedRecord | undefined): Summary {
  if (!stored || stored.updatedAt <= listed.updatedAt || stored.context.record.hourly) return listed;
  const assessment = tryAssess(stored);
  return assessment && !assessment.links ? createSummary(stored, assessment) : listed;
}

interface RowProps {
  readonly record: Summary;
  readonly children: (record: Summary) => ReactNode;
}

/** Loads the record for its row's cells, since a summary holds too little to edit. */
export function EditedRow({ record, children }: RowProps) {
  const { id } = record;
  const { packs } = useListState();
  const stored = useStored(useCallback(() => loadOutline(id), [id]));
  const row = useMemo(() => {
    if (!stored) return undefined;
    const context = asFinalised(stored.context);
    const fields = findMethod(context.record.method)?.fields ?? {};
    const leaves = leavesOf(formEntriesOf(formScope(fields, resolve(context).input, packs)));
    return { context, leaves: new Map(leaves.map((leaf) => [leaf.name, leaf])) };
  }, [stored, packs]);
  const fresh = useMemo(() => latestSummary(record, stored), [record, stored]);
  return <EditedRecordContext value={row}>{children(fresh)}</EditedRecordContext>;
}

function useSave(record: Summary, path: Path, toValue = (text: string): unknown => text): SaveCell {
  const { keepVisible, packs } = useListState();
  const { showError } = useFeedback();
  return async (text, original) => {
    keepVisible(record.id);
    try {
      const rejection = await editCell(record.id, { path, value: toValue(text) }, original, packs);
      if (rejection) showError(`“${listedName(record)}”：${rejection.message}`);
      return rejection ? 'rejected' : 'saved';
    } catch (error) {
      showError(`“${listedName(record)}”：${writeErrorMessage(error)}`);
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

const UNSAVED = { level: 'error', message: '尚未保存，汇总用的仍是原来的内容。按回车重试，按 Esc 放弃。' };

/** Labels the cell, and marks it if saving failed, or if a finding or an anomaly concerns it or its group. */
function useCellAttributes({ record, title, path }: CellProps, hasFailed = false) {
  const name = path.join('.');
  const concernsCell = (each: { readonly path?: string }) => each.path === name || name.startsWith(`${each.path}.`);
  const finding = hasFailed ? UNSAVED : record.findings.find(concernsCell);
  const anomaly = useListState().remarks.anomalies.get(record.id)?.find(concernsCell);
  const level = finding?.level ?? (anomaly && 'warning');
  return {
    className: `cell-input ${record.fingerprint ? 'cell-final' : ''} ${level ? `cell-${level}` : ''}`,
    title: finding?.message ?? anomaly?.describe() ?? (record.fingerprint && '已定稿，不能修改。'),
    'aria-label': `${listedName(record)}的${title}`,
    'aria-invalid': level === 'error',
  };
}

function TextCell(props: CellProps & { readonly placeholder?: string }) {
  const draft = useCellDraft(cellKey(props), props.stored, useSave(props.record, props.path));
  return (
    <input
      {...useCellAttributes(props, draft.hasFailed)}
      autoComplete="off"
      placeholder={props.placeholder}
      value={draft.value}
      onChange={({ target }) => draft.type(target.value)}
      onFocus={({ target }) => target.select()}
      onBlur={draft.commit}
      onKeyDown={draft.onKeyDown}
    />
  );
}

function RegionCell(props: CellProps) {
  const save = useSave(props.record, props.path);
  const { showError } = useFeedback();
  // A partial name, typed as a search, must not replace the region.
  const draft = useCellDraft(cellKey(props), props.stored, async (text, original) => {
    const region = parseRegion(text.trim());
    if (!(region instanceof ValidationError))
      return region.code === original ? 'rejected' : save(region.code, original);
    showError(`“${listedName(props.record)}”的所在地区未改动：${region.message}`);
    return 'rejected';
  });
  const { title, 'aria-label': label, 'aria-invalid': isInvalid } = useCellAttributes(props, draft.hasFailed);
  const id = `region-${props.record.id}`;
  return (
    // oxlint-disable-next-line jsx-a11y/no-static-element-interactions -- it only handles events that bubble from the input
    <span
      className="cell-region"
      title={title}
      onBlur={draft.commit}
      onKeyDown={draft.onKeyDown}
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
      {...useCellAttributes(props)}
      options={options.map(({ value }) => value)}
      value={picked[0] ?? ''}
      onChange={(value) => void save(value, props.stored)}
    >
      {picked.length === 0 && <option value="">{display}</option>}
    </Select>
  );
}

export function SubjectCell({ name, ...props }: Pick<CellProps, 'record' | 'title'> & { readonly name: SubjectField }) {
  const row = use(EditedRecordContext);
  if (!row || !asksForField(row.context.subject, row.context.record, name))
    return <span className="cell-still">{name === 'name' && props.record.name}</span>;
  const Cell = name === 'region' ? RegionCell : TextCell;
  return <Cell {...props} path={['@subject', name]} stored={textOf(row.context.subject[name])} />;
}

interface InputProps extends Pick<CellProps, 'record' | 'title'> {
  readonly name: string;
  /** Set where the unit differs from row to row. */
  readonly hasUnit?: boolean;
}

export function InputCell({ name, hasUnit, ...props }: InputProps) {
  const row = use(EditedRecordContext);
  if (!row) return null;
  const { stages } = row.context.record.input;
  const isMultiStage = name.startsWith('stages.') && isList(stages) && stages.length > 1;
  const leaf = row.leaves.get(name);
  if (isMultiStage || !leaf) {
    const [text, title] = isMultiStage
      ? ['多个环节', '有几个核算环节，请打开记录修改。']
      : ['—', '该记录无须填写该项。'];
    return (
      <span className="cell-still muted" title={title}>
        {text}
      </span>
    );
  }
  const cell = { ...props, path: leaf.path, stored: cellText(leaf.stored) };
  if (leaf.field.kind === 'choice' || leaf.field.kind === 'flag') return <ChoiceCell {...cell} leaf={leaf} />;
  return (
    <span className="cell-amount">
      <TextCell {...cell} placeholder={cell.stored ? undefined : leaf.display} />
      {hasUnit && <span className="muted">{leaf.unit}</span>}
    </span>
  );
}
