import { expect, test } from 'vitest';
import { mayHaveRivalEditions } from './sites';

test.each([
  ['monitoring.manual', 'facility.landfill', true],
  ['central.waste-plant', 'facility.incinerator', true],
  ['census.village', 'domestic.rural', true],
  ['industry.coefficient', 'facility.landfill', false],
  ['monitoring.manual', 'census.village', false],
  ['facility.compost', 'facility.landfill', false],
])('%s beside %s may need a choice of edition: %s', (a, b, expected) => {
  expect(mayHaveRivalEditions([a, b])).toBe(expected);
});
