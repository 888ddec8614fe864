import { z } from 'zod';
import { hashOf } from '../../engine/calc/hash';
import { HOUR_STATES } from '../../engine/methods';
import type { AnalysedBlock, SheetAnalysis } from './analyse-sheet';
import type { HourlyChoices } from './choices';
import { hasOutletId } from './location-words';
import { HOUR_MARKS } from './row-times';
import { DATE_ORDERS } from './times';

// The user's choices for a header are offered again for the next file with that header. Rulings on values are not.

const MAX_LAYOUTS = 50;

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

/** `context` is the medium and the side, which can change how the same header is read. */
const layoutId = ({ headings }: AnalysedBlock, context: string): string => hashOf([context, headings]).slice(0, 16);

const blocksByLayout = (surveys: readonly SheetAnalysis[], context: string): Map<string, AnalysedBlock> =>
  new Map(surveys.flatMap(({ blocks }) => blocks.map((block) => [layoutId(block, context), block])));

/** The choices last saved for these headers, if any. */
export function loadHourlyChoices(
  stored: string,
  surveys: readonly SheetAnalysis[],
  context: string,
): HourlyChoices['recalled'] {
  const blocks = blocksByLayout(surveys, context);
  const layouts = parse(stored).filter(({ id }) => blocks.has(id));
  if (layouts.length === 0) return undefined;
  return {
    roles: new Map(layouts.flatMap(({ roles }) => roles)),
    flags: new Map(layouts.flatMap(({ flags }) => flags)),
    hourMark: layouts.find(({ hourMark }) => hourMark)?.hourMark,
    dateOrder: layouts.find(({ dateOrder }) => dateOrder)?.dateOrder,
  };
}

/** Returns the stored text with these choices added. */
export function saveHourlyChoices(
  stored: string,
  surveys: readonly SheetAnalysis[],
  context: string,
  choices: HourlyChoices,
): string {
  const blocks = blocksByLayout(surveys, context);
  const { recalled, hourMark = recalled?.hourMark, dateOrder = recalled?.dateOrder } = choices;
  const flags = [...new Map([...(recalled?.flags ?? []), ...(choices.flags ?? [])])];
  const chosen = new Map([...(recalled?.roles ?? []), ...(choices.roles ?? [])]);
  const added = [...blocks].flatMap(([id, { columns, headings }]) => {
    // Not saved: next time, a column headed `value` may be another pollutant, and the record another stack.
    const keys = columns.flatMap(({ key, isNameless, heading }) => (isNameless || hasOutletId(heading) ? [] : key));
    const roles = [...chosen].filter(([key]) => keys.includes(key));
    const hasAny = roles.length + flags.length > 0 || (hourMark ?? dateOrder) !== undefined;
    return hasAny && headings.flat().length > 0 ? { id, roles, flags, hourMark, dateOrder } : [];
  });
  return JSON.stringify([...added, ...parse(stored).filter(({ id }) => !blocks.has(id))].slice(0, MAX_LAYOUTS));
}
