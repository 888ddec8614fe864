import { type InputRef, Radio } from 'antd';
import { useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { formatCount, textOf } from '../../engine/calc';
import type { CheckedLine, Corrections, ManualReading, SkippedBlock } from '../../files/import/packs/manual/manual';
import { Button } from '../../ui/controls/button';
import { SearchBox } from '../../ui/controls/search-box';
import { matcher } from '../../ui/search';
import type { ManualItem } from './batch-item';
import { CellEditor } from './cell-editor';
import { ReviewGrid } from './review-grid';
import { cursorAt, doubtfulFirst, lineKeysOf, nextDoubt } from './review-model';
import { SourcePages } from './source-pages';

interface SkippedProps {
  readonly blocks: readonly SkippedBlock[];
  readonly chosen: number;
  readonly onChoose: (index: number) => void;
}

function SkippedList({ blocks, chosen, onChoose }: SkippedProps) {
  return (
    <ul className="review-scroll skipped-list" aria-label="未读入的表和图">
      {blocks.map(({ place, title, cause, isLoss }, at) => (
        <li key={at}>
          <Button variant="plain" aria-current={at === chosen} onClick={() => onChoose(at)}>
            {place.page > 0 && `第 ${place.page} 页 `}
            <strong>{title}</strong>{' '}
            <span className={isLoss ? 'tag tag-warnings' : 'tag'}>{isLoss ? '可能有系数' : '不是系数表'}</span>
            <div className="muted">{cause}</div>
          </Button>
        </li>
      ))}
    </ul>
  );
}

interface Props {
  readonly item: ManualItem;
  readonly reading: ManualReading;
  readonly lines: readonly CheckedLine[];
  readonly onCorrect: (corrections: Corrections) => void;
}

/** A manual's rows beside its pages. The order is that of its opening, so that a row stays put as it is corrected. */
export function ManualPreview({ item: { pdf, corrections, counts }, reading, lines, onCorrect }: Props) {
  const [order] = useState(() => doubtfulFirst(lines));
  const keys = useMemo(() => lineKeysOf(reading.lines), [reading]);
  const skipped = useMemo(() => [...reading.skipped].sort((a, b) => Number(b.isLoss) - Number(a.isLoss)), [reading]);
  const [view, setView] = useState(lines.length > 0 ? 'all' : 'skipped');
  const [query, setQuery] = useState('');
  const [chosen, setChosen] = useState(() => cursorAt(lines, order[0] ?? 0));
  const [block, setBlock] = useState(0);
  const pane = useRef<HTMLDivElement>(null);
  const input = useRef<InputRef>(null);

  const shown = useMemo(() => {
    const matches = matcher(query);
    return order.filter((index) => {
      const { row, cells = {} } = lines[index] ?? {};
      if (view === 'settled' && !Object.values(cells).some((cell) => corrections.has(cell))) return false;
      return !query || matches(Object.values(row ?? {}));
    });
  }, [order, lines, corrections, view, query]);
  const cursor = shown.includes(chosen.line) ? chosen : cursorAt(lines, shown[0] ?? -1);
  const line = lines[cursor.line];
  const number = line?.cells[cursor.key];
  const cell = reading.cells[number ?? -1];
  const rowPage = reading.cells[line?.cells.coefficient ?? -1]?.places[0]?.page ?? 1;
  const skippedPlaces = skipped.slice(block, block + 1).map(({ place }) => place);

  const focusCell = () => pane.current?.querySelector<HTMLElement>('td[aria-selected=true]')?.focus();
  function settle(text: string | undefined): void {
    if (number === undefined) return;
    const next = new Map(corrections);
    if (text === undefined) next.delete(number);
    else next.set(number, text);
    onCorrect(next);
  }
  function goToDoubt(): void {
    flushSync(() => {
      setView('all');
      setQuery('');
      setChosen(nextDoubt(lines, order, cursor) ?? cursor);
    });
    focusCell();
  }

  const views = [
    { value: 'all', label: `全部 ${formatCount(lines.length)} 行` },
    (corrections.size > 0 || view === 'settled') && { value: 'settled', label: `已核对 ${corrections.size} 格` },
    skipped.length > 0 && { value: 'skipped', label: `未读入的表和图 ${skipped.length} 处` },
  ].flatMap((each) => each || []);

  return (
    <section className={pdf ? 'card manual-preview with-pages' : 'card manual-preview'} aria-label="预览">
      <div className="review-pane" ref={pane}>
        <div className="button-row">
          <Radio.Group
            optionType="button"
            aria-label="显示范围"
            value={view}
            options={views}
            onChange={({ target }) => setView(textOf(target.value))}
          />
          {view !== 'skipped' && (
            <SearchBox label="查找行" placeholder="产品、污染物" value={query} onChange={setQuery} />
          )}
        </div>
        {counts.doubtful + counts.losses > 0 && (
          <output className="callout">
            {counts.doubtful > 0 && (
              <div>
                {formatCount(counts.doubtful)} 行存疑，核对之前留作空缺。
                <Button variant="link" onClick={goToDoubt}>
                  下一处存疑
                </Button>
              </div>
            )}
            {counts.losses > 0 && (
              <div>
                {counts.losses} 处可能有系数，未读入。
                {view !== 'skipped' && (
                  <Button variant="link" onClick={() => setView('skipped')}>
                    查看
                  </Button>
                )}
              </div>
            )}
          </output>
        )}
        {view === 'skipped' && <SkippedList blocks={skipped} chosen={block} onChoose={setBlock} />}
        {view !== 'skipped' && !line && <p className="empty">没有这样的行。</p>}
        {view !== 'skipped' && line && (
          <>
            <ReviewGrid
              read={reading.lines}
              lines={lines}
              shown={shown}
              keys={keys}
              settled={corrections}
              cursor={cursor}
              onMove={setChosen}
              onEdit={() => input.current?.focus({ cursor: 'all' })}
            />
            <CellEditor
              key={`${cursor.line} ${cursor.key}`}
              ref={input}
              line={line}
              column={cursor.key}
              read={reading.lines[cursor.line]?.row[cursor.key] ?? ''}
              settled={corrections.get(number ?? -1)}
              doubt={cell?.doubt}
              span={number === undefined ? 0 : lines.filter(({ cells }) => cells[cursor.key] === number).length}
              onSettle={settle}
              onDone={focusCell}
            />
          </>
        )}
      </div>
      {pdf && (
        <SourcePages pdf={pdf} places={view === 'skipped' ? skippedPlaces : (cell?.places ?? [])} fallback={rowPage} />
      )}
    </section>
  );
}
