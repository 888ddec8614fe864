import { ValidationError } from '../../engine/calc';
import { SINGLE_FILE, SINGLE_FILE_COPY } from '../../files/handout/elements';
import { PART_ATTRIBUTE, rebuildPage } from '../../files/handout/frame';

const CHANGED = new ValidationError(
  '未生成：现在打开的该文件不完整，或被改动过（如用浏览器“另存为”得到的）。请换用一份原样的文件，再生成。',
);
const NOT_SERVED = new ValidationError(
  `未生成：无法取得完整的单文件版。请连上提供本软件的电脑后重试，或请管理员检查网站上的 ${SINGLE_FILE}。`,
);

const rebuild = (page: Document) =>
  rebuildPage(Array.from(page.querySelectorAll(`[${PART_ATTRIBUTE}]`), (part) => part.textContent));

/** The single file as it was built: without a hand-out's data, and with nothing of the running page. */
export async function loadSingleFile(): Promise<string | ValidationError> {
  if (import.meta.env.MODE === 'single') return rebuild(document) ?? CHANGED;
  try {
    const html = await (await fetch(SINGLE_FILE_COPY)).text();
    return rebuild(new DOMParser().parseFromString(html, 'text/html')) ?? NOT_SERVED;
  } catch {
    return NOT_SERVED;
  }
}
