import { forEach, grouped, type Sliced } from '../core/sliced';
import { quote } from '../core/text';
import { findMethod } from '../methods';
import { type Likeness, likenessOf, UnitIndex } from '../records/identity';
import { outletKey } from '../records/priority';
import type { Raise } from './doubt';
import { listedName, type Summary } from './summary';

/** Two records of one unit account for the same thing only if this is the same. */
export const partOf = ({ method, outlet }: Summary): string => (outlet ? `${method} ${outletKey(outlet)}` : method);

/** A site may have a record for its water and one for its gas, or a balance for each substance. */
export function coversSame(a: Summary, b: Summary): boolean {
  if (!findMethod(a.method)?.standing) return true;
  const [own, others] = [Object.keys(a.figures.results), Object.keys(b.figures.results)];
  return own.length > 0 && others.length > 0 ? own.some((key) => others.includes(key)) : a.topicId === b.topicId;
}

const GROUNDS: Readonly<Record<Likeness, readonly [words: string, path: string]>> = {
  id: ['是同一单位的同一项核算', '@record.outlet'],
  censusCode: ['的普查代码相同', '@subject.censusCode'],
  creditCode: ['的统一社会信用代码相同', '@subject.creditCode'],
  name: ['在同一地区，名称也相同', '@subject.name'],
};

/** Raises a doubt about each of the records that account for the same part of the same unit. */
export function* findDuplicates(records: readonly Summary[], raise: Raise): Sliced<void> {
  const told = new Set<Summary>();
  const tell = (record: Summary, other: Summary) => {
    if (told.has(record)) return;
    told.add(record);
    const likeness = likenessOf(record, other) ?? 'name';
    const [ground, path] = GROUNDS[likeness];
    const remedy = likeness === 'id' ? '请写明排放口或设施名称' : '请改正或补上代码、乡镇';
    const describe = () =>
      `与另一条记录${quote(listedName(other))}${ground}。是重复的，请删去一条；不是的，${remedy}。`;
    raise(record.id, { kind: 'duplicate', describe, path });
  };
  for (const alike of (yield* grouped(records, partOf)).values()) {
    const seen = new UnitIndex<Summary>();
    yield* forEach(alike, (record) => {
      const others = seen.findAll(record).filter((each) => coversSame(record, each));
      for (const other of others) {
        tell(record, other);
        tell(other, record);
      }
      // A few stand for any number of copies, which would otherwise all be compared with one another.
      if (others.length < 3) seen.add(record);
    });
  }
}
