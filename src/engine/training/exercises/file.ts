import { z } from 'zod';
import { FILING_KEYS } from '../../calc/filing';
import { hashOf } from '../../calc/hash';
import type { Quantity } from '../../calc/quantity';
import { isPlainJson, getOwn, parseJson } from '../../calc/raw';
import { ValidationError } from '../../calc/text';
import { evaluate } from '../../methods/evaluate';
import type { Assessment } from '../../records/assess';
import { drawsOnLinks } from '../../records/links';
import type { Exercise } from './exercise';
import { isCalculated, allTerms } from './tree';

const FORMAT = 'chanpaiwu-exercise';
const VERSION = 1;
export const FILE_PREFIX = 'file-';
export const MAX_NAME_LENGTH = 40;
export const MAX_STORY_LENGTH = 500;
export const MAX_EXERCISE_BYTES = 2_000_000;

const raw = z.record(z.string(), z.unknown());
const contentSchema = z.object({
  name: z.string().trim().min(1).max(MAX_NAME_LENGTH),
  story: z.string().max(MAX_STORY_LENGTH),
  record: z.object({ method: z.string(), input: raw, overrides: raw.optional(), linked: raw.optional() }),
  target: z.string(),
});

/** The results that an exercise can ask for: those that are known and take some calculation. */
export function exerciseTargets(record: Exercise['record']): ReadonlyMap<string, Quantity> {
  const { results } = evaluate(record).work;
  return new Map([...results].filter(([, result]) => result.value && allTerms(result).some(isCalculated)));
}

/** Firms and plants go into the file without their names, and a key unit that burns nothing without its figures. */
function linkedForExercise(assessment: Assessment): Assessment['resolved']['linked'] {
  const {
    method,
    work,
    resolved: { linked },
  } = assessment;
  if (!linked || !method.linking || !drawsOnLinks(assessment)) return undefined;
  const { label, isVillageSum, isKeyUnitFuel } = method.linking;
  if (isVillageSum) return linked;
  const records = linked.records.map((each, index) => {
    const isBlank = isKeyUnitFuel && work.links.included[index]?.offered.size === 0;
    return { ...each, name: `${label} ${index + 1}`, ...(isBlank && { input: {}, overrides: {} }) };
  });
  return { ...linked, records };
}

/** A trainer's record without its subject's name and codes, and without reported figures, which would replace results. */
export function toExerciseRecord(assessment: Assessment): Exercise['record'] | ValidationError {
  const { context, resolved } = assessment;
  if (context.record.hourly) return new ValidationError('全年的小时数据无法手算，该记录不能出题。请另选一条。');
  const filed: readonly string[] = FILING_KEYS;
  const input = Object.fromEntries(Object.entries(resolved.input).filter(([key]) => !filed.includes(key)));
  const { method, overrides } = resolved;
  const linked = linkedForExercise(assessment);
  const record = { method, input, overrides, ...(linked && { linked }) };
  if (exerciseTargets(record).size > 0) return record;
  return new ValidationError('该记录尚无算得出的结果。请先把它填写完整，或另选一条。');
}

export function writeExerciseFile({ name, story, record, target }: Omit<Exercise, 'id'>): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, name, story, record, target }, undefined, 2);
}

export function readExerciseFile(text: string): Exercise | ValidationError {
  const file = parseJson(text);
  if (getOwn(file, 'format') !== FORMAT) {
    return new ValidationError('这不是练习题文件，或者没有复制完整。请选讲师用本软件导出的题目文件。');
  }
  const version = getOwn(file, 'version');
  if (typeof version === 'number' && version > VERSION) {
    return new ValidationError('这道题是较新的版本出的，本版本无法读取。请改用较新的版本打开。');
  }
  const { data } = contentSchema.safeParse(file);
  if (!data || !isPlainJson(data) || version !== VERSION)
    return new ValidationError('题目文件的内容不全或被改动过。请讲师重新导出一份。');
  if (getOwn(data.record.input, 'readings') || !exerciseTargets(data.record).has(data.target)) {
    const message = '按文件中的数据无法计算题目所问的结果。请讲师核对记录后重新导出，并确认双方用的是同一版本。';
    return new ValidationError(message);
  }
  return { ...data, id: FILE_PREFIX + hashOf(data).slice(0, 12) };
}
