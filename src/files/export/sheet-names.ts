const LONGEST = 31;

/** Cuts between characters, since half of a surrogate pair would make the file unreadable. */
const cut = (text: string, length: number): string => text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');

/** Returns a function that turns each wanted name into one that Excel accepts and that it has not given before. */
export function sheetNamer(): (wanted: string) => string {
  // Excel keeps this name for itself.
  const taken = new Set(['history']);
  return (wanted) => {
    const legal = wanted.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || '工作表';
    let name = cut(legal, LONGEST);
    for (let count = 2; taken.has(name.toLowerCase()); count++) {
      const suffix = `（${count}）`;
      name = cut(legal, LONGEST - suffix.length) + suffix;
    }
    taken.add(name.toLowerCase());
    return name;
  };
}
