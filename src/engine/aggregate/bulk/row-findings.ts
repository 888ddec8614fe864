import { type Finding, finding, type FindingCode } from '../../calc/finding';
import { aboutRow, type VillageRow } from './village-row';

/** For each code, so that a common remark cannot crowd out a rare one. */
const MOST_NAMED = 20;

/** The findings of some rows. Only the first are listed, so that a table full of faults gives a short answer. */
export class RowFindings {
  rows = 0;
  private rowsCutShort = 0;
  private readonly named: Finding[] = [];
  private readonly counts = new Map<FindingCode, number>();

  /** `fate` says what became of the rows: 没有计入. */
  constructor(private readonly fate: string) {}

  add(village: VillageRow, findings: readonly Finding[]): void {
    this.rows += 1;
    let isCutShort = false;
    for (const each of findings) {
      const count = this.counts.get(each.code) ?? 0;
      this.counts.set(each.code, count + 1);
      if (count < MOST_NAMED) this.named.push(aboutRow(village, each, this.fate));
      else isCutShort = true;
    }
    if (isCutShort) this.rowsCutShort += 1;
  }

  get findings(): Finding[] {
    if (this.rowsCutShort === 0) return [...this.named];
    const message = `还有 ${this.rowsCutShort} 行${this.fate}，同类的问题不再一一列出。请先处理已列出的，再重新计算。`;
    return [...this.named, finding('note', message)];
  }
}
