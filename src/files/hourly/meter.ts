import { HOURS_IN_DAY } from '../../engine/calc/calendar';
import { subtract } from '../../engine/calc/exact';
import { plainDecimal } from '../../engine/calc/format';
import { parseNumber } from '../../engine/calc/number-text';
import { Refusal } from '../../engine/calc/text';
import { FLOW } from '../../engine/methods';
import type { Entry, Remark } from './entries';

/** Turns a meter's totals into what each hour added to the hour before. */
export function withHourlyVolumes(entries: readonly Entry[], unreadable: Remark[]): Entry[] {
  const totalOf = ({ content }: Entry) => parseNumber(content.figures.get(FLOW) ?? '');
  const totals = new Map(entries.flatMap((entry) => (entry.isMeter ? [[entry.hour, totalOf(entry)]] : [])));
  return entries.map((entry) => {
    const { table, row, hour, content, isMeter } = entry;
    const total = isMeter ? totalOf(entry) : undefined;
    if (!total || total instanceof Refusal) return entry;
    const before = totals.get(hour - 1);
    const step = before && !(before instanceof Refusal) ? subtract(total, before) : undefined;
    // A day's total starts again at midnight.
    const volume = step && step.n < 0n && hour % HOURS_IN_DAY === 0 ? total : step;
    const isSound = volume && volume.n >= 0n;
    if (!isSound && content.state !== '停运') {
      const cause = volume ? '累计读数比前一个小时的小' : '没有前一个小时的累计读数';
      unreadable.push({ table, row, cause: `${cause}，算不出这个小时的流量` });
    }
    const figures = new Map(content.figures).set(FLOW, isSound ? plainDecimal(volume) : undefined);
    return { ...entry, content: { ...content, figures } };
  });
}
