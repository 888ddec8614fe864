import assert from 'node:assert/strict';
import { parseAmount } from '../../src/engine/calc/amount';
import { isoDay, isoHour, parseDay, parseHour } from '../../src/engine/calc/calendar';
import { compare, type Exact } from '../../src/engine/calc/exact';
import { plainDecimal } from '../../src/engine/calc/format';
import { parseLinear } from '../../src/engine/calc/linear';
import { parseNumber } from '../../src/engine/calc/number-text';
import { NUMBER, PERCENT } from '../../src/engine/calc/unit';
import { parseCoefficientUnit } from '../../src/engine/reference/coefficient-unit';
import { parseCoefficient } from '../../src/engine/reference/industry-row';
import { DATE_ORDERS, parseRowTime } from '../../src/files/hourly/times';
import { convertFigure } from '../../src/files/spreadsheet/read/cells';
import { accepted } from '../../src/storage/sync/backup/testing';
import type { Chance } from './chance';
import { mutateText } from './mutate';
import { target, unlessRefused } from './target';

const spoilt = (chance: Chance, samples: string): string =>
  chance.repeat(3, chance.pick(samples.split('|')), (text) => mutateText(chance, text));

function checkSize({ n, d }: Exact): void {
  assert.ok(d > 0n && `${n}${d}`.length < 300, 'A figure is too long to calculate with');
}

const UNITS = '吨|万吨|千克|毫克/升|万立方米/年|克/(人·天)|mg/m3|%|人|克/吨-产品|标立方米/万立方米-原料';

export const numbers = target({
  brief: 400,
  make: (chance) =>
    spoilt(chance, '1200|12.5|1,234,567.8|1 200|-3|１２。５|3.5万|1.2e-3|1.58×10⁻²|12吨|0.05L|<0.05|ND(0.1)|40%'),
  read(text) {
    unlessRefused(parseAmount(text, NUMBER, { measured: true }), checkSize);
    unlessRefused(parseAmount(text, PERCENT), checkSize);
    return unlessRefused(parseNumber(text, '吨'), (value) => {
      checkSize(value);
      const written = plainDecimal(value, 120);
      if (written.length <= 80) assert.equal(compare(accepted(parseNumber(written)), value), 0);
    });
  },
});

export const units = target({
  brief: 300,
  make: (chance) => ({
    cell: spoilt(chance, '12|1.5万|12 万吨|3 kg|1,000 千克|12 毫克/升|0.5万人|5‰'),
    stated: chance.oneIn(2) ? spoilt(chance, UNITS) : '吨',
    wanted: chance.oneIn(2) ? chance.pick(UNITS.split('|')) : '吨',
  }),
  read({ cell, stated, wanted }) {
    unlessRefused(parseCoefficientUnit(stated), () => {});
    return unlessRefused(convertFigure(cell, stated, wanted), (figure) => assert.match(figure, /^-?\d+(\.\d+)?$/));
  },
});

const TIMES =
  '2023-01-05|2023年2月28日|20240229|2023/1/5 9:00|2023-01-05T09:00:00|5 Jan 2023 8:00 pm|13/01/2023 08~09|45000.5|8时|2023-12-31 23:00至2024-01-01 00:00';

export const dates = target({
  brief: 400,
  make: (chance) => ({
    text: spoilt(chance, TIMES),
    clock: chance.oneIn(3) ? spoilt(chance, '8|08:00|下午3点|8:00-8:59|24') : '',
    order: chance.pick([undefined, ...DATE_ORDERS]),
  }),
  read({ text, clock, order }) {
    unlessRefused(parseDay(text), (day) => assert.equal(parseDay(isoDay(day)), day));
    unlessRefused(parseHour(text), (hour) => assert.equal(parseHour(isoHour(hour)), hour));
    return unlessRefused(parseRowTime([text, clock], order), ({ day = 0, hour = 0 }) => {
      assert.ok(Number.isInteger(day) && Number.isInteger(hour) && hour >= 0 && hour <= 24);
    });
  },
});

export const expressions = target({
  brief: 400,
  make: (chance) => spoilt(chance, '19S|0.5Sar+98.2|1.2×10⁻³A - 0.4|2*Aar+3S|S|１６Ｓ|5.19'),
  read(text) {
    unlessRefused(parseCoefficient(text), () => {});
    return unlessRefused(parseLinear(text), (terms) => {
      assert.ok(terms.length > 0);
      for (const { factor } of terms) checkSize(factor);
    });
  },
});
