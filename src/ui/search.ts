import { pinyin } from 'pinyin-pro';
import { fold } from '../engine/core/text';

const spellings = new Map<string, string>();

/** A text's pinyin and its initials. `lv` and `lu` both find 吕. */
function spell(text: string): string {
  let spelt = spellings.get(text);
  if (spelt === undefined) {
    const syllables = pinyin(fold(text), { toneType: 'none', type: 'array', v: true });
    const whole = syllables.join('');
    spelt = [whole, whole.replace(/v/g, 'u'), syllables.map((each) => each.charAt(0)).join('')].join(' ');
    spellings.set(text, spelt);
  }
  return spelt;
}

/** Whether each word of the query is in one of the texts, as written, in pinyin or as initials. */
export function matches(query: string, texts: readonly string[]): boolean {
  return query
    .split(/\s+/)
    .map(fold)
    .every((word) =>
      texts.some((text) => fold(text).includes(word) || (/^[a-z]+$/.test(word) && spell(text).includes(word))),
    );
}
