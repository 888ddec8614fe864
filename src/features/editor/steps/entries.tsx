import { PlusOutlined } from '@ant-design/icons';
import { Fragment, type ReactNode } from 'react';
import { formatWithUnit, type FormEntry, type GroupEntry, type ListEntry } from '../../../engine/calc';
import { isFuelTotal, UNIT_FUELS } from '../../../engine/methods';
import { useActions, useOpenRecord } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Findings } from '../../../ui/controls/findings';
import { createGridModel } from '../../../ui/grid-model';
import { QuestionField } from '../form/field';
import { focusAfterEdit } from '../form/keyboard';
import { useFindingsByPath } from '../form/shown-findings';
import { useFollowingOutlets } from '../form/use-outlets';
import { useRows } from '../form/use-rows';
import { Grid } from '../grid/grid';
import { Herds } from '../grid/herds';
import { HourlyFile } from '../hourly/file';
import { PackFill } from './pack-tools';
import { UnitFuel } from './unit-fuel';

interface Props<E> {
  readonly entry: E;
  /** The current step. Undefined on the one-page form. */
  readonly step: string | undefined;
}

function Box({ entry, children }: { readonly entry: GroupEntry | ListEntry; readonly children: ReactNode }) {
  const { work } = useOpenRecord().assessment;
  const getFindings = useFindingsByPath();
  // Only a group has a total. Asking for one indexes every line, which is slow beside a long grid.
  const total = entry.kind === 'group' ? work.named.get(`${entry.name}.total`) : undefined;
  return (
    <fieldset className="box" data-group={entry.name}>
      <legend>
        {entry.label}
        {entry.optional && <small className="muted">选填</small>}
        {total?.value && <span className="box-total muted">合计 {formatWithUnit(total)}</span>}
      </legend>
      {entry.help && <p className="help">{entry.help}</p>}
      {children}
      <Findings findings={getFindings(entry.name)} />
    </fieldset>
  );
}

/** A row's fields, without the help that an earlier row gives. */
function withNewHelp(rows: ListEntry['rows'], index: number): FormEntry[] {
  const given = new Set(rows.slice(0, index).flatMap((row) => row.map(({ help }) => help)));
  return (rows[index] ?? []).map((entry) =>
    entry.help && given.has(entry.help) ? { ...entry, help: undefined } : entry,
  );
}

function Cards({ entry, step }: Props<ListEntry>) {
  const { add, remove } = useRows(entry);
  const getFindings = useFindingsByPath();
  const { rowLabel } = entry.field;
  const canEdit = step === undefined || step === entry.step;
  const addButton = canEdit && (
    <div className="adder">
      <Button size="small" onClick={add}>
        <PlusOutlined aria-hidden /> 添加{rowLabel}
      </Button>
      <p className="help">{entry.help}</p>
    </div>
  );
  // The only row of a list that must have one needs no frame: most records never get a second.
  const isBare = entry.rows.length === 1 && !entry.optional;
  return (
    <div data-group={entry.name}>
      {entry.rows.map((row, index) => (
        <fieldset className={isBare ? 'bare' : 'row-card'} key={index} hidden={row.length === 0}>
          {!isBare && (
            <legend>
              {entry.titleOf(index)}
              {canEdit && (
                <Button
                  variant="link"
                  aria-label={`删除${entry.titleOf(index)}`}
                  onClick={() => {
                    remove(index);
                    focusAfterEdit(`${entry.name}.${index}`);
                  }}
                >
                  删除
                </Button>
              )}
            </legend>
          )}
          <div className="row-fields">
            <Entries entries={withNewHelp(entry.rows, index)} step={step} />
          </div>
          <Findings findings={getFindings(`${entry.name}.${index}`)} />
        </fieldset>
      ))}
      {addButton}
      <Findings findings={getFindings(entry.name)} />
    </div>
  );
}

function ListedRows({ entry: { field, path, rows } }: { readonly entry: ListEntry }) {
  const { apply } = useActions();
  const value = field.listedRows;
  if (!value || rows.length > 0) return null;
  return (
    <p data-skip>
      <Button size="small" onClick={() => apply([{ path, value }], `已添加 ${value.length} 行`)}>
        添加手册所列的 {value.length} 项{field.rowLabel}
      </Button>
    </p>
  );
}

function List({ entry, step }: Props<ListEntry>) {
  const { remove } = useRows(entry);
  if (entry.field.layout === 'herds')
    return <Herds name={entry.name} step={step} tools={!step && <PackFill entries={[entry]} />} />;
  const isFile = entry.field.layout === 'file';
  const grid = createGridModel(entry);
  if (!isFile && !grid) return <Cards entry={entry} step={step} />;
  return (
    <Box entry={entry}>
      <ListedRows entry={entry} />
      {grid ? <Grid grid={grid} entry={entry} onRemove={remove} /> : <HourlyFile />}
    </Box>
  );
}

function Group({ entry, step }: Props<GroupEntry>) {
  const grid = createGridModel(entry);
  return (
    <Box entry={entry}>
      {grid ? <Grid grid={grid} entry={entry} /> : <Entries entries={entry.entries} step={step} />}
    </Box>
  );
}

/** The form for any entries, from their descriptions alone. */
export function Entries({ entries, step }: { readonly entries: readonly FormEntry[]; readonly step?: string }) {
  const getFindings = useFindingsByPath();
  const isFollowing = useFollowingOutlets();
  return entries.map((entry) => {
    if (isFuelTotal(entry) && entry.kind === 'leaf')
      return (
        <Fragment key={entry.name}>
          <QuestionField entry={entry} findings={getFindings(entry.name)} isSkipped />
          {entry.name === UNIT_FUELS.gas.input && <UnitFuel />}
        </Fragment>
      );
    if (entry.kind === 'leaf')
      return (
        <QuestionField
          key={entry.name}
          entry={entry}
          findings={getFindings(entry.name)}
          isSkipped={isFollowing(entry)}
        />
      );
    if (entry.kind === 'list') return <List key={entry.name} entry={entry} step={step} />;
    return <Group key={entry.name} entry={entry} step={step} />;
  });
}
