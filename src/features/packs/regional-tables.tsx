import { Alert } from 'antd';
import { useMemo, useState } from 'react';
import { findPackKind } from '../../files/import/packs/kinds';
import type { PrintedTable } from '../../files/import/packs/printed/table';
import { linesOf, manualTitleOf } from '../../files/import/packs/regional/document';
import { placeOf } from '../../files/import/packs/regional/grid';
import type { Figure } from '../../files/import/packs/regional/read-table';
import type { PrintedPage } from '../../files/pdf/page';
import type { ReadPdf } from './batch-item';
import { useConfirmReplace } from './confirm-replace';
import { FigureList } from './regional/figure-list';
import { SavePacks } from './regional/save-packs';
import { TableList } from './regional/table-list';
import { TableMappingCard } from './regional/table-mapping';
import { useTables } from './regional/use-tables';
import { ZoneList } from './regional/zone-list';
import { SourcePages } from './source-pages';
import './regional/regional.css';

interface Props {
  /** Read once: another document needs another `key`. */
  readonly tables: readonly PrintedTable[];
  /** The pages that they are from, whose text may name the manual and define its zones. */
  readonly pages?: readonly PrintedPage[];
  readonly pdf?: ReadPdf;
  /** The kind of pack that the user came for. */
  readonly kind: string;
  readonly onSaved: () => void;
}

/** Maps, previews and saves tables by zone, province or city, in any layout. */
export function RegionalTables({ tables: printed, pages, pdf, kind, onSaved }: Props) {
  const lines = useMemo(() => linesOf(pages ?? []), [pages]);
  const manual = useMemo(() => manualTitleOf(pages ?? []), [pages]);
  const tables = useTables(printed, lines, manual, findPackKind(kind)?.form);
  const confirmReplace = useConfirmReplace();
  const [index, setIndex] = useState(() =>
    Math.max(
      0,
      tables.states.findIndex(({ reading }) => reading),
    ),
  );
  const [picked, setPicked] = useState<Figure>();
  const state = tables.states[index];
  if (!state)
    return <Alert type="error" showIcon title="未找到带数字的表格。请核对文件；复制的表格，请连表头一起复制。" />;

  const { table, reading } = state;
  // A correction reads the table again, and the same cell stays chosen.
  const chosen = reading?.figures.find(({ row, column }) => row === picked?.row && column === picked.column);
  const place = chosen ? chosen.cells[0].cell.places[0] : placeOf(table);
  function show(next: number) {
    setIndex(next);
    setPicked(undefined);
  }
  const next = tables.states.findIndex((each) => each !== state && each.reading && each.stage !== 'confirmed');
  const fileName = pdf?.name.replace(/^.*\/|\.pdf$/gi, '') ?? '';
  return (
    <div className={pdf ? 'regional has-page' : 'regional'}>
      <div>
        {tables.states.length > 1 && <TableList tables={tables} current={index} onChoose={show} />}
        <div key={index}>
          <TableMappingCard tables={tables} state={state} onNext={next < 0 ? undefined : () => show(next)} />
          {reading && <ZoneList tables={tables} state={state} reading={reading} />}
          {reading && (
            <FigureList tables={tables} state={state} reading={reading} chosen={chosen} onChoose={setPicked} />
          )}
        </div>
        <SavePacks
          tables={tables}
          source={manual ? `《${manual}》` : fileName}
          pdfs={pdf && [{ name: pdf.name, sha256: pdf.sha256 }]}
          confirmReplace={confirmReplace}
          onSaved={onSaved}
        />
      </div>
      {pdf && place && (
        <div className="regional-page">
          <SourcePages pdf={pdf} places={[place]} fallback={place.page} />
        </div>
      )}
    </div>
  );
}
