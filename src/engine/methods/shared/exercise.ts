import type { Raw } from '../../calc/raw';
import type { SeededRandom } from '../definition/seeded-random';

// Draws that several exercises share. Like the exercises, they never change.

const CITIES = [
  ['130400', '140400', '150400', '210200', '220200', '230600', '320300', '330700', '340200', '350500', '360700'],
  ['370700', '410500', '420600', '430400', '441400', '450300', '510700', '520300', '530300', '610300', '620500'],
].flat();

export const drawCity = (random: SeededRandom): string => random.pick('632800', ...CITIES);
export const drawDischargeKey = (random: SeededRandom, ...keys: [string, ...string[]]): string =>
  `discharged.${random.pick(...keys)}`;

/** A year's waste, as a total or by the day. */
export function drawWaste(random: SeededRandom, low: number, high: number): { input: Raw; total: number } {
  const [dailyWaste, days] = [random.int(low, high), random.int(290, 360)];
  const total = dailyWaste * days;
  return { total, input: random.toss() ? { amountBy: '日均量×天数', dailyWaste, days } : { waste: total } };
}
