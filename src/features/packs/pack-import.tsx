import { useCallback, useEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react';
import { Link, useLocation, useSearchParams } from 'react-router';
import { getOwn, textOf } from '../../engine/calc';
import { findPackKind, INDUSTRY_PACKS } from '../../files/import/packs/kinds';
import { looksRegional } from '../../files/import/packs/manual/skipped';
import { pastedPages } from '../../files/import/packs/pasted/pasted-pages';
import { joinTables } from '../../files/import/packs/printed/join-tables';
import type { PrintedTable } from '../../files/import/packs/printed/table';
import { listPdfs } from '../../files/pdf/list-pdfs';
import type { PrintedPage } from '../../files/pdf/page';
import { livePackHeads } from '../../storage/records/packs';
import { Button } from '../../ui/controls/button';
import { NOTHING, useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import { openPdfReader } from '../../worker/pdf-reader';
import { useAfterSave, useAskingRecord } from './after-save';
import { Batch } from './batch';
import { inListOrder, isUnsaved, titleOf } from './batch-item';
import { BatchPanel } from './batch-panel';
import { LeaveDialog, LeaveGuard } from './leave-guard';
import { ManualReview } from './manual-review';
import { PackSources, useDropAnywhere } from './pack-sources';
import { PdfTables } from './pdf-tables';
import type { PackSource } from './read-source';
import { RegionalTables } from './regional-tables';
import { SheetImport } from './sheet-import';
import './packs.css';
import './review.css';

/** A spreadsheet's text has every cell in full, and a blank there may repeat the cell above. */
const FROM_SPREADSHEET = /office:excel|Excel\.Sheet|google-sheets-html|\bsdval=/i;
/** What `listPdfs` has a better word for than the spreadsheets' reader. */
const NO_SPREADSHEET = /\.(zip|rar|7z|docx?|wps|ofd)$/i;

/** What is shown: a spreadsheet, pasted tables by region, one item of the batch, or else the batch's list. */
interface View {
  readonly sheet?: PackSource;
  readonly pasted?: { readonly html: string; readonly pages: PrintedPage[]; readonly tables: PrintedTable[] };
  readonly open?: number;
  readonly lastOpen?: number;
}

export function PackImport() {
  useTitle('导入系数包');
  const [parameters] = useSearchParams();
  const forwarded = textOf(getOwn(useLocation().state, 'table'));
  const [kind, setKind] = useState(findPackKind(parameters.get('kind') ?? '') ?? INDUSTRY_PACKS);
  const [codes, setCodes] = useState('');
  const [view, setView] = useState<View>({ sheet: forwarded || undefined });
  const [batch] = useState(() => new Batch(openPdfReader));
  const state = useSyncExternalStore(batch.subscribe, () => batch.state);
  const installed = useStored(livePackHeads, NOTHING) ?? NOTHING;
  const listed = useMemo(() => inListOrder(state.items, installed), [state.items, installed]);
  const { attempt, showSuccess, showWarning } = useFeedback();
  const [afterSave, askingRecord] = [useAfterSave(), useAskingRecord()];
  const [leaving, setLeaving] = useState<{ readonly onOk: () => void }>();
  const [seen, setSeen] = useState<readonly number[]>([]);
  const open = useCallback((id: number) => {
    setView({ open: id });
    setSeen((before) => [...before, id]);
  }, []);
  const item = state.items.find(({ id }) => id === view.open);
  // Tables by region keep what the user has told them only while they are shown.
  const [isSheetMapped, setSheetMapped] = useState(false);
  const isMapping = item?.type === 'tables' || view.pasted !== undefined || isSheetMapped;
  const isDone = useRef(false);
  useEffect(() => () => batch.close(), [batch]);

  async function addFiles(files: readonly File[]): Promise<void> {
    const { pdfs, skipped } = await listPdfs(files);
    const [first] = files;
    if (first && files.length === 1 && pdfs.length === 0 && !NO_SPREADSHEET.test(first.name)) {
      setView({ sheet: first });
      return;
    }
    setView({});
    for (const { name, cause } of skipped) batch.refuse(name, cause);
    await batch.read(pdfs.map((pdf) => ({ ...pdf, isRegional: kind.form !== undefined })));
    const { items, unread, reading } = batch.state;
    const [only] = items.length === 1 && unread.length === 0 && !reading ? items : [];
    if (only?.type === 'manual' || (only?.type === 'tables' && only.isRegional)) open(only.id);
  }
  function leaveView(onOk: () => void): void {
    if (isMapping) setLeaving({ onOk });
    else onOk();
  }
  const onFiles = (files: readonly File[]) => leaveView(() => attempt(addFiles(files)));
  useDropAnywhere(onFiles);

  async function paste(text: string, html: string): Promise<void> {
    const pages = FROM_SPREADSHEET.test(html) ? [] : pastedPages(html);
    const id = pages.length > 0 && !kind.form ? await batch.paste(pages, codes) : undefined;
    if (id !== undefined) return open(id);
    const tables = joinTables(pages);
    if (tables.some((table) => kind.form ?? looksRegional(table))) return setView({ pasted: { html, pages, tables } });
    return text ? setView({ sheet: text }) : showWarning('剪贴板里没有表格。请先选中表格，按 Ctrl+C 复制。');
  }

  function finish(): void {
    isDone.current = true;
    attempt(afterSave());
  }
  /** Leaves, unless the list still has something to do or to tell. */
  function onSaved(): void {
    if (batch.isAllSaved) finish();
    else setView(({ open: lastOpen }) => ({ lastOpen }));
  }
  const save = (ids: readonly number[], replacing?: string) =>
    attempt(batch.save(ids, replacing), (count) => {
      const [only] = ids.map((id) => batch.find(id));
      if (count === 0) return showWarning('未保存。请看列表中的说明。');
      showSuccess(
        ids.length === 1 && only?.type === 'manual' ? `已保存系数包“${titleOf(only)}”` : `已保存 ${count} 个系数包`,
      );
      return onSaved();
    });

  const next = listed.find((each) => isUnsaved(each.item) && !seen.includes(each.item.id));
  const hasBatch = listed.length + state.unread.length > 0 || state.reading !== undefined;
  const isList = !item && !view.sheet && !view.pasted;

  return (
    <div className={item?.type === 'manual' ? 'page pack-import pack-review' : 'page pack-import'}>
      <LeaveGuard hasUnsaved={() => batch.hasUnsaved || (isMapping && !isDone.current)} />
      {leaving && (
        <LeaveDialog
          onStay={() => setLeaving(undefined)}
          onLeave={() => {
            setLeaving(undefined);
            leaving.onOk();
          }}
        />
      )}
      <div className="page-head">
        <h1>导入系数包{item && <span className="muted">{item.fileName}</span>}</h1>
        {item?.type === 'manual' && next && <Button onClick={() => open(next.item.id)}>核对下一本</Button>}
        {hasBatch && !isList && (
          <Button onClick={() => leaveView(() => setView({ lastOpen: view.open }))}>
            {listed.length > 1 ? '返回文件列表' : '添加文件'}
          </Button>
        )}
        <Link to={askingRecord ?? routes.packs}>{askingRecord ? '返回记录' : '返回系数包'}</Link>
      </div>
      {!item && (
        <PackSources
          kind={kind}
          codes={codes}
          isCompact={hasBatch || !isList}
          fileName={typeof view.sheet === 'object' ? view.sheet.name : undefined}
          onKind={setKind}
          onCodes={setCodes}
          onFiles={onFiles}
          onPaste={(text, html) => leaveView(() => attempt(paste(text, html)))}
        />
      )}
      {view.sheet && (
        <SheetImport source={view.sheet} kind={kind} codes={codes} onMapping={setSheetMapped} onSaved={onSaved} />
      )}
      {view.pasted && (
        <RegionalTables
          key={view.pasted.html}
          tables={view.pasted.tables}
          pages={view.pasted.pages}
          kind={kind.kind}
          onSaved={onSaved}
        />
      )}
      {item?.type === 'manual' && (
        <ManualReview
          key={item.id}
          batch={batch}
          item={item}
          installed={installed}
          isSaving={state.saving !== undefined}
          onSave={(replacing) => save([item.id], replacing)}
        />
      )}
      {item?.type === 'tables' && (
        <PdfTables
          key={item.id}
          pdf={item.pdf}
          kind={kind.kind}
          onSaved={() => {
            batch.markSaved(item.id);
            onSaved();
          }}
        />
      )}
      {isList && hasBatch && (
        <BatchPanel
          batch={batch}
          state={state}
          listed={listed}
          lastOpen={view.lastOpen}
          onOpen={open}
          onSave={save}
          onDone={() => attempt(afterSave())}
        />
      )}
    </div>
  );
}
