import { describe, expect, test } from 'vitest';
import { liesIn } from '../reference/regions';
import { BLANK_SUBJECT } from './entities';
import { matchSubjects, SubjectIndex } from './identity';
import { createLocator, subjectRegion, findCanonicalRegion } from './places';

const subject = (fields = {}) => ({ ...BLANK_SUBJECT, name: '新村', region: '632802', ...fields });
const CREDIT = '91632802MA0000000X';

describe('two records are of one subject', () => {
  test.each([
    ['id', { subjectId: 'a', censusCode: '632802101201' }, { subjectId: 'a', name: '别名', region: '330100' }],
    ['censusCode', { censusCode: '632802101201' }, { name: '别名', censusCode: '６３２８０２ 101-201' }],
    ['creditCode', { creditCode: CREDIT }, { name: '别名', creditCode: CREDIT.toLowerCase() }],
    ['name', { censusCode: '632802101201' }, { name: ' 新 村', region: '632800' }],
    ['name', { township: '甲镇' }, {}],
    ['name', { region: '542422' }, { region: '540621' }],
    [undefined, { censusCode: '632802101201' }, { censusCode: '632802101202' }],
    [undefined, { censusCode: `${CREDIT}01`, creditCode: CREDIT }, { censusCode: `${CREDIT}02`, creditCode: CREDIT }],
    [undefined, { creditCode: CREDIT }, { creditCode: '91632802MA0000001X' }],
    [undefined, { township: '甲镇' }, { township: '乙镇' }],
    [undefined, {}, { region: '632801' }],
    [undefined, { name: '' }, { name: '' }],
    [undefined, { censusCode: '000000000000' }, { name: '别名', censusCode: '000000000000' }],
  ])('by %s: %j and %j', (likeness, one, other) => {
    const [a, b] = [subject(one), subject(other)];
    expect([matchSubjects(a, b), matchSubjects(b, a)]).toEqual([likeness, likeness]);
    expect(new SubjectIndex([a]).findAll(b)).toEqual(likeness ? [a] : []);
  });

  test('a code is trusted before a name', () => {
    const [namesake, coded] = [subject(), subject({ name: '别名', censusCode: '632802101201' })];
    expect(new SubjectIndex([namesake, coded]).findAll(subject({ censusCode: '632802101201' }))).toEqual([
      coded,
      namesake,
    ]);
  });
});

describe('where a subject is', () => {
  test('its census code narrows its region, and never moves it out', () => {
    expect(subjectRegion(subject({ region: '630000', censusCode: '632802101201' }))?.code).toBe('632802');
    expect(subjectRegion(subject({ region: '330100', censusCode: '632802101201' }))?.code).toBe('330100');
  });

  test('a retired code stands for its heir, or stays within its prefecture', () => {
    expect(['350182', '542400', '542421', '371202'].map((code) => findCanonicalRegion(code)?.code)).toEqual([
      '350112',
      '540600',
      '542421',
      '371202',
    ]);
    const [county, city] = [findCanonicalRegion('542421'), findCanonicalRegion('540600')];
    expect(county && city && liesIn(county, city)).toBe(true);
  });

  test('a township is named, or takes the name that its digits have elsewhere', () => {
    const subjects = [
      subject({ censusCode: '632802101201', township: '甲镇' }),
      subject({ censusCode: '632802101202' }),
      subject({ township: '甲 镇' }),
      subject({ censusCode: '632802102201' }),
      subject({ censusCode: '632802000000' }),
    ];
    const locate = createLocator(subjects);
    expect(subjects.map((each) => locate(each).township?.key)).toEqual([
      '甲镇',
      '甲镇',
      '甲镇',
      '632802102',
      undefined,
    ]);
  });
});
