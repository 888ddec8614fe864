import { OPS, type PDFDocumentProxy, type PDFPageProxy } from 'unpdf/pdfjs';
import type { Progress } from '../../engine/calc/progress';
import { ValidationError } from '../../engine/calc/text';
import { blocksOf } from './blocks';
import { areaOf, matrixOf } from './boxes';
import { Font, isFontGlyph } from './fonts';
import { type Marks, PageLimitError } from './marks';
import type { Block, Box, PrintedPage } from './page';
import { listOf, type Operators, paintPage, type Resources } from './paint-page';
import { TOO_COMPLEX } from './refusals';
import { turnMarksBack, usualTurns, visibleMarks } from './visible';

/** A file that starts with so many unreadable pages is refused, unless one of as many more, further on, has text. */
const PAGES_TRIED = 3;

const REMEDY = '请改用生态环境部发布的原始 PDF 文件，或将表格录入 Excel 后导入。';
const FAULTS = {
  scan: '页面是扫描件、图片或空白，没有可读取的文字',
  garbled: '文字的编码无法识别，读出的是乱码',
};

interface PageReading {
  readonly page: PrintedPage;
  readonly hasText: boolean;
  /** Why nothing on the page can be read. */
  readonly fault?: string;
}

const MAX_OPERATORS = 500_000;

/**
 * Gives nothing for a page with too many operators. Forms that draw one another can make billions from a few bytes, so
 * they are counted as they come, which only a private method of pdf.js sees. Closing the document ends its work.
 */
function operatorsOf(page: PDFPageProxy): Promise<Operators | undefined> {
  return new Promise((resolve, reject) => {
    const receive: unknown = Reflect.get(page, '_renderPageChunk');
    let count = 0;
    Reflect.set(page, '_renderPageChunk', (chunk: Operators, state: unknown) => {
      count += chunk.fnArray.length;
      if (count > MAX_OPERATORS) resolve(undefined);
      else if (typeof receive === 'function') Reflect.apply(receive, page, [chunk, state]);
    });
    // Annotations, such as stamps and readers' notes, are no part of what was published.
    page.getOperatorList({ annotationMode: 0 }).then(resolve, reject);
  });
}

/** Adds the page's fonts to those of the document, and shows each the glyphs that are set in it. */
async function loadFonts(
  page: PDFPageProxy,
  { fnArray, argsArray }: Operators,
  fonts: Map<unknown, Font>,
): Promise<void> {
  const saved: (Font | undefined)[] = [];
  let font: Font | undefined;
  for (let index = 0; index < fnArray.length; index++) {
    const operator = fnArray[index];
    const first = listOf(argsArray[index])[0];
    let name = operator === OPS.setFont ? first : undefined;
    if (operator === OPS.setGState)
      name = listOf(listOf(listOf(first).find((entry) => listOf(entry)[0] === 'Font'))[1])[0];
    if (typeof name === 'string') {
      const id = name;
      font = fonts.get(id) ?? new Font(await new Promise((resolve) => void page.commonObjs.get(id, resolve)));
      fonts.set(id, font);
    } else if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) saved.push(font);
    else if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) font = saved.pop();
    else if (operator === OPS.showText) for (const item of listOf(first)) if (isFontGlyph(item)) font?.learn(item);
  }
}

/** Some scanners put the text that they have recognised under the page's picture. A watermark looks the same. */
const isUnderPicture = ({ glyphs, pictures }: Marks, page: Box): boolean =>
  pictures.some(
    ({ box, order }) => areaOf(box) > 0.8 * areaOf(page) && order > (glyphs[glyphs.length - 1]?.order ?? 0),
  );

function readPage(source: PDFPageProxy, operators: Operators, resources: Resources): PageReading {
  const { width, height, transform, rotation } = source.getViewport({ scale: 1 });
  const box = { left: 0, top: 0, right: width, bottom: height };
  const unread = (fault: string): PageReading => ({
    page: { number: source.pageNumber, width, height, rotation, blocks: [{ type: 'unread', box, cause: fault }] },
    hasText: false,
    fault,
  });

  try {
    const marks = visibleMarks(paintPage(operators, matrixOf(transform), box, resources));
    const { glyphs } = marks;
    if (2 * glyphs.filter(({ isUnmapped }) => isUnmapped).length > glyphs.length) return unread(FAULTS.garbled);
    // Its text has been turned into outlines.
    if (glyphs.length < 10 && marks.figures.length > 50) return unread(FAULTS.scan);
    const turns = usualTurns(marks);
    const blocks = blocksOf(turnMarksBack(marks, turns, width, height));
    const fillsPage = (block: Block) => block.type === 'unread' && areaOf(block.box) > 0.5 * areaOf(box);
    const isScan =
      marks.pictures.length > 0 && (glyphs.length === 0 || (glyphs.length < 100 && blocks.some(fillsPage)));
    const size = turns % 2 === 0 ? { width, height } : { width: height, height: width };
    const page = { number: source.pageNumber, ...size, rotation: (rotation + 360 - 90 * turns) % 360, blocks };
    if (isScan) return { page, hasText: false, fault: FAULTS.scan };
    const mayBeScan = isUnderPicture(marks, box) && blocks.every(({ type }) => type !== 'table');
    return { page, hasText: glyphs.length > 0 && !mayBeScan };
  } catch (error) {
    if (error instanceof PageLimitError) return unread(error.message);
    throw error;
  }
}

/** Reads the lines and ruled tables of every page. A page that cannot be read is one `UnreadBlock`. */
export async function readPages(
  document: PDFDocumentProxy,
  onProgress?: Progress,
): Promise<PrintedPage[] | ValidationError> {
  const layers = await document.getOptionalContentConfig();
  const fonts = new Map<unknown, Font>();
  const resources = { fonts, isLayerShown: (layer: unknown) => !layer || Boolean(layers.isVisible(layer)) };
  const total = document.numPages;
  const readings = new Map<number, PageReading>();
  let isTooComplex = false;
  const read = async (number: number): Promise<void> => {
    if (readings.has(number) || isTooComplex) return;
    const source = await document.getPage(number);
    const operators = await operatorsOf(source);
    isTooComplex = !operators;
    if (!operators) return;
    await loadFonts(source, operators, fonts);
    readings.set(number, readPage(source, operators, resources));
    source.cleanup();
    onProgress?.(readings.size, total);
  };
  const hasText = () => [...readings.values()].some((reading) => reading.hasText);
  const faults = () => [...readings.values()].flatMap(({ fault }) => fault ?? []);

  for (let number = 1; number <= total; number++) {
    await read(number);
    if (hasText() || faults().length < PAGES_TRIED) continue;
    for (let step = 1; step <= PAGES_TRIED; step++)
      await read(number + Math.ceil(((total - number) * step) / (PAGES_TRIED + 1)));
    if (!hasText()) break;
  }
  if (isTooComplex) return TOO_COMPLEX;
  if (!hasText()) return new ValidationError(`无法读取该 PDF：${faults()[0] ?? FAULTS.scan}。${REMEDY}`);
  return Array.from(readings.values(), ({ page }) => page).sort((a, b) => a.number - b.number);
}
