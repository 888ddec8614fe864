import { expect, test } from 'vitest';
import { calculate } from '../..';

const KEYS = { codes: '1513', section: '/', product: '啤酒', material: '/', process: '/', scale: '/' };

/** The outcome for 1,000 t, by a copy of these made-up rows: a medium, a pollutant, a coefficient and a unit. */
function outcome(lines: readonly string[], more = {}) {
  const rows = lines.map((line) => {
    const [medium, pollutant, coefficient, unit = '千克/吨-产品'] = line.split(' ');
    return [...Object.values(KEYS), medium, pollutant, unit, coefficient, '/', '', '', ''];
  });
  const copied = { name: '酒', version: '1', source: '示例', rows };
  const stage = { industry: '1513', pack: '酒（1）', ...KEYS, copied, output: 1000, ...more };
  return calculate({ method: 'industry.coefficient', input: { stages: [stage] } });
}

test('a choice among kinds of 烟尘 does not drop the 粉尘 that it was made without', () => {
  const lines = ['废气 烟尘（层燃炉） 1', '废气 烟尘（煤粉炉） 5', '废气 工业粉尘 2'];
  const stored = outcome(lines, { variants: { '废气 pm': ['烟尘（层燃炉）'] } });
  expect(stored.results['generated.pm']).toBeUndefined();
  expect(stored.findings.map(({ code }) => code)).toContain('missing');
  const anew = outcome(lines, {
    variants: { '废气 pm': ['烟尘（层燃炉）'], '废气 pm 粉尘': ['烟尘（层燃炉）', '工业粉尘'] },
  });
  expect(anew.results['generated.pm']).toBe(3);
});

test('铬（6价） is not 总铬', () => {
  expect(outcome(['废水 铬（6价） 1', '废水 总铬 2']).results).toMatchObject({
    'generated.cr': 2,
    'generated.铬（6价）': 1,
  });
});

test.each(['千克/每吨-产品', '千克/吨每天-产品'])('a copy in %s is still read', (unit) => {
  expect(outcome([`废气 颗粒物 1 ${unit}`])).toMatchObject({ results: { 'generated.pm': 1 }, findings: [] });
});

test('a material may begin with a figure', () => {
  const { results } = outcome(['废气 颗粒物 1 千克/吨-2-丙醇'], { materialUsed: 3000 });
  expect(results['generated.pm']).toBe(3);
});
