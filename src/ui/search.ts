import { pinyin } from 'pinyin-pro';
import { fold } from '../engine/core/text';

function remembered(work: (text: string) => string): (text: string) => string {
  const done = new Map<string, string>();
  return (text) => {
    const result = done.get(text) ?? work(text);
    done.set(text, result);
    return result;
  };
}

const folded = remembered(fold);

/** A text's pinyin and its initials. `lv` and `lu` both find 吕. */
const spelt = remembered((text) => {
  if (!/[\u4E00-\u9FFF]/.test(folded(text))) return '';
  const syllables = pinyin(folded(text), { toneType: 'none', type: 'array', v: true });
  const whole = syllables.join('');
  return [whole, whole.replace(/v/g, 'u'), syllables.map((each) => each.charAt(0)).join('')].join(' ');
});

/** A test of whether each word of the query is in one of some texts: as written, in pinyin or as initials. */
export function matcher(query: string): (texts: readonly string[]) => boolean {
  const words = query
    .split(/\s+/)
    .filter(Boolean)
    .map((typed) => {
      const word = fold(typed);
      const isLatin = /^[a-z]+$/.test(word);
      // A table repeats a few thousand texts over its rows.
      const seen = new Map<string, boolean>();
      return (text: string) => {
        const known = seen.get(text);
        if (known !== undefined) return known;
        const has = folded(text).includes(word) || (isLatin && spelt(text).includes(word));
        seen.set(text, has);
        return has;
      };
    });
  return (texts) => words.every((has) => texts.some(has));
}

const SLICE_MS = 12;

/** Spells texts out ahead of any search, a little at a time. Returns what stops it. */
export function prepareSearch(rows: readonly (readonly string[])[]): () => void {
  let next = 0;
  let timer = setTimeout(function slice() {
    const until = performance.now() + SLICE_MS;
    while (next < rows.length && performance.now() < until) rows[next++]?.forEach(spelt);
    if (next < rows.length) timer = setTimeout(slice);
  });
  return () => clearTimeout(timer);
}
