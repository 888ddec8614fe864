import { pinyin } from 'pinyin-pro';
import { fold, memoize, memoizedFold, memoizeWeakly } from '../engine/calc';

/** A text's pinyin and its initials. `lv` and `lu` both find 吕. */
const toPinyin = memoize((text) => {
  if (!/[\u4E00-\u9FFF]/.test(memoizedFold(text))) return '';
  const syllables = pinyin(memoizedFold(text), { toneType: 'none', type: 'array', v: true });
  const whole = syllables.join('');
  return [whole, whole.replace(/v/g, 'u'), syllables.map((each) => each.charAt(0)).join('')].join(' ');
});

type Texts = readonly string[];

// A row's texts are joined and cached, so that a search of 50,000 rows tests one string for each.
const joinFolded = memoizeWeakly((texts: Texts) => texts.map(memoizedFold).join(' '));
const joinPinyin = memoizeWeakly((texts: Texts) => texts.map(toPinyin).join(' '));

/** A test of whether each word of the query is in one of some texts: as written, in pinyin or as initials. */
export function matcher(query: string): (texts: Texts) => boolean {
  const words = query.split(/\s+/).map(fold).filter(Boolean);
  const isLatin = words.map((word) => /^[a-z]+$/.test(word));
  return (texts) =>
    words.every(
      (word, index) => joinFolded(texts).includes(word) || (isLatin[index] && joinPinyin(texts).includes(word)),
    );
}

/** How closely a text matches a query, as written or in pinyin: 0 is all of it, 1 its start, 2 a part, 3 not at all. */
export function matchDistance(query: string): (text: string) => number {
  const word = fold(query);
  const isLatin = /^[a-z]+$/.test(word);
  return (text) => {
    const spellings = [memoizedFold(text), ...(isLatin ? toPinyin(text).split(' ') : [])];
    if (spellings.includes(word)) return 0;
    if (spellings.some((each) => each.startsWith(word))) return 1;
    return spellings.some((each) => each.includes(word)) ? 2 : 3;
  };
}

const SLICE_MS = 12;

/** Fills the caches ahead of any search, a slice at a time. Returns a function that cancels it. */
export function prepareSearch(rows: readonly Texts[]): () => void {
  let next = 0;
  let timer = setTimeout(function slice() {
    const until = performance.now() + SLICE_MS;
    for (; next < rows.length && performance.now() < until; next++) {
      joinFolded(rows[next] ?? []);
      joinPinyin(rows[next] ?? []);
    }
    if (next < rows.length) timer = setTimeout(slice);
  });
  return () => clearTimeout(timer);
}
