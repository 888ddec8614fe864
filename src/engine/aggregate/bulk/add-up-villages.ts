import { finding } from '../../calc/finding';
import { runToEnd } from '../../calc/sliced';
import { countVillages } from '../../records/duplicates';
import { type ComparableSubject, findLookalikes } from '../../records/lookalikes';
import { CountyTotals, type DuplicateRow } from './county-totals';
import { formatRowName, type VillageRow } from './village-row';

interface ListedRow extends ComparableSubject, Pick<VillageRow, 'sheet' | 'row'> {
  content?: string;
}

const rowKey = ({ sheet, row }: Pick<VillageRow, 'sheet' | 'row'>): string => `${row} ${sheet}`;

/** Applies the ledger's rule for duplicates to rows that look alike. Returns the rows that do not count, by key. */
function findDuplicateRows(rows: readonly ListedRow[]): Map<string, DuplicateRow> {
  const { copies, rivals } = runToEnd(
    countVillages(rows, {
      subjectOf: (row) => row,
      outletOf: () => '',
      isComplete: () => true,
      contentOf: (row) => row.content ?? '',
    }),
  );
  const duplicates = new Map<string, DuplicateRow>();
  for (const [copy, original] of copies) {
    const message = `与${formatRowName(original)}是同一个村，数据也相同。`;
    duplicates.set(rowKey(copy), { isCopy: true, finding: finding('inconsistent', message, { level: 'warning' }) });
  }
  for (const [row, [rival = row]] of rivals) {
    const message = `与${formatRowName(rival)}的代码或村名相同，内容却不同，无法判断应计入哪一行。请删除多余的一行；不是同一个村的，请填写各自的 12 位区划代码。`;
    const path = ['@subject', row.censusCode && row.censusCode === rival.censusCode ? 'censusCode' : 'name'];
    duplicates.set(rowKey(row), { isCopy: false, finding: finding('inconsistent', message, { path }) });
  }
  return duplicates;
}

/**
 * Adds up the rows that `read` supplies. Nearly every table is read once. If some rows look alike, the table is read a
 * second time to compare those rows, and a third time to add it up without the duplicates.
 */
export function addUpVillages(read: (add: (village: VillageRow) => void) => void): CountyTotals {
  const pass = (findDuplicate: ConstructorParameters<typeof CountyTotals>[0]) => {
    const totals = new CountyTotals(findDuplicate);
    read((village) => totals.add(village));
    return totals;
  };
  const listed: ListedRow[] = [];
  const first = pass(({ subject: { name, region, censusCode, creditCode, township }, sheet, row }) => {
    listed.push({ name, region, censusCode, creditCode, township, sheet, row, importId: 'file' });
    return undefined;
  });
  const alike = new Map(runToEnd(findLookalikes(listed, (row) => row)).map((row) => [rowKey(row), row]));
  if (alike.size === 0) return first;

  const comparing = new CountyTotals((village, content) => {
    const row = alike.get(rowKey(village));
    if (row) row.content = content();
    return undefined;
  });
  read((village) => alike.has(rowKey(village)) && comparing.add(village));
  const duplicates = findDuplicateRows([...alike.values()]);
  return duplicates.size > 0 ? pass((village) => duplicates.get(rowKey(village))) : first;
}
