import { useRef } from 'react';
import { groupBy, hasContent, leavesOf, type ListEntry, textOf } from '../../../engine/calc';
import { copyOfStage } from '../../../engine/methods';
import { useActions, useIsReadOnly, useOpenRecord } from '../../../ui/contexts';
import { Findings } from '../../../ui/controls/findings';
import { onArrow } from '../form/arrows';
import { focusAfterEdit } from '../form/keyboard';
import { useFindingsByPath } from '../form/shown-findings';
import { useOutletOptions } from '../form/use-outlets';
import { useRows } from '../form/use-rows';
import { GridHead } from './columns';
import { suggestionsId } from './fields';
import { Stage } from './stage';
import { createStageModel, keyOf, type StageModel } from './stage-model';
import { useRowsPaste } from './use-rows-paste';
import './factory.css';
import './inline-fields.css';

/** What the cells of each column suggest. The units that the record has already come first. */
function Suggestions({ stages }: { readonly stages: readonly StageModel[] }) {
  const lines = stages.flatMap((stage) => stage.lines);
  const offered = (key: string) => lines[0]?.cells[key]?.options.map(({ value }) => value) ?? [];
  const usedUnits = lines.flatMap(({ cells: { unit } }) => (unit?.isValid && textOf(unit.stored)) || []);
  const lists = {
    substance: offered('substance'),
    unit: [...usedUnits, ...offered('unit')],
    outlet: useOutletOptions().map(({ value }) => value),
  };
  return Object.entries(lists).map(([column, values]) => (
    <datalist key={column} id={suggestionsId(column)}>
      {[...new Set(values)].map((value) => (
        <option key={value}>{value}</option>
      ))}
    </datalist>
  ));
}

/** The manual's notes on a stage's table, or else which manual to copy from. */
function notesOf({ head, tableRows }: StageModel): string | undefined {
  const [product, industry] = ['product', 'industry'].map((key) => head.find((leaf) => keyOf(leaf) === key));
  return product?.help ?? (industry?.display && industry.isValid && tableRows.length === 0 ? industry.help : undefined);
}

/** A site's stages as one grid: a row for each stage and pollutant. */
export function FactoryGrid({ entry }: { readonly entry: ListEntry }) {
  const { work } = useOpenRecord().assessment;
  const { apply } = useActions();
  const { rows: stored, remove } = useRows(entry);
  const isLocked = useIsReadOnly();
  const getFindings = useFindingsByPath();
  const table = useRef<HTMLTableElement>(null);
  useRowsPaste(entry, table);

  const byStage = groupBy(work.rows, ({ stage }) => stage.index);
  const stages = entry.rows.map((entries, index) => createStageModel(entries, byStage.get(index) ?? [], isLocked));
  const notes = stages.map(notesOf);
  const hasNext = !isLocked && (stored.length === 0 || hasContent(stored[stored.length - 1]));
  const nextName = leavesOf(entry.nextRow).filter((leaf) => keyOf(leaf) === 'name');
  const next = { head: nextName, tableRows: [], list: undefined, lines: [], foot: [] };

  function copy(index: number): void {
    const path = [...entry.path, stored.length];
    apply([{ path, value: copyOfStage(stored[index]) }], `已复制${entry.titleOf(index)}，请填写其名称和数量`);
    focusAfterEdit(path.join('.'));
  }

  return (
    <div className="factory" data-group={entry.name}>
      {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- it bubbles up from the cells */}
      <table ref={table} aria-label="各工段的污染物" onKeyDown={onArrow}>
        <GridHead />
        {[...stages, ...(hasNext ? [next] : [])].map((model, index) => (
          <Stage
            key={index}
            name={`${entry.name}.${index}`}
            title={model === next ? '新的工段' : entry.titleOf(index)}
            model={model}
            stageCount={stages.length}
            notes={notes.indexOf(notes[index]) === index ? notes[index] : undefined}
            onCopy={() => copy(index)}
            onRemove={() => {
              remove(index);
              focusAfterEdit(`${entry.name}.${index}`);
            }}
          />
        ))}
      </table>
      <Suggestions stages={stages} />
      <Findings findings={getFindings(entry.name)} />
    </div>
  );
}
