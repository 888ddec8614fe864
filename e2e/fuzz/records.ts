import assert from 'node:assert/strict';
import { calculate } from '../../src/engine';
import { ValidationError } from '../../src/engine/calc/text';
import { CASE_RECORDS } from '../../src/engine/methods/testing';
import { readExerciseFile, exerciseTargets, writeExerciseFile } from '../../src/engine/training/exercises/file';
import { jsonText, mutateJson, mutateText } from './mutate';
import { checkMessage, target, unlessRefused } from './target';

/** Calculates a record. Its first error counts as its refusal. */
export function calculated(record: unknown): ValidationError | undefined {
  const { results, checks, coefficients, findings } = calculate(record);
  const ranges = Object.values(checks).flatMap(({ low, high, estimate }) => [low, high, estimate]);
  const figures = [...Object.values(results), ...Object.values(coefficients), ...ranges];
  assert.ok(figures.every(Number.isFinite), 'A figure is not finite');
  for (const { message } of findings) checkMessage(message);
  const error = findings.find(({ level }) => level === 'error');
  return error && new ValidationError(error.message);
}

export const records = target({
  brief: 150,
  make(chance) {
    if (chance.oneIn(30)) return jsonText(chance.json());
    const record = chance.pick(CASE_RECORDS);
    const id = chance.oneIn(5) && chance.pick(Object.keys(calculate(record).coefficients));
    const whole = id ? { ...record, overrides: { [id]: { value: '1.5', reason: '实测' } } } : record;
    if (id || chance.oneIn(5)) return jsonText(chance.repeat<unknown>(3, whole, (each) => mutateJson(chance, each)));
    return jsonText({ ...whole, input: chance.repeat<unknown>(4, record.input, (each) => mutateJson(chance, each)) });
  },
  read: (text) => calculated(JSON.parse(text)),
});

export const exercises = target({
  brief: 60,
  make(chance) {
    const record = chance.pick(CASE_RECORDS);
    const asked = chance.pick([...exerciseTargets(record).keys()]) ?? '';
    const file = JSON.parse(writeExerciseFile({ name: '练习', story: '某厂', record, target: asked }));
    return chance.either(
      () => mutateText(chance, jsonText(file)),
      () => jsonText(mutateJson(chance, file)),
      () => jsonText({ ...file, record: { ...record, input: mutateJson(chance, record.input) } }),
    );
  },
  read: (text) =>
    unlessRefused(readExerciseFile(text), (exercise) => {
      calculated(exercise.record);
      // It is stored, and may be handed on.
      assert.ok(!(readExerciseFile(writeExerciseFile(structuredClone(exercise))) instanceof ValidationError));
    }),
});
