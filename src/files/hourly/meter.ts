import { HOURS_IN_DAY } from '../../engine/calc/calendar';
import { subtract } from '../../engine/calc/exact';
import { plainDecimal } from '../../engine/calc/format';
import { parseNumber } from '../../engine/calc/number-text';
import { ValidationError } from '../../engine/calc/text';
import { FLOW_CHANNEL } from '../../engine/methods';
import type { ParsedHour, RowNote } from './read-rows';

/** Converts cumulative meter readings to hourly volumes, by subtracting the previous hour's reading. */
export function withHourlyVolumes(entries: readonly ParsedHour[], unreadable: RowNote[]): ParsedHour[] {
  const totalOf = ({ content }: ParsedHour) => parseNumber(content.figures.get(FLOW_CHANNEL) ?? '');
  const totals = new Map(entries.flatMap((entry) => (entry.isMeter ? [[entry.hour, totalOf(entry)]] : [])));
  return entries.map((entry) => {
    const { table, row, hour, content, isMeter } = entry;
    const total = isMeter ? totalOf(entry) : undefined;
    if (!total || total instanceof ValidationError) return entry;
    const before = totals.get(hour - 1);
    const step = before && !(before instanceof ValidationError) ? subtract(total, before) : undefined;
    // A daily meter resets at midnight.
    const volume = step && step.n < 0n && hour % HOURS_IN_DAY === 0 ? total : step;
    const isValid = volume && volume.n >= 0n;
    if (!isValid && content.state !== '停运') {
      const cause = volume ? '累计读数比前一个小时的小' : '没有前一个小时的累计读数';
      unreadable.push({ table, row, cause: `${cause}，无法计算该小时的流量` });
    }
    const figures = new Map(content.figures).set(FLOW_CHANNEL, isValid ? plainDecimal(volume) : undefined);
    return { ...entry, content: { ...content, figures } };
  });
}
