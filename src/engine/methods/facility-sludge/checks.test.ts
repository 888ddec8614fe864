import { expect, test } from 'vitest';
import { calculate } from '../..';
import { setIn } from '../../calc/raw';
import { evaluate } from '../evaluate';

const KEY = 'generated.sludge';
const method = 'facility.sludge';

/** The manual's first example, whose filed figure is below the range for the middle band. */
const example = {
  plantType: '城镇污水处理厂',
  level: '二级处理',
  primaryClarifier: true,
  processes: ['普通活性污泥法'],
  digestion: '厌氧污泥消化',
  treated: 4380,
  discharged: 4000,
  codIn: 13_140,
  codOut: 2400,
  reported: { [KEY]: 12_280 },
};

test('the recheck by suspended solids is offered beside the figure, and settles the first example', () => {
  const offer = calculate({ method, input: example }).findings.find(({ code }) => code === 'note');
  expect(offer.path).toBe(`reported.${KEY}`);
  const [{ path, value }] = offer.fixes[0].set;

  const { checks, findings } = calculate({ method, input: setIn(example, path, value) });
  expect(checks[KEY]).toMatchObject({ low: 8751.24, verdict: 'within' });
  expect(findings).toEqual([]);
});

test('a decision lapses when the moisture changes the figure that was ruled on', () => {
  const filed = { ...example, moisture: 85 };
  const { stamp } = evaluate({ method, input: filed }).work.checks.get(KEY).filing;
  const kept = { ...filed, review: { [KEY]: 'keep' }, reviewNotes: { [KEY]: { figure: stamp, reason: '记录完整' } } };
  const codes = (input) => calculate({ method, input }).findings.map(({ code }) => code);

  expect(codes(kept)).toEqual([]);
  expect(codes({ ...kept, moisture: 98 })).toContain('needs-review');
});
