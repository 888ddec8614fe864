import { parseYear } from '../calc/calendar';
import { type Finding, finding } from '../calc/finding';
import { type FormEntry, formEntriesOf } from '../calc/inputs/entries';
import { type Fields, parsedText, text } from '../calc/inputs/fields';
import { readInputs } from '../calc/inputs/read';
import { Scope } from '../calc/inputs/scope';
import { getOrCreate } from '../calc/memoize';
import { toHalfWidth } from '../calc/number-text';
import { getOwn } from '../calc/raw';
import { ValidationError } from '../calc/text';
import { isAreaMethod, type Method, type Topic } from '../methods/definition/method';
import { regionField } from '../reference/regions';
import { asksForField } from './area-subject';
import type { RecordContext } from './entities';

// The heading holds the inputs that every record has, whatever its method: its subject, its outlet and its year.

/** A path that starts with one of these keys leads into a `RecordContext`, and not into the record's input. */
export const CONTEXT_PARTS = { '@subject': 'subject', '@record': 'record', '@project': 'project' } as const;

/** Appended to the name of a copied record, so that it does not count as a second subject. */
export const COPY_SUFFIX = '（副本）';

export const REGION_PATH = '@subject.region';
export const YEAR_PATH = '@project.year';

export const normalizeCode = (typed: string): string =>
  toHalfWidth(typed)
    .replace(/[\s()-]/g, '')
    .toUpperCase();

function codeField(label: string, pattern: RegExp, expected: string, help?: string) {
  const parse = (typed: string) =>
    pattern.test(normalizeCode(typed))
      ? normalizeCode(typed)
      : new ValidationError(`应是${expected}。请核对，或留空。`);
  return parsedText({ label, help, optional: true, parse, describe: normalizeCode });
}

const AREA_NAME = { label: '名称', help: '留空则按所在地区命名。', optional: true };

function subjectFields(method: Method, topic: Topic) {
  const censusHelp = `${method.isVillage ? '填 12 位区划代码。' : ''}用于区分同名的单位。`;
  return {
    name: text(isAreaMethod(method) ? AREA_NAME : { label: topic.nameLabel ?? '单位名称' }),
    region: regionField({ help: method.fields.region?.help }),
    township: text({ label: '所在乡镇', help: '乡、镇或街道的名称。', optional: true }),
    censusCode: codeField('普查代码', /^[0-9A-Z]{9,24}$/, ' 9 到 24 位数字或字母', censusHelp),
    creditCode: codeField('统一社会信用代码', /^[0-9A-Z]{18}$/, ' 18 位数字或字母'),
  };
}

const AREA_PART = {
  label: '分项名称',
  placeholder: '如：开发区',
  help: '核算整个地区的，无须填写。分几部分核算的，每部分建一条记录并各填名称，汇总时相加。',
};

function recordFields(method: Method) {
  if (isAreaMethod(method)) return { outlet: text({ ...AREA_PART, optional: true }) };
  const { precedence } = method;
  const facility = { label: '设施或分项名称', placeholder: '如：1 号炉', help: '同一单位有几条记录时，用它来区分。' };
  const outlet = {
    label: '排放口',
    placeholder: '如：DA001',
    suggestions: [],
    help: '同一排放口的几条记录须填写一致：合计时只取最优先的一种，不同排放口的才相加。',
  };
  return { outlet: text({ ...(precedence && precedence !== 'census' ? outlet : facility), optional: true }) };
}

const projectFields = { year: parsedText({ label: '核算年度', parse: parseYear }) };

/** The characters of a credit code, in the order of their values (GB 32100). */
const CREDIT_DIGITS = '0123456789ABCDEFGHJKLMNPQRTUWXY';

function passesCheckDigit(code: string): boolean {
  const values = code.split('').map((character) => CREDIT_DIGITS.indexOf(character));
  const last = values.pop() ?? -1;
  const weighted = values.reduce((sum, value, index) => sum + value * (3 ** index % 31), last);
  return last >= 0 && !values.includes(-1) && weighted % 31 === 0;
}

function createScope(fields: Fields, part: keyof typeof CONTEXT_PARTS, context: RecordContext): Scope {
  const stored: Record<string, unknown> = {};
  for (const key in fields) stored[key] = getOwn(context[CONTEXT_PARTS[part]], key);
  return new Scope(fields, stored, [part]);
}

const SUBJECT_FIELDS = ['name', 'township', 'censusCode', 'creditCode'] as const;

/** The names of the heading's entries that a record does not ask for, which no form or sheet shows. */
export const listUnasked = ({ subject, record }: RecordContext): string[] =>
  SUBJECT_FIELDS.flatMap((key) => (asksForField(subject, record, key) ? [] : `@subject.${key}`));

const fieldsByTopic = new WeakMap<Topic, ReturnType<typeof subjectFields>>();

export function readHeading(context: RecordContext, method: Method, topic: Topic) {
  const findings: Finding[] = [];
  const report = (each: Finding) => findings.push(each);
  const fields = getOrCreate(fieldsByTopic, topic, () => subjectFields(method, topic));
  const subject = createScope(fields, '@subject', context);
  const project = createScope(projectFields, '@project', context);

  const { name, region, creditCode } = readInputs(fields, subject, report);
  if (name.given || !isAreaMethod(method)) findings.push(...name.findings);
  findings.push(...region.findings, ...readInputs(projectFields, project, report).year.findings);
  if (name.value?.endsWith(COPY_SUFFIX)) {
    const message = '这是复制来的记录，改名之前不参与汇总。请改成它自己的名称，并核对各项数据。';
    report(finding('invalid', message, { path: name.path }));
  }
  if (creditCode.value && !passesCheckDigit(creditCode.value)) {
    report(finding('implausible', '统一社会信用代码的校验位不符，可能抄错了一位。请核对。', { path: creditCode.path }));
  }
  return {
    findings,
    // Lazy, since only a form or a sheet needs them, and they take longer than the method itself.
    get entries(): FormEntry[] {
      const record = createScope(recordFields(method), '@record', context);
      return [subject, record, project].flatMap((scope) => formEntriesOf(scope));
    },
  };
}
