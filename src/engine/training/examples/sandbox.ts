import { textOf } from '../../calc/raw';
import type { Substitutions } from '../../calc/substitutions';
import { assess, type Assessment } from '../../records/assess';
import { BLANK_SUBJECT, type RecordContext } from '../../records/entities';
import { REGION_PATH } from '../../records/heading';
import { MANUALS } from '../../reference/manuals';
import type { Round } from './catalogue';

/** An example as a record that belongs to no project, and is never stored. */
export function exampleContext({ record, subject, year }: Round): RecordContext {
  const { region, ...input } = record.input;
  return {
    project: { name: '培训', year, region: '', overrides: {} },
    subject: { ...BLANK_SUBJECT, name: subject, region: textOf(region) },
    record: { projectId: '', subjectId: '', outlet: '', method: record.method, input, overrides: {} },
  };
}

export function assessExample(context: RecordContext, substitutions?: Substitutions): Assessment {
  const assessment = assess('example', context, [], substitutions);
  if (assessment.method.fields.region && assessment.topic.manual !== MANUALS.methods2021) return assessment;
  // Where no coefficient depends on the region, an example names none, and we make none up.
  const findings = assessment.findings.filter(({ path, code }) => path !== REGION_PATH || code !== 'missing');
  return { ...assessment, findings };
}
