import { Fragment, type ReactNode } from 'react';
import { isItemNumber } from '../../engine/calc/describe';
import type { Finding } from '../../engine/calc/finding';
import { type FormEntry, isModeSwitchEntry, type LeafEntry, leavesOf } from '../../engine/calc/inputs/entries';
import { hasContent } from '../../engine/calc/raw';
import { gridOf, type GridModel, rowUnit } from '../grid-model';
import { FieldSign } from '../working/figure';

const PACK_MARK = '※';

/** Says where the figures marked as a pack's are from. */
export function PackSources({ entries }: Pick<Props, 'entries'>) {
  const sources = [...new Set(leavesOf(entries).flatMap(({ pack }) => pack ?? []))];
  return (
    sources.length > 0 && (
      <p>
        {PACK_MARK} 取自{sources.join('；')}。
      </p>
    )
  );
}

/** An answer as the sheet prints it. Nothing for a blank that no result needs. */
export function answerText(leaf: LeafEntry, findings: readonly Finding[]): string | undefined {
  if (!leaf.isValid) return `${leaf.display}（待更正）`;
  if (leaf.display) return leaf.pack ? `${PACK_MARK}${leaf.display}` : leaf.display;
  return findings.some(({ code, path }) => code === 'missing' && path === leaf.name) ? '待填' : undefined;
}

const isFilled = (entry: FormEntry): boolean => leavesOf([entry]).some(({ stored }) => hasContent(stored));

interface Props {
  readonly entries: readonly FormEntry[];
  readonly findings: readonly Finding[];
  readonly title?: string;
}

function Leaves({ leaves, findings, title }: Omit<Props, 'entries'> & { readonly leaves: readonly LeafEntry[] }) {
  const answers = leaves.flatMap((leaf) => {
    const text = isModeSwitchEntry(leaf) ? undefined : answerText(leaf, findings);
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
              {label} <FieldSign entry={leaf} />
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

function GridTable({ grid, title, findings }: Omit<Props, 'entries'> & { readonly grid: GridModel }) {
  const textOf = (cell: LeafEntry | undefined) =>
    cell && (hasContent(cell.stored) || !cell.display || cell.field.kind !== 'number')
      ? answerText(cell, findings)
      : undefined;
  const rows = grid.rows.filter(({ cells }) => cells.some(textOf));
  const columns = [...grid.columns.entries()].filter(([at]) => rows.some(({ cells }) => textOf(cells[at])));
  if (rows.length === 0) return null;
  const items = columns.flatMap(([at, { label }]) => {
    const cited = new Set(rows.flatMap(({ cells }) => cells[at]?.item ?? []));
    return cited.size > 0 ? `${label}：${[...cited].join('，')}` : [];
  });
  return (
    <>
      <table className="table">
        <caption>{title}</caption>
        <thead>
          <tr>
            <th scope="col">{grid.list ? '序号' : '项目'}</th>
            {columns.map(([at, { label, unit, sample }]) => (
              <th key={at} scope="col" className={sample.field.kind}>
                {label}
                {unit && <small>{unit}</small>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.title}>
              <th scope="row">
                {row.title}
                {rowUnit(grid, row) && `（${rowUnit(grid, row)}）`}
              </th>
              {columns.map(([at, { sample }]) => (
                <td key={at} className={sample.field.kind}>
                  {textOf(row.cells[at]) ?? '—'}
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

function Nested({
  entry,
  findings,
  title,
}: Omit<Props, 'entries'> & { readonly entry: Exclude<FormEntry, LeafEntry> }) {
  const within = (label: string) => [title, label].filter(Boolean).join('：');
  const grid = gridOf(entry);
  if (grid) return <GridTable grid={grid} title={within(entry.label)} findings={findings} />;
  if (entry.kind === 'list') {
    const isOnlyRow = entry.rows.length === 1 && !entry.optional;
    return entry.rows.map((row, index) => (
      <Inputs
        key={index}
        entries={row}
        findings={findings}
        title={isOnlyRow ? title : within(`${entry.field.rowLabel} ${index + 1}`)}
      />
    ));
  }
  // A group left wholly blank would print as the zeros that its blanks stand for.
  const isAwaited = findings.some(({ code, path }) => code === 'missing' && path === entry.name);
  if (isAwaited && !isFilled(entry)) return <h4>{within(entry.label)}：待填</h4>;
  if (entry.optional && !isFilled(entry)) return null;
  return <Inputs entries={entry.entries} findings={findings} title={within(entry.label)} />;
}

/** The inputs that apply, as text, in the form's order. */
export function Inputs({ entries, findings, title }: Props) {
  const blocks: ReactNode[] = [];
  let leaves: LeafEntry[] = [];
  const closeRun = () => {
    blocks.push(<Leaves leaves={leaves} findings={findings} title={blocks.length > 0 && !title ? '其他' : title} />);
    leaves = [];
  };
  // A row of a list has one heading, and so one run of answers.
  const ordered = title ? [...entries].sort((a, b) => Number(a.kind !== 'leaf') - Number(b.kind !== 'leaf')) : entries;
  for (const entry of ordered) {
    if (entry.kind === 'leaf') leaves.push(entry);
    else if (entry.kind === 'group' || entry.rows.length > 0) {
      closeRun();
      blocks.push(<Nested entry={entry} findings={findings} title={title} />);
    }
  }
  closeRun();
  return blocks.map((block, index) => <Fragment key={index}>{block}</Fragment>);
}
