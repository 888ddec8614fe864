import { Fragment, type ReactNode } from 'react';
import {
  type Finding,
  type FormEntry,
  hasContent,
  isItemNumber,
  isModeSwitchEntry,
  type LeafEntry,
  leavesOf,
} from '../../engine/calc';
import { abridgeCitations } from '../../engine/reference';
import { TableHead } from '../controls/table-head';
import { createGridModel, type GridModel, rowUnit } from '../grid-model';
import { isHerdList } from '../herd-model';
import { FieldSymbol } from '../working/figure';
import { HerdCoefficients, HerdCounts } from './herds';

const PACK_MARK = '※';

/** Says where the figures marked as a pack's are from. */
export function PackSources({ entries }: { readonly entries: readonly FormEntry[] }) {
  const sources = [...new Set(leavesOf(entries).flatMap(({ pack }) => pack ?? []))];
  return (
    sources.length > 0 && (
      <p>
        {PACK_MARK} 取自{abridgeCitations(sources).join('；')}。
      </p>
    )
  );
}

/** An answer as the sheet prints it. Nothing for a blank that no result needs. */
export function formatEntry(leaf: LeafEntry, findings: readonly Finding[]): string | undefined {
  if (!leaf.isValid) return `${leaf.display}（待更正）`;
  if (leaf.display) return leaf.pack ? `${PACK_MARK}${leaf.display}` : leaf.display;
  return findings.some(({ code, path }) => code === 'missing' && path === leaf.name) ? '待填' : undefined;
}

/** The answers that the user gave, for running text: 保有量 200 辆. */
export function describeAnswers(leaves: readonly LeafEntry[], findings: readonly Finding[]): string[] {
  return leaves.flatMap((leaf) => {
    const text = hasContent(leaf.stored) && !isModeSwitchEntry(leaf) && formatEntry(leaf, findings);
    return text && text !== '/' ? `${leaf.label} ${text}${leaf.unit === '%' ? '' : ' '}${leaf.unit}`.trim() : [];
  });
}

const isFilled = (entry: FormEntry): boolean => leavesOf([entry]).some(({ stored }) => hasContent(stored));

interface BlockProps {
  readonly findings: readonly Finding[];
  readonly title?: string;
}

function Leaves({ leaves, findings, title }: BlockProps & { readonly leaves: readonly LeafEntry[] }) {
  const answers = leaves.flatMap((leaf) => {
    const text = isModeSwitchEntry(leaf) ? undefined : formatEntry(leaf, findings);
    return text === undefined ? [] : { leaf, text };
  });
  if (answers.length === 0) return null;
  return (
    <div className="sheet-answers">
      {title && <h4>{title}</h4>}
      <dl>
        {answers.map(({ leaf, leaf: { name, item = '', label, unit, isValid, display }, text }) => (
          <div key={name}>
            <dt>
              {isItemNumber(item) && <span className="sheet-item">{item}</span>}
              {label} <FieldSymbol entry={leaf} />
              {item && !isItemNumber(item) && <small>（{item}）</small>}
            </dt>
            <dd>
              {text}
              {isValid && display && unit && <span className="unit">{unit === '%' ? unit : ` ${unit}`}</span>}
            </dd>
          </div>
        ))}
      </dl>
    </div>
  );
}

function GridTable({ grid, title, findings }: BlockProps & { readonly grid: GridModel }) {
  const cellText = (cell: LeafEntry | undefined) =>
    cell && (hasContent(cell.stored) || !cell.display || cell.field.kind !== 'number')
      ? formatEntry(cell, findings)
      : undefined;
  const rows = grid.rows.filter(({ cells }) => cells.some(cellText));
  const columns = [...grid.columns.entries()].filter(([index]) => rows.some(({ cells }) => cellText(cells[index])));
  if (rows.length === 0) return null;
  const items = columns.flatMap(([index, { label }]) => {
    const cited = new Set(rows.flatMap(({ cells }) => cells[index]?.item ?? []));
    return cited.size > 0 ? `${label}：${[...cited].join('，')}` : [];
  });
  const headers = columns.map(([, { label, unit, sample }]) => ({ title: label, unit, className: sample.field.kind }));
  return (
    <>
      <table className="table">
        <caption>{title}</caption>
        <TableHead headers={[grid.list ? '序号' : '项目', ...headers]} />
        <tbody>
          {rows.map((row) => (
            <tr key={row.title}>
              <th scope="row">
                {row.title}
                {rowUnit(grid, row) && `（${rowUnit(grid, row)}）`}
              </th>
              {columns.map(([index, { sample }]) => (
                <td key={index} className={sample.field.kind}>
                  {cellText(row.cells[index]) ?? '—'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {items.length > 0 && <p className="sheet-small">普查表项号。{items.join('；')}。</p>}
    </>
  );
}

function Nested({ entry, findings, title }: BlockProps & { readonly entry: Exclude<FormEntry, LeafEntry> }) {
  const subtitle = (label: string) => [title, label].filter(Boolean).join('：');
  const grid = createGridModel(entry);
  if (grid) return <GridTable grid={grid} title={subtitle(entry.label)} findings={findings} />;
  if (entry.kind === 'list' && isHerdList(entry)) {
    const props = { entry, format: (leaf: LeafEntry) => formatEntry(leaf, findings) };
    return (
      <>
        <HerdCounts {...props} />
        <HerdCoefficients {...props} />
      </>
    );
  }
  if (entry.kind === 'list') {
    const isOnlyRow = entry.rows.length === 1 && !entry.optional;
    const rowTitle = (index: number) => (isOnlyRow ? title : subtitle(entry.titleOf(index)));
    return entry.rows.map((row, index) => (
      <Inputs key={index} entries={row} findings={findings} title={rowTitle(index)} />
    ));
  }
  // A group left wholly blank would print as the zeros that its blanks stand for.
  const isMissing = findings.some(({ code, path }) => code === 'missing' && path === entry.name);
  if (isMissing && !isFilled(entry)) return <h4>{subtitle(entry.label)}：待填</h4>;
  if (entry.optional && !isFilled(entry)) return null;
  return <Inputs entries={entry.entries} findings={findings} title={subtitle(entry.label)} />;
}

/** The inputs that apply, as text, in the form's order. */
export function Inputs({ entries, findings, title }: BlockProps & { readonly entries: readonly FormEntry[] }) {
  const blocks: ReactNode[] = [];
  let leaves: LeafEntry[] = [];
  const flushLeaves = () => {
    blocks.push(<Leaves leaves={leaves} findings={findings} title={blocks.length > 0 && !title ? '其他' : title} />);
    leaves = [];
  };
  // A row of a list has one heading, and so one run of answers.
  const ordered = title ? [...entries].sort((a, b) => Number(a.kind !== 'leaf') - Number(b.kind !== 'leaf')) : entries;
  for (const entry of ordered) {
    if (entry.kind === 'leaf') leaves.push(entry);
    else if (entry.kind === 'group' || entry.rows.length > 0) {
      flushLeaves();
      blocks.push(<Nested entry={entry} findings={findings} title={title} />);
    }
  }
  flushLeaves();
  return blocks.map((block, index) => <Fragment key={index}>{block}</Fragment>);
}
