import { useMemo, useState } from 'react';
import { regionName } from '../../../engine/reference';
import type { PrintedCell } from '../../../files/import/packs/printed/table';
import {
  describeCorrections,
  describeNotes,
  isDoubtful,
  mayLackRows,
  type SettledFigure,
} from '../../../files/import/packs/regional/build-rows';
import type { Figure, TableReading } from '../../../files/import/packs/regional/read-table';
import { CELL_LABELS } from '../../../files/import/packs/regional/source-cells';
import { Button } from '../../../ui/controls/button';
import { Pager } from '../../../ui/controls/pager';
import { SearchBox } from '../../../ui/controls/search-box';
import { matcher } from '../../../ui/search';
import { TextBox } from './text-box';
import type { Tables, TableState } from './use-tables';

const PAGE_SIZE = 15;

interface Props {
  readonly tables: Tables;
  readonly state: TableState;
  readonly reading: TableReading;
  readonly chosen: Figure | undefined;
  readonly onChoose: (figure: Figure | undefined) => void;
}

const placeName = ({ located }: Figure): string => ('code' in located ? regionName(located.code) : located.zone.name);

/** A figure's cells, each of which can be corrected. A merged cell's correction holds for all its rows. */
function CellEditor({ tables, state, figure }: Pick<Props, 'tables' | 'state'> & { readonly figure: Figure }) {
  function correct(cell: PrintedCell, text: string | undefined) {
    const corrections = new Map(state.corrections);
    if (text === undefined) corrections.delete(cell);
    else corrections.set(cell, text);
    tables.correct(state, corrections);
  }
  return (
    <div className="regional-cells">
      {figure.cells.map(({ role, cell }, at) => {
        const corrected = state.corrections.get(cell);
        const label = CELL_LABELS[role];
        return (
          <div key={at}>
            <span className="muted">{label}</span>
            <TextBox
              label={`更正${label}“${cell.text}”`}
              value={corrected ?? cell.text}
              onChange={(text) => correct(cell, text)}
            />
            {corrected !== undefined && (
              <Button variant="link" onClick={() => correct(cell, undefined)}>
                {corrected === cell.text ? '撤销确认' : '恢复原读'}
              </Button>
            )}
            {corrected === undefined && cell.doubt && (
              <Button size="small" onClick={() => correct(cell, cell.text)}>
                确认无误
              </Button>
            )}
          </div>
        );
      })}
    </div>
  );
}

function Remarks({ settled: { figure, verdict } }: { readonly settled: SettledFigure }) {
  const corrections = describeCorrections(figure);
  return (
    <>
      {figure.isBlank && <span className="muted">原表没有数，留作空缺</span>}
      {verdict && !figure.isBlank && (
        <div className={verdict.kind === 'repeat' ? 'muted' : 'finding-warning'}>{verdict.cause}</div>
      )}
      {corrections && (
        <div>
          <span className="tag">已更正</span> {corrections}
        </div>
      )}
      <small>{describeNotes(figure)}</small>
    </>
  );
}

/** A table's figures as they would be stored, the doubtful ones first. */
export function FigureList({ tables, state, reading, chosen, onChoose }: Props) {
  const [page, setPage] = useState(1);
  const [query, setQuery] = useState('');
  const figures = useMemo(() => {
    const own = tables.kinds.flatMap((kind) => kind.figures).filter((each) => each.reading === reading);
    // A doubtful figure keeps its place once it is corrected.
    const isFirst = (each: SettledFigure) =>
      isDoubtful(each) || each.figure.cells.some(({ cell }) => state.corrections.has(cell));
    return [...own.filter(isFirst), ...own.filter((each) => !isFirst(each))];
  }, [tables.kinds, reading, state.corrections]);
  if (figures.length === 0) return null;
  const matches = matcher(query);
  const listed = query
    ? figures.filter(({ figure }) => figure === chosen || matches([placeName(figure), figure.item]))
    : figures;
  // A correction may move the chosen figure to another page.
  const at = listed.findIndex(({ figure }) => figure === chosen);
  const current = at < 0 ? Math.min(page, Math.ceil(listed.length / PAGE_SIZE)) : Math.floor(at / PAGE_SIZE) + 1;
  function turnTo(next: number) {
    setPage(next);
    onChoose(undefined);
  }
  const doubtful = figures.filter(isDoubtful).length;

  return (
    <section className="card" aria-label="预览">
      <div className="page-head">
        <h2>预览</h2>
        <span className="muted">
          可用 {figures.filter(({ verdict }) => !verdict).length} 个，存疑 {doubtful} 个。点击系数，可以对照原表并更正。
        </span>
        {figures.length > PAGE_SIZE && (
          <SearchBox
            label="查找地区或项目"
            placeholder="地区或项目"
            value={query}
            onChange={(typed) => {
              setQuery(typed);
              turnTo(1);
            }}
          />
        )}
      </div>
      {doubtful > 0 && (
        <p className="finding-warning">存疑的系数不会采用，在系数包中留作空缺，也不用上一级地区的数代替。</p>
      )}
      {mayLackRows(reading) && (
        <p className="finding-warning">紧挨着该表还有图片或其他表，可能是其一部分。未读到的省或地市都留作空缺。</p>
      )}
      <table className="table data-table regional-figures" aria-label="读到的系数">
        <thead>
          <tr>
            {['地区', '项目', '污染物', '系数', '单位', '说明'].map((title) => (
              <th key={title} scope="col" className={title === '系数' ? 'number' : undefined}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        {listed.slice((current - 1) * PAGE_SIZE, current * PAGE_SIZE).map((settled) => {
          const { figure, verdict } = settled;
          const { row, column, item, pollutant, value, unit } = figure;
          const isChosen = figure === chosen;
          return (
            <tbody key={`${row} ${column}`} className={isChosen ? 'is-chosen' : undefined}>
              <tr>
                <td>{placeName(figure)}</td>
                <td>{item}</td>
                <td>{pollutant}</td>
                <td className="number">
                  <Button variant="link" aria-expanded={isChosen} onClick={() => onChoose(figure)}>
                    {verdict && verdict.kind !== 'repeat' ? '空缺' : value}
                  </Button>
                </td>
                <td>{unit}</td>
                <td>
                  <Remarks settled={settled} />
                </td>
              </tr>
              {isChosen && (
                <tr>
                  <td colSpan={6}>
                    <CellEditor tables={tables} state={state} figure={figure} />
                  </td>
                </tr>
              )}
            </tbody>
          );
        })}
      </table>
      {reading.table.notes.map((note) => (
        <p key={note} className="muted">
          {note}
        </p>
      ))}
      <Pager current={current} pageSize={PAGE_SIZE} total={listed.length} onChange={turnTo} />
    </section>
  );
}
