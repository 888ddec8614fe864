import { z } from 'zod';
import { FLOW_LABELS } from '../calc/describe';
import { NO_FINDINGS } from '../calc/finding';
import type { Flow } from '../calc/node';
import { named, Quantity } from '../calc/quantity';
import { MEDIA } from '../calc/substance';
import { NO_SUBSTITUTIONS } from '../calc/substitutions';
import { unit } from '../calc/unit';
import { resultUnit, Working } from '../calc/working';
import type { RecordContext, Final, FinalLink, FinalResult } from './entities';
import { parseFraction } from './final-figures';

const text = z.string();
const fraction = text.max(20_000).regex(/^(-?\d+(\/[1-9]\d*)?)?$/);
const subject = z.object({ name: text, region: text, censusCode: text, creditCode: text, township: text.optional() });
const status = z.enum(['included', 'incomplete', 'duplicate', 'unplaced']);

const schema = z.object({
  format: z.literal(1),
  fingerprint: text,
  author: text,
  time: z.number(),
  subject,
  year: text,
  shared: z.record(text, z.unknown()),
  links: z
    .array(z.object({ id: text, status, subject, outlet: text, method: text.optional(), unit: text.optional() }))
    .optional(),
  coefficients: z.array(z.tuple([text, text, fraction, text])),
  checks: z.array(z.tuple([text, text, text, fraction, fraction, fraction, fraction, text])),
  results: z.array(z.tuple([text, fraction, text, text, text, text, text, text])),
  findings: z.array(z.object({ level: z.enum(['warning', 'note']), code: text, message: text, path: text.optional() })),
});

/** Whether it has the shape that this version writes. A damaged one, or a later version's, cannot be opened. */
export const isValidFinal = (final: unknown): boolean => schema.safeParse(final).success;

/** Restores the subject, the year and the project's overrides that a record was finalised with, if it was. */
export function asFinalised(context: RecordContext): RecordContext {
  const { final } = context.record;
  if (!final || !isValidFinal(final)) return context;
  const project = { ...context.project, year: final.year, overrides: final.shared };
  // The user's decisions about a subject are not part of a finalised record.
  const { distinctFrom, unitClass, trade } = context.subject;
  const decided = { ...(distinctFrom && { distinctFrom }), ...(unitClass && { unitClass }), ...(trade && { trade }) };
  return { ...context, subject: { ...final.subject, ...decided }, project };
}

/** Restores one of the records that a finalised one drew on. */
export function restoreLink({ project, record }: RecordContext, method: string, link: FinalLink): RecordContext {
  const { id, outlet, input = {}, overrides: own = {}, shared = {}, final } = link;
  return {
    project: { ...project, overrides: shared },
    subject: link.subject,
    record: { projectId: record.projectId, subjectId: link.unit ?? id, outlet, method, input, overrides: own, final },
  };
}

const isFlow = (word: string): word is Flow => Object.keys(FLOW_LABELS).includes(word);

function restoreResult([id, value, unitLabel, substanceLabel, medium, label, part, item]: FinalResult): Quantity {
  const [flow = '', ...rest] = id.split('.');
  // A user's own substance may have a dot in its name, as PM2.5 has.
  const key = (part ? rest.slice(0, 1) : rest).join('.');
  const substance = { key, label: substanceLabel, medium: MEDIA.find((each) => each === medium) };
  const node = { kind: 'constant', label: '定稿数' } as const;
  const figure = new Quantity(parseFraction(value), unit(unitLabel), node, NO_FINDINGS);
  if (!isFlow(flow) || !resultUnit(figure)) throw new Error(`"${id}" is no result`);
  // Naming it twice makes it display rounded like any result, and not with every digit like a constant.
  const frozen = named({ id: `${id}.final`, label: '定稿数' }, figure);
  return named({ id, label, flow, substance, part: part || undefined, item: item || undefined }, frozen);
}

/** A working of the frozen results alone, for a record that this version calculates differently. */
export function frozenWorking({ record }: RecordContext, { results }: Final): Working {
  const work = new Working(record.input, NO_SUBSTITUTIONS);
  for (const line of results.map(restoreResult)) {
    work.register(line);
    work.registerResult(line);
  }
  return work;
}
