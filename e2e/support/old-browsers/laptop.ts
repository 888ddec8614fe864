import { expect, type TestInfo } from '@playwright/test';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { extractText } from 'unpdf';
import { fold } from '../../../src/engine/calc/text';
import { SINGLE_FILE } from '../app';
import { isStill, nextDrawing } from '../moments';
import type { OldBrowser, Setting } from './remote';

const PATIENCE = { timeout: 120_000, intervals: [30, 60, 120, 250] };

/** Runs in the page: where to click a control, if it shows and nothing covers it. */
function pointAt(selector: string, name: string | null) {
  const isNamed = (each: Element) =>
    (each.getAttribute('aria-label') ?? each.textContent).trim().startsWith(name ?? '');
  const target = Array.from(document.querySelectorAll(selector)).find(
    (each) => each.getClientRects()[0] && isNamed(each),
  );
  if (!target || target.matches(':disabled')) return 'absent';
  const { left, top, width, height } = target.getClientRects()[0];
  const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
  if (target.contains(document.elementFromPoint(x, y))) return `${x},${y}`;
  target.scrollIntoView({ block: 'center' });
  return 'covered';
}

/** Runs in the page: gives its last file input a file, as the system's dialog would. */
function giveFile(name: string, base64: string) {
  const chosen = new DataTransfer();
  chosen.items.add(new File([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))], name));
  const [input] = Array.from(document.querySelectorAll<HTMLInputElement>('input[type=file]')).slice(-1);
  input.files = chosen.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Runs in the page. A write to every store takes its turn after all that the page has asked of them. */
async function readsEnded() {
  const opening = indexedDB.open('chanpaiwu');
  await new Promise((done) => opening.addEventListener('success', done));
  const turn = opening.result.transaction(Array.from(opening.result.objectStoreNames), 'readwrite');
  await new Promise((done) => turn.addEventListener('complete', done));
  opening.result.close();
}

const isBusy = () => document.querySelector('[aria-busy=true], .progress-bar') !== null;

const call = (inPage: (...parameters: never[]) => unknown, ...parameters: unknown[]): string =>
  `(${String(inPage)})(...${JSON.stringify(parameters)})`;

/** The single file in an old browser, worked with real clicks and keys. */
export class Laptop {
  readonly faults: string[] = [];
  private readonly setting: Setting;
  private running: OldBrowser | undefined;

  constructor(
    private readonly launch: (setting: Setting) => Promise<OldBrowser>,
    private readonly info: TestInfo,
  ) {
    const [profile, downloads] = ['profile', 'downloads'].map((name) => info.outputPath(name));
    for (const folder of [profile, downloads]) mkdirSync(folder, { recursive: true });
    this.setting = { profile, downloads, onFault: (fault) => this.faults.push(fault) };
  }

  get browser(): OldBrowser {
    if (!this.running) throw new Error('The browser is closed');
    return this.running;
  }

  async start() {
    this.running = await this.launch(this.setting);
    await this.browser.open(SINGLE_FILE);
    await this.sees('年度统计表单');
  }

  /** Starts again as after a clean-up of the browser's data. */
  async startAfresh() {
    await this.quit();
    rmSync(this.setting.profile, { recursive: true, maxRetries: 5 });
    mkdirSync(this.setting.profile);
    await this.start();
  }

  async quit() {
    await this.running?.quit();
    this.running = undefined;
  }

  /** The text of all that a selector finds, with single spaces. */
  async text(selector = 'body') {
    const all = `Array.from(document.querySelectorAll(${JSON.stringify(selector)}), (each) => each.innerText).join(' ')`;
    return (await this.browser.evaluate(all)).replace(/\s+/g, ' ');
  }

  async sees(text: string, selector?: string) {
    await expect.poll(() => this.text(selector), PATIENCE).toContain(text);
  }

  /** Clicks the first link, button or option whose name starts so. */
  async click(name: string | null, selector = 'a, button, label') {
    const expression = call(pointAt, selector, name);
    let point = '';
    // Twice in the same place, so that a message that is just appearing cannot move it from under the click.
    const settled = async () => (point === (point = await this.browser.evaluate(expression)) ? point : 'moving');
    await expect.poll(settled, { ...PATIENCE, message: `${selector} ${name}` }).toMatch(/\d/);
    const [x, y] = point.split(',').map(Number);
    await this.browser.click(x, y);
  }

  async isAt(field: string) {
    const focused = `document.activeElement.closest('[data-field]')?.dataset.field`;
    await expect.poll(() => this.browser.evaluate(focused), PATIENCE).toBe(field);
  }

  /** Types each answer and presses Enter. */
  async answer(...answers: (string | number)[]) {
    for (const each of answers) {
      await this.browser.type(String(each));
      await this.browser.pressEnter();
    }
  }

  /** Types over what a field holds. */
  async fill(field: string, text: string | number) {
    await this.click(null, `[data-field="${field}"] input`);
    await this.isAt(field);
    await this.browser.evaluate('document.activeElement.select()');
    await this.browser.type(String(text));
  }

  async chooseFile(path: string) {
    await this.browser.evaluate(call(giveFile, basename(path), readFileSync(path, 'base64')));
  }

  saved = () => this.sees('已保存', '[data-testid=save-status]');

  /** Waits until the page has read and drawn what it shows, and keeps a picture of it with the test's results. */
  async shoot(name: string) {
    let text: string | undefined;
    const isAtRest = async () => {
      for (const wait of [nextDrawing, readsEnded, nextDrawing]) await this.browser.evaluate(call(wait));
      const isSame = text === (text = await this.text());
      return isSame && (await this.browser.evaluate(`String(${call(isStill)} && !${call(isBusy)})`)) === 'true';
    };
    await expect.poll(isAtRest, { ...PATIENCE, message: `${name} comes to rest` }).toBe(true);
    writeFileSync(this.info.outputPath(`${name}.png`), await this.browser.screenshot());
  }

  /** Prints the page, and gives the PDF's text. */
  async print(name: string) {
    const pdf = await this.browser.pdf();
    writeFileSync(this.info.outputPath(`${name}.pdf`), pdf);
    return { text: fold((await extractText(new Uint8Array(pdf), { mergePages: true })).text) };
  }

  /** Waits for a download whose name matches, and gives its path. */
  async downloaded(pattern: RegExp) {
    const { downloads } = this.setting;
    const find = () => {
      const names = readdirSync(downloads);
      return names.some((name) => /\.(part|download)$/.test(name))
        ? ''
        : (names.find((name) => pattern.test(name)) ?? '');
    };
    await expect.poll(() => find() && readFileSync(join(downloads, find())).length, PATIENCE).toBeTruthy();
    return join(downloads, find());
  }
}
