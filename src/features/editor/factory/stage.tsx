import { useContext } from 'react';
import type { LeafEntry } from '../../../engine/calc';
import { useIsReadOnly } from '../../../ui/contexts';
import { Button } from '../../../ui/controls/button';
import { Findings } from '../../../ui/controls/findings';
import { RowNotes } from '../../../ui/working/row-notes';
import { ManualImportLink } from '../form/import-link';
import { ShownFindingsContext } from '../form/shown-findings';
import { COLUMN_COUNT } from './columns';
import { InlineFields } from './fields';
import { TypedRow } from './line-row';
import { isAsked, keyOf, type StageModel } from './stage-model';
import { PrintedRow } from './table-row';

interface Props {
  /** The stage's path, as a finding writes it. */
  readonly name: string;
  readonly title: string;
  /** Its head has only its name, and it has no rows, if it is not there yet: naming it adds it. */
  readonly model: StageModel;
  readonly stageCount: number;
  /** The manual's notes on choosing its rows, unless an earlier stage shows them. */
  readonly notes?: string;
  readonly onCopy?: () => void;
  readonly onRemove?: () => void;
}

/** Enter passes over the choice of a table once that is made. */
const stopsAt = (entry: LeafEntry): boolean =>
  isAsked(entry) && keyOf(entry) !== 'manual' && !(keyOf(entry) === 'pack' && entry.picked.length > 0);

/** One stage: what it is, a row for each pollutant, and what those rows need. */
export function Stage({ name, title, model, stageCount, notes, onCopy, onRemove }: Props) {
  const { head, tableRows, list, lines, foot } = model;
  const isLocked = useIsReadOnly();
  const sources = new Set(lines.flatMap(({ cells }) => cells.source?.display || []));
  // The stage's source is not asked for while every row has its own.
  const isNeeded = (entry: LeafEntry) => keyOf(entry) !== 'source' || !entry.optional || entry.stored !== undefined;
  const industry = head.find((entry) => keyOf(entry) === 'industry');
  const printedRows = tableRows.flatMap(({ row }) => row ?? []);
  const hasNotes = printedRows.some(({ footnotes, rateFormula }) => footnotes?.length || rateFormula);
  const rates = foot.filter(({ path }) => path.includes('rates'));
  const findings = [...useContext(ShownFindingsContext)].flatMap(([path, own]) =>
    `${path}.`.startsWith(`${name}.`) ? own : [],
  );
  return (
    <tbody aria-label={title} className={list ? undefined : 'factory-next'}>
      <tr className="factory-stage">
        <td colSpan={COLUMN_COUNT}>
          <div className="factory-strip">
            <InlineFields entries={head} stopsAt={stopsAt} />
            {!list && <span className="muted">填写名称即可添加工段</span>}
            {list && !isLocked && (
              <span className="factory-stage-actions">
                <Button variant="link" aria-label={`复制${title}`} onClick={onCopy}>
                  复制
                </Button>
                <Button variant="link" aria-label={`删除${title}`} onClick={onRemove}>
                  删除
                </Button>
              </span>
            )}
          </div>
          {notes && (
            <p className="help">
              {notes}
              {industry && <ManualImportLink industryPath={industry.path} />}
            </p>
          )}
        </td>
      </tr>
      {tableRows.map((tableRow) => (
        <PrintedRow key={tableRow.title} stage={name} tableRow={tableRow} />
      ))}
      {list &&
        lines.map((line) => (
          <TypedRow
            key={line.index}
            list={list}
            line={line}
            shape={`${stageCount} ${list.rows.length}`}
            isSkipped={tableRows.length > 0 && lines.length === 1}
          />
        ))}
      {(foot.length > 0 || hasNotes || findings.length > 0) && (
        <tr>
          <td colSpan={COLUMN_COUNT} className="factory-foot">
            <RowNotes rows={printedRows} className="help" />
            <div className="factory-strip">
              <InlineFields entries={foot.filter((entry) => isNeeded(entry) && !rates.includes(entry))} />
              {sources.size > 0 && <span className="muted">各行的来源：{[...sources].join('；')}</span>}
            </div>
            {rates.length > 0 && (
              <div className="factory-strip">
                <InlineFields entries={rates} stopsAt={(entry) => keyOf(entry) !== 'timeUnit'} />
              </div>
            )}
            <div aria-live="polite">
              <Findings findings={findings} />
            </div>
          </td>
        </tr>
      )}
    </tbody>
  );
}
