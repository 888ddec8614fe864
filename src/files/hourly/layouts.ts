import { z } from 'zod';
import { hashOf } from '../../engine/calc/hash';
import { HOUR_STATES } from '../../engine/methods';
import type { Choices } from './choices';
import { hasOutletId } from './place-words';
import { HOUR_MARKS } from './stamps';
import type { Survey, SurveyedBlock } from './survey';
import { DATE_ORDERS } from './times';

// What a user chose for a header is offered again for the next file with that header. Rulings on figures never are.

const MOST_LAYOUTS = 50;

const role = z.union([
  z.object({ kind: z.enum(['unused', 'state', 'time', 'year', 'month', 'day']) }),
  z.object({ kind: z.literal('value'), of: z.string(), unit: z.string().optional() }),
  z.object({ kind: z.literal('flag'), of: z.string() }),
]);
const layoutsSchema = z.array(
  z.object({
    id: z.string(),
    roles: z.array(z.tuple([z.string(), role])),
    flags: z.array(z.tuple([z.string(), z.enum(HOUR_STATES)])),
    hourMark: z.enum(HOUR_MARKS).optional(),
    dateOrder: z.enum(DATE_ORDERS).optional(),
  }),
);

const parse = (stored: string) => layoutsSchema.safeParse(JSON.parse(stored || '[]')).data ?? [];

/** `context` is the medium and the side, by which one header may be read in different ways. */
const idOf = ({ headings }: SurveyedBlock, context: string): string => hashOf([context, headings]).slice(0, 16);

const blocksIn = (surveys: readonly Survey[], context: string): Map<string, SurveyedBlock> =>
  new Map(surveys.flatMap(({ blocks }) => blocks.map((block) => [idOf(block, context), block])));

/** What was last chosen for these headers, or nothing. */
export function recallChoices(stored: string, surveys: readonly Survey[], context: string): Choices['recalled'] {
  const blocks = blocksIn(surveys, context);
  const layouts = parse(stored).filter(({ id }) => blocks.has(id));
  if (layouts.length === 0) return undefined;
  return {
    roles: new Map(layouts.flatMap(({ roles }) => roles)),
    flags: new Map(layouts.flatMap(({ flags }) => flags)),
    hourMark: layouts.find(({ hourMark }) => hourMark)?.hourMark,
    dateOrder: layouts.find(({ dateOrder }) => dateOrder)?.dateOrder,
  };
}

/** The stored layouts with these choices among them. */
export function storeChoices(stored: string, surveys: readonly Survey[], context: string, choices: Choices): string {
  const blocks = blocksIn(surveys, context);
  const { recalled, hourMark = recalled?.hourMark, dateOrder = recalled?.dateOrder } = choices;
  const flags = [...new Map([...(recalled?.flags ?? []), ...(choices.flags ?? [])])];
  const chosen = new Map([...(recalled?.roles ?? []), ...(choices.roles ?? [])]);
  const added = [...blocks].flatMap(([id, { columns, headings }]) => {
    // The next file headed only `value` may be another pollutant's, and the next record may be the other stack's.
    const keys = columns.flatMap(({ key, isNameless, heading }) => (isNameless || hasOutletId(heading) ? [] : key));
    const roles = [...chosen].filter(([key]) => keys.includes(key));
    const hasAny = roles.length + flags.length > 0 || (hourMark ?? dateOrder) !== undefined;
    return hasAny && headings.flat().length > 0 ? { id, roles, flags, hourMark, dateOrder } : [];
  });
  return JSON.stringify([...added, ...parse(stored).filter(({ id }) => !blocks.has(id))].slice(0, MOST_LAYOUTS));
}
