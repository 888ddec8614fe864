import { pinyin } from 'pinyin-pro';
import { memoize } from '../engine/calc/memoize';
import { fold, memoizedFold } from '../engine/calc/text';

/** A text's pinyin and its initials. `lv` and `lu` both find 吕. */
const spelt = memoize((text) => {
  if (!/[\u4E00-\u9FFF]/.test(memoizedFold(text))) return '';
  const syllables = pinyin(memoizedFold(text), { toneType: 'none', type: 'array', v: true });
  const whole = syllables.join('');
  return [whole, whole.replace(/v/g, 'u'), syllables.map((each) => each.charAt(0)).join('')].join(' ');
});

type Texts = readonly string[];

/** Some texts as one, so that a search of many rows looks once at each. */
function joined(form: (text: string) => string): (texts: Texts) => string {
  const done = new WeakMap<Texts, string>();
  return (texts) => done.get(texts) ?? done.set(texts, texts.map(form).join(' ')).get(texts) ?? '';
}

const allFolded = joined(memoizedFold);
const allSpelt = joined(spelt);

/** A test of whether each word of the query is in one of some texts: as written, in pinyin or as initials. */
export function matcher(query: string): (texts: Texts) => boolean {
  const words = query.split(/\s+/).map(fold).filter(Boolean);
  const isLatin = words.map((word) => /^[a-z]+$/.test(word));
  return (texts) =>
    words.every((word, at) => allFolded(texts).includes(word) || (isLatin[at] && allSpelt(texts).includes(word)));
}

const SLICE_MS = 12;

/** Spells texts out ahead of any search, a little at a time. Returns what stops it. */
export function prepareSearch(rows: readonly Texts[]): () => void {
  let next = 0;
  let timer = setTimeout(function slice() {
    const until = performance.now() + SLICE_MS;
    for (; next < rows.length && performance.now() < until; next++) {
      allFolded(rows[next] ?? []);
      allSpelt(rows[next] ?? []);
    }
    if (next < rows.length) timer = setTimeout(slice);
  });
  return () => clearTimeout(timer);
}
