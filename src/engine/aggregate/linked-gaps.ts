import { isCounted, type LedgerEntry, type Omission } from './entry';

// A record that draws on others still counts while they are not all in it, but the total is partial.

const TEXTS = {
  partial: '所引用的记录有的未计入，本记录的结果不完整。请打开本记录，按所列原因处理。',
  outdated: '定稿后，所引用的记录有增减或改动，现仍按定稿数计。请撤销定稿，核对后重新定稿。',
};

/** A county's villages are settled with the county instead. */
export function markLinkedGaps(entries: readonly LedgerEntry[]): void {
  for (const entry of entries) {
    const { linkGap } = entry.record.figures;
    if (!linkGap || !isCounted(entry)) continue;
    const omission: Omission = { cause: 'unsettled', text: TEXTS[linkGap], keys: new Set(Object.keys(entry.counted)) };
    entry.omissions = [...entry.omissions, omission];
  }
}
