import { isCounted, type LedgerEntry, type Omission } from './entry';

// A record that draws on others still counts while they are not all in it, but the total is partial.

const OUTDATED = '定稿后，所引用的记录有增减或改动，现仍按定稿数计。请撤销定稿，核对后重新定稿。';
const MAX_NAMED = 3;

function describeLeftOut(names: readonly string[]): string {
  const named = names.slice(0, MAX_NAMED).join('、') + (names.length > MAX_NAMED ? `等 ${names.length} 家单位` : '');
  return `${named}的记录未能引用，本记录的结果不完整。请打开本记录，按所列原因处理这些单位的记录。`;
}

/** A county's villages are settled with the county instead. */
export function markLinkedGaps(entries: readonly LedgerEntry[]): void {
  for (const entry of entries) {
    const { linkGap, leftOutLinks = [] } = entry.record.figures;
    if (!linkGap || !isCounted(entry)) continue;
    const text = linkGap === 'outdated' ? OUTDATED : describeLeftOut(leftOutLinks);
    const omission: Omission = { cause: 'unsettled', text, keys: new Set(Object.keys(entry.counted)) };
    entry.omissions = [...entry.omissions, omission];
  }
}
