import { expect, test } from 'vitest';
import { BLANK_SUBJECT } from '../../../engine/records/entities';
import { matchIncomingSubjects, toSubjectKeys } from './match';

const CENSUS = ['330782100200000101', '330782100200000202'];
const CREDIT = ['91350100M000100Y43', '91330782MA28D1234X'];

const factory = (codes) => toSubjectKeys({ ...BLANK_SUBJECT, name: '青山啤酒厂', region: '330782', ...codes });

test.each([
  ['both codes agree', CENSUS[0], CREDIT[0], 'byCode'],
  ['only the credit code is given', '', CREDIT[0], 'byCode'],
  ['the credit code differs', CENSUS[0], CREDIT[1], 'sharedCode'],
  ["the census code differs, as that of a company's second plant does", CENSUS[1], CREDIT[0], 'newCode'],
])('a factory of the same name, where %s', (_, censusCode, creditCode, match) => {
  const stored = factory({ censusCode: CENSUS[0], creditCode: CREDIT[0] });
  expect(matchIncomingSubjects(stored, factory({ censusCode, creditCode }), 'industry.coefficient')).toBe(match);
});
