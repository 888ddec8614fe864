import { z } from 'zod';
import { isPlainJson } from '../../engine/calc/raw';
import { MEDIA } from '../../engine/calc/substance';
import { EDITIONS } from '../../engine/methods/definition/parts';
import { DECLARED_FLOWS } from '../../engine/records/declarations';
import { ENTITY_KINDS, type EntityBodies, type EntityKind, type Revision } from '../../engine/records/revision';
import { packPdfsSchema } from '../../engine/reference/pack';
import type { HashedRows } from './contents';

// These schemas only validate. A valid value is used as it is, with any keys that they do not name.

/** Ids appear in URLs, and in keys that are separated by spaces. */
export const idSchema = z.string().regex(/^[\w:-]{1,128}$/);

const text = z.string();
const raw = z.object({});
const override = z.object({ value: text, reason: text });
const overrides = z.record(text, override);
const subject = z.object({
  name: text,
  region: text,
  censusCode: text,
  creditCode: text,
  township: text.optional(),
  distinctFrom: z.array(text).optional(),
  unitClass: text.optional(),
  trade: text.optional(),
});
const hourly = z.object({
  hash: idSchema,
  medium: text,
  files: z.array(text),
  account: z.array(z.object({ label: text, text })),
});

const waiting = z.object({
  reason: text,
  candidates: z.array(text),
  regions: z.array(text),
  kind: text.optional(),
  context: z.object({ year: text.optional(), area: text.optional(), doubt: text.optional() }).optional(),
  answers: z.object({ others: z.array(text).optional() }).optional(),
});

const BODY_SCHEMAS: Readonly<Record<EntityKind, z.ZodType>> = {
  project: z.object({
    name: text,
    year: text,
    region: text,
    overrides,
    edition: z.enum(EDITIONS).optional(),
    notApplicable: z.array(text).optional(),
    deviationLimit: text.optional(),
  }),
  subject,
  record: z.object({
    projectId: idSchema,
    subjectId: idSchema,
    outlet: text,
    method: text,
    input: raw,
    overrides,
    originOverrides: z.record(text, override.nullable()).optional(),
    hourly: hourly.optional(),
    waiting: waiting.optional(),
    joined: z.array(text).optional(),
    forkOf: idSchema.optional(),
    keptPacks: text.optional(),
    source: z.object({ file: text, sheet: text, row: z.number(), columns: z.record(text, text) }).optional(),
    // A finalised record has its own format, which the engine verifies against the checksum.
    final: z.object({ fingerprint: text }).optional(),
    reopened: z.object({ fingerprint: text, reason: text }).optional(),
  }),
  pack: z.object({
    name: text,
    version: text,
    source: text,
    kind: text,
    rows: z.array(z.array(text)),
    rowsHash: idSchema.optional(),
    pdfs: packPdfsSchema,
  }),
  note: z.object({
    recordId: idSchema,
    author: text,
    text,
    isSettled: z.boolean(),
    explains: z.object({ figures: text, doubts: z.array(text) }).optional(),
  }),
  roster: z.object({ projectId: idSchema, source: text, units: z.array(subject) }),
  declaration: z.object({
    recordId: idSchema,
    field: z.enum(['figure', 'opinion']),
    flow: z.enum(DECLARED_FLOWS),
    substance: z.object({ key: text, label: text, medium: z.enum(MEDIA).optional() }),
    text,
    unit: text.optional(),
    figures: text.optional(),
    author: text,
    replaces: z.array(text),
  }),
};

const envelope = z.object({
  id: idSchema,
  kind: z.enum(ENTITY_KINDS),
  entity: idSchema,
  parents: z.array(idSchema),
  author: text,
  time: z.number(),
  body: z.unknown(),
});

export const isBody = <K extends EntityKind>(kind: K, value: unknown): value is EntityBodies[K] =>
  BODY_SCHEMAS[kind].safeParse(value).success && isPlainJson(value);

export function isRevision(value: unknown): value is Revision {
  const { data } = envelope.safeParse(value);
  return (
    data !== undefined &&
    (data.body === null || BODY_SCHEMAS[data.kind].safeParse(data.body).success) &&
    isPlainJson(value)
  );
}

const readings = z.object({ hash: idSchema, rows: z.union([z.array(raw), z.array(z.array(text))]) });

export const isHashedRows = (value: unknown): value is HashedRows =>
  readings.safeParse(value).success && isPlainJson(value);
