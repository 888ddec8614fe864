import { finding } from '../../calc/finding';
import { runToEnd } from '../../calc/sliced';
import { countVillages } from '../../records/duplicates';
import { type Comparable, lookalikesAmong } from '../../records/lookalikes';
import { CountyTotals, type Repeat } from './county-totals';
import { rowName, type VillageRow } from './village-row';

interface Listed extends Comparable, Pick<VillageRow, 'sheet' | 'row'> {
  content?: string;
}

const keyOf = ({ sheet, row }: Pick<VillageRow, 'sheet' | 'row'>): string => `${row} ${sheet}`;

/** What the ledger's rule makes of the rows that look alike. */
function repeatsAmong(rows: readonly Listed[]): Map<string, Repeat> {
  const { copies, rivals } = runToEnd(
    countVillages(rows, {
      unitOf: (row) => row,
      outletOf: () => '',
      isComplete: () => true,
      contentOf: (row) => row.content ?? '',
    }),
  );
  const repeats = new Map<string, Repeat>();
  for (const [copy, original] of copies) {
    const message = `与${rowName(original)}是同一个村，数据也相同。`;
    repeats.set(keyOf(copy), { isCopy: true, finding: finding('inconsistent', message, { level: 'warning' }) });
  }
  for (const [row, [rival = row]] of rivals) {
    const message = `与${rowName(rival)}的代码或村名相同，内容却不同，看不出该计哪一行。请删去多余的一行；不是同一个村的，请填各自的 12 位区划代码。`;
    const path = ['@subject', row.censusCode && row.censusCode === rival.censusCode ? 'censusCode' : 'name'];
    repeats.set(keyOf(row), { isCopy: false, finding: finding('inconsistent', message, { path }) });
  }
  return repeats;
}

/**
 * Adds up a table whose rows `read` hands over. Nearly every table is read once. If some rows look alike, it is read a
 * second time to compare just those, and a third time to add it up without the ones that do not count.
 */
export function addUpVillages(read: (add: (village: VillageRow) => void) => void): CountyTotals {
  const pass = (repeatOf: ConstructorParameters<typeof CountyTotals>[0]) => {
    const totals = new CountyTotals(repeatOf);
    read((village) => totals.add(village));
    return totals;
  };
  const listed: Listed[] = [];
  const first = pass(({ subject: { name, region, censusCode, creditCode, township }, sheet, row }) => {
    listed.push({ name, region, censusCode, creditCode, township, sheet, row, importId: 'file' });
    return undefined;
  });
  const alike = new Map(runToEnd(lookalikesAmong(listed, (row) => row)).map((row) => [keyOf(row), row]));
  if (alike.size === 0) return first;

  const comparing = new CountyTotals((village, content) => {
    const row = alike.get(keyOf(village));
    if (row) row.content = content();
    return undefined;
  });
  read((village) => alike.has(keyOf(village)) && comparing.add(village));
  const repeats = repeatsAmong([...alike.values()]);
  return repeats.size > 0 ? pass((village) => repeats.get(keyOf(village))) : first;
}
