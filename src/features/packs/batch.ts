import { type ProgressCount, ValidationError } from '../../engine/calc';
import { INDUSTRY_KIND, packTitle } from '../../engine/reference';
import { restoreCorrections } from '../../files/import/packs/manual/kept-corrections';
import type { ManualReading } from '../../files/import/packs/manual/manual';
import { GARBLED, isGarbled, readManual } from '../../files/import/packs/manual/read-manual';
import { looksRegional } from '../../files/import/packs/manual/skipped';
import { joinTables } from '../../files/import/packs/printed/join-tables';
import type { PrintedPage } from '../../files/pdf/page';
import { inSequence } from '../../storage/db/chunks';
import { livePackHeads, savePack } from '../../storage/records/packs';
import type { PdfReader } from '../../worker/pdf-reader';
import {
  type BatchItem,
  checkItem,
  countLines,
  defaultNames,
  indexedManual,
  isUnsaved,
  loadReading,
  type ManualItem,
  manualLabel,
  ownNameOf,
  packOf,
  type PdfEntry,
  type ReadPdf,
  saveProblem,
  storeReading,
  titleOf,
  wouldReplace,
} from './batch-item';

interface QueuedPdf extends PdfEntry {
  /** Set if the user asked for tables by region. */
  readonly isRegional: boolean;
}

export interface BatchState {
  readonly items: readonly BatchItem[];
  /** In files. The one being read counts by its pages. */
  readonly reading?: ProgressCount;
  readonly saving?: ProgressCount;
  /** What a cancelled reading did not reach. */
  readonly unread: readonly QueuedPdf[];
}

type Reader = Pick<PdfReader, 'read' | 'stop'>;
type NewItem<T = BatchItem> = T extends BatchItem ? Omit<T, 'id'> : never;

const FAILED = '读取该文件时出错。请重新下载一份再试，或把表格复制到 Excel 后导入。';
const NO_INDUSTRY_TABLE = '未找到工业行业的系数表。如果是分地区的表，请点击“核对”指定各列；否则请移除。';

/** The manuals on the import page. It reads them one at a time, and keeps neither their bytes nor their pages. */
export class Batch {
  state: BatchState = { items: [], unread: [] };
  private readonly listeners = new Set<() => void>();
  private readonly openReader: () => Reader;
  private run: { readonly reader: Reader; readonly queue: QueuedPdf[]; done: number } | undefined;
  private lastId = 0;

  constructor(openReader: () => Reader) {
    this.openReader = openReader;
  }

  readonly subscribe = (listener: () => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  private set(changed: Partial<BatchState>): void {
    this.state = { ...this.state, ...changed };
    for (const listener of this.listeners) listener();
  }

  private add(item: NewItem): number {
    const id = ++this.lastId;
    this.set({ items: [...this.state.items, { ...item, id }] });
    return id;
  }

  private replace(item: BatchItem): void {
    this.set({ items: this.state.items.map((each) => (each.id === item.id ? item : each)) });
  }

  find(id: number | undefined): BatchItem | undefined {
    return this.state.items.find((each) => each.id === id);
  }

  refuse(fileName: string, cause: string): void {
    this.add({ type: 'refused', fileName, cause });
  }

  remove(id: number): void {
    this.set({ items: this.state.items.filter((each) => each.id !== id) });
  }

  /** Reads these after any that are waiting. The call that starts a reading resolves when it ends. */
  async read(entries: readonly QueuedPdf[]): Promise<void> {
    this.run?.queue.push(...entries);
    if (this.run || entries.length === 0) return;
    const run = (this.run = { reader: this.openReader(), queue: [...entries], done: 0 });
    const isCurrent = () => this.run === run;
    const report = (part: number) => this.set({ reading: { done: run.done + part, total: run.queue.length } });
    await inSequence(run.queue, async (entry) => {
      if (!isCurrent()) return;
      report(0);
      const onPage = (done: number, total: number) => isCurrent() && report(done / (total + 1));
      const item = await this.readPdf(entry, run.reader, onPage).catch((): NewItem => ({
        type: 'refused',
        fileName: entry.name,
        cause: FAILED,
      }));
      if (!isCurrent()) return;
      run.done += 1;
      this.add(item);
    });
    if (isCurrent()) this.cancel();
  }

  /** Stops reading. What has been read stays. */
  cancel(): void {
    const { run } = this;
    if (!run) return;
    this.run = undefined;
    run.reader.stop();
    this.set({ reading: undefined, unread: [...this.state.unread, ...run.queue.slice(run.done)] });
  }

  resume(): Promise<void> {
    const { unread } = this.state;
    this.set({ unread: [] });
    return this.read(unread);
  }

  private async readPdf(entry: QueuedPdf, reader: Reader, onPage: Parameters<Reader['read']>[1]): Promise<NewItem> {
    const { name: fileName, open, isRegional } = entry;
    const file = await open();
    const read = file instanceof ValidationError ? file : await reader.read(file, onPage);
    if (read instanceof ValidationError) return { type: 'refused', fileName, cause: read.message };
    const { sha256, pages } = read;
    const pdf = { name: fileName, open, sha256, rotations: pages.map(({ rotation }) => rotation) };
    const reading = isRegional ? undefined : readManual(pages, fileName);
    const isManual = reading !== undefined && !(reading instanceof ValidationError);
    const type = isManual ? 'manual' : 'tables';
    const same = this.state.items.find((each) => each.type === type && each.pdf?.sha256 === sha256);
    if (same) return { type: 'repeat', fileName, cause: `与“${same.fileName}”是同一个文件，只导入一次。` };
    if (isManual) return this.manualItem(reading, pdf);
    const tables = joinTables(pages);
    if (isGarbled(tables)) return { type: 'refused', fileName, cause: GARBLED };
    const cause = reading?.message ?? '未找到带表格线的表。请核对是否为这本手册。';
    if (tables.length === 0) return { type: 'refused', fileName, cause };
    return isRegional || tables.some(looksRegional)
      ? { type: 'tables', fileName, pdf, isRegional: true, cause: '分地区的表。请点击“核对”，指定各列的含义。' }
      : { type: 'tables', fileName, pdf, isRegional: false, cause: NO_INDUSTRY_TABLE };
  }

  /** Adds pasted pages if they have rows of an industry manual, and returns the new item's id. */
  async paste(pages: readonly PrintedPage[], codes: string): Promise<number | undefined> {
    const reading = readManual(pages, '');
    if (reading instanceof ValidationError || reading.lines.length === 0) return undefined;
    return this.add(await this.manualItem(reading, undefined, codes));
  }

  private async takenTitles(except?: ManualItem): Promise<Set<string>> {
    const installed = (await livePackHeads()).map(packTitle).filter((title) => title !== except?.savedAs);
    const others = this.state.items.filter((each) => each.type === 'manual').filter(({ id }) => id !== except?.id);
    return new Set([...installed, ...others.map(titleOf)]);
  }

  private async manualItem(reading: ManualReading, pdf: ReadPdf | undefined, codes = ''): Promise<NewItem> {
    const isSame = ({ sha256 }: { readonly sha256: string }) => sha256 === pdf?.sha256;
    const earlier = (await livePackHeads())
      .filter(({ kind, pdfs }) => kind === INDUSTRY_KIND && pdfs?.some(isSame))
      .pop();
    const kept = earlier?.pdfs?.find(isSame);
    const { title, indexed } = reading;
    const manual = (kept ? kept.manual : pdf && indexed?.number) ?? '';
    const coverTitle = indexed && title === manualLabel(indexed) ? '' : title;
    const ownName = ownNameOf(reading, coverTitle, pdf);
    const choices = {
      pdf,
      coverTitle,
      ownName,
      manual,
      codes,
      corrections: restoreCorrections(reading, kept?.corrections),
    };
    const names = earlier
      ? { name: earlier.name, version: earlier.version, source: earlier.source }
      : defaultNames(choices, await this.takenTitles());
    return {
      ...choices,
      type: 'manual',
      fileName: pdf?.name ?? '粘贴的表格',
      ...names,
      reading: storeReading(reading),
      counts: countLines(reading, checkItem(reading, choices)),
      state: earlier ? 'installed' : 'unsaved',
    };
  }

  /** Corrections and codes come with the counts that follow from them. */
  change(id: number, changed: Partial<ManualItem>): void {
    const item = this.find(id);
    if (item?.type === 'manual') this.replace({ ...item, state: 'unsaved', ...changed });
  }

  /** Matches a manual to another of the index. What the user has typed stays, and rows without a code take its. */
  async match(id: number, manual: string): Promise<void> {
    const before = this.find(id);
    if (before?.type !== 'manual') return;
    const [reading, taken] = await Promise.all([loadReading(before), this.takenTitles(before)]);
    const item = this.find(id);
    if (item?.type !== 'manual') return;
    const [old, { source, ...title }] = [defaultNames(item, taken), defaultNames({ ...item, manual }, taken)];
    const isRenamed = item.name === old.name && title.name !== old.name && !item.savedAs && item.state !== 'installed';
    const isCodeOwn = item.codes !== (indexedManual(item.manual)?.codes ?? '') || (!item.codes && !item.counts.uncoded);
    const codes = isCodeOwn ? item.codes : (indexedManual(manual)?.codes ?? '');
    this.change(id, {
      manual,
      codes,
      counts: countLines(reading, checkItem(reading, { ...item, manual, codes })),
      ...(isRenamed && title),
      ...(item.source === old.source && { source }),
    });
  }

  markSaved(id: number): void {
    const item = this.find(id);
    if (item?.type === 'tables') this.replace({ ...item, isSaved: true });
  }

  /** Saves each of these that can be saved. Only a pack with the title `replacing` is replaced. Returns how many. */
  async save(ids: readonly number[], replacing?: string): Promise<number> {
    let [done, saved] = [0, 0];
    this.set({ saving: { done, total: ids.length } });
    try {
      await inSequence(ids, async (id) => {
        const item = this.find(id);
        if (!this.state.saving || item?.type !== 'manual' || saveProblem(item)) return;
        this.set({ saving: { done: done++, total: ids.length } });
        if (titleOf(item) !== replacing && wouldReplace(item, new Set((await livePackHeads()).map(packTitle)))) return;
        await savePack(packOf(item, await loadReading(item)));
        // What the user changed meanwhile is not saved.
        this.change(id, { savedAs: titleOf(item), state: this.find(id) === item ? 'saved' : 'unsaved' });
        saved += 1;
      });
    } finally {
      this.stopSaving();
    }
    return saved;
  }

  stopSaving(): void {
    this.set({ saving: undefined });
  }

  /** Stops all work, as the page is left. */
  close(): void {
    this.cancel();
    this.stopSaving();
  }

  /** Whether every file has become a pack, or was one already. */
  get isAllSaved(): boolean {
    const { items, unread } = this.state;
    const isLeft = (item: BatchItem) => item.type === 'refused' || (item.type === 'tables' && !item.isSaved);
    return !this.hasUnsaved && unread.length === 0 && !items.some(isLeft);
  }

  get hasUnsaved(): boolean {
    return this.run !== undefined || this.state.items.some(isUnsaved);
  }
}
