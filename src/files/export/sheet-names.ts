const MAX_LENGTH = 31;

/** Truncates between characters, since half of a surrogate pair would make the file unreadable. */
const truncate = (text: string, length: number): string => text.slice(0, length).replace(/[\uD800-\uDBFF]$/, '');

/** Returns a function that makes each name legal in Excel, and different from the names it returned before. */
export function sheetNamer(): (wanted: string) => string {
  // Excel reserves this name.
  const taken = new Set(['history']);
  return (wanted) => {
    const legal = wanted.replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ').trim() || '工作表';
    let name = truncate(legal, MAX_LENGTH);
    for (let count = 2; taken.has(name.toLowerCase()); count++) {
      const suffix = `（${count}）`;
      name = truncate(legal, MAX_LENGTH - suffix.length) + suffix;
    }
    taken.add(name.toLowerCase());
    return name;
  };
}
