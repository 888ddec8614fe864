import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { ValidationError } from '../../calc/text';
import { BUILT_IN_TABLES } from '../../methods';
import { formatExerciseCode, parseExerciseCode, SEED_COUNT, SERIES } from './code';
import { buildLesson } from './lesson';

const SEED_LIST = Array.from({ length: 200 }, (_, at) => (at * 4621) % SEED_COUNT);
const exercisesOf = (series) => SEED_LIST.map((seed) => parseExerciseCode(formatExerciseCode(series, seed)));

describe('codes', () => {
  test('every method with built-in tables has exercises', () => {
    const withExercises = new Set(SERIES.map(({ method }) => method));
    expect(BUILT_IN_TABLES.flatMap(({ method }) => (withExercises.has(method) ? [] : method.id))).toEqual([]);
  });

  test('each series has a letter of its own, which a code can start with', () => {
    const letters = SERIES.map(({ letter }) => letter);
    expect(letters).toEqual([...new Set(letters)]);
    expect(
      SERIES.filter((series) => parseExerciseCode(formatExerciseCode(series, 1)) instanceof ValidationError),
    ).toEqual([]);
  });

  // Trainers keep codes from one release to the next. If one of these two fails, undo the change: do not update it.
  test('a code gives the exercise that it always has', () => {
    const pinned = ['A', 'D', 'K'].map((letter) => exercisesOf(SERIES.find((each) => each.letter === letter))[1]);
    expect(pinned.map(({ id, record, target }) => `${id} ${target} ${JSON.stringify(record.input)}`))
      .toMatchInlineSnapshot(`
      [
        "A4U-62C discharged.cod {"stages":[{"industry":"4610","material":"地下水","process":"曝气沉淀过滤消毒工艺","treatment":"沉淀分离","capacity":30000,"output":7821000,"facilityTime":274,"productionTime":347}]}",
        "D4U-62F generated.tp.sewer {"region":"420600","households":404,"population":1188,"toilets":{"flush":287,"dry":117},"excreta":{"reused":117,"toWater":100,"septicTank":187},"drainage":{"farmland":281,"sewer":123}}",
        "K4U-62N discharged.nh3n {"region":"450300","waste":114576,"type":"卫生填埋","treatment":"生化+物化","leachateDischarged":2292,"reuse":"处理后回用"}",
      ]
    `);
  });

  test('a later series is not among the choices of a released one', () => {
    const { topics } = buildLesson(parseExerciseCode('A4U-62C')).questions[0];
    expect(topics.map(({ id }) => id)).toEqual(['brackish-water', 'county', 'desalination', 'village', 'waterworks']);
  });

  test('no generator has changed what it draws', () => {
    const digest = (series) => {
      const drawn = exercisesOf(series).map(({ id, record, target }) => [id, record, target]);
      return createHash('sha256').update(JSON.stringify(drawn)).digest('hex').slice(0, 8);
    };
    // Add a new series here when it is released.
    const released =
      'A a4d8a9f9 B e1494e4e C 6770f6f2 D 31397aa3 E 60eeed08 F cefdf924 G e78d3659 H 8f9e6226 J 3d9dcc2d K 410e6101 M 6ee1f38e N 3bba862a P 6a6173dc Q 4cbe70e2 R e84412ef';
    const digests = SERIES.map((series) => `${series.letter} ${digest(series)}`);
    expect(digests).toEqual(expect.arrayContaining(released.match(/\S+ \S+/g)));
  });

  test('a code is read however it is typed, and refused with any one character wrong or any two swapped', () => {
    const code = formatExerciseCode(SERIES[9], 123_456);
    const plain = code.replace('-', '');
    const wide = plain.replace(/./g, (each) => String.fromCharCode(each.charCodeAt(0) + 0xfee0));
    expect([` ${plain.toLowerCase()} `, wide].map((each) => parseExerciseCode(each).id)).toEqual([code, code]);

    const put = (text, at, character) => text.slice(0, at) + character + text.slice(at + 1);
    const spoilt = plain
      .split('')
      .flatMap((own, at) => [
        ...'0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ'.split('').map((other) => put(plain, at, other)),
        ...plain.split('').map((other, to) => put(put(plain, at, other), to, own)),
      ]);
    const taken = [...spoilt, '', 'K', `${plain}2`].filter(
      (each) => !(parseExerciseCode(each) instanceof ValidationError),
    );
    expect(new Set(taken)).toEqual(new Set([plain]));
  });
});
