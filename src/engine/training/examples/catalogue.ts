import { z } from 'zod';
import { groupBy } from '../../calc/group-by';
import { METHODS } from '../../methods';
import { type Method, type Topic, topicOf } from '../../methods/definition/method';
import { EXAMPLE_CASES } from '../../methods/examples';
import { citeManual } from '../../reference/manuals';

// The manuals' worked examples, model-labelled, and made-up ones for the 2021 manual, which has none. Each is also a
// test case. Only the tests read their `expect` and `verdict`: a page calculates what it shows.

const printedSchema = z.object({
  /** The id of the line, the table cell or the end of a check range that the figure belongs to. */
  line: z.string(),
  /** Its digits as printed, then its unit if that is not the line's: `2320 克`. */
  figure: z.string().regex(/^\d+(\.\d+)?( \S+)?$/),
  /** Set if the example's later steps use this figure: a coefficient of its own, or the exact one rounded. */
  carried: z.enum(['as printed', 'rounded']).optional(),
  /** Set if it is correct but cannot be reproduced, since it depends on digits that the example does not print. */
  hasHiddenDigits: z.boolean().optional(),
  /** The error made at this very figure. */
  why: z.string().optional(),
});

const roundSchema = z.object({
  /** Part of a route. The rounds of one example share it. */
  id: z.string(),
  title: z.string(),
  /** Its heading within its part of the manual. A made-up example has none. */
  place: z.string().optional(),
  year: z.string(),
  subject: z.string(),
  /** What this round is called, if there are several. */
  round: z.string().optional(),
  story: z.string(),
  record: z.object({ method: z.string(), input: z.record(z.string(), z.unknown()) }),
  /** Each figure comes after those that it is calculated from. */
  printed: z.array(printedSchema).default([]),
  /** The ids of the results that it asks for, where no manual prints any. */
  asks: z.array(z.string()).default([]),
  /** Errors of wording, and cautions, that concern no single figure. */
  remarks: z.array(z.string()).default([]),
});

export type Printed = z.infer<typeof printedSchema>;

/** One run of a method. An example with a recheck has two. */
export type Round = z.infer<typeof roundSchema>;

export interface Example {
  readonly id: string;
  /** Its position in the course, from 1. */
  readonly number: number;
  readonly title: string;
  readonly method: Method;
  readonly topic: Topic;
  /** Set if no manual prints it: its data and coefficients are invented, so it never becomes a record. */
  readonly isMadeUp: boolean;
  readonly rounds: readonly [Round, ...Round[]];
}

const ROUNDS = groupBy(z.array(roundSchema).parse(EXAMPLE_CASES), ({ id }) => id);

const COURSE = METHODS.flatMap((method) =>
  Object.entries(method.examples).map(([id, place]) => ({ method, id, place })),
).sort((a, b) => a.place - b.place);

export const EXAMPLES: readonly Example[] = COURSE.map(({ method, id }, index) => {
  const [first, ...later] = ROUNDS.get(id) ?? [];
  if (first?.record.method !== method.id) throw new Error(`No examples.cases.json has "${id}" for ${method.id}`);
  const topic = topicOf(method, first.record.input);
  const isMadeUp = first.place === undefined;
  return { id, number: index + 1, title: first.title, method, topic, isMadeUp, rounds: [first, ...later] };
});

export const findExample = (id: string): Example | undefined => EXAMPLES.find((example) => example.id === id);

/** The number of its volume, and its heading there. */
export const manualLocation = ({ topic, rounds: [{ place }] }: Example): string =>
  [topic.part?.split(' ', 1) ?? [], place ?? []].flat().join('，');

export const citeExample = (example: Example): string =>
  (example.isMadeUp ? '算法见' : '出自') + citeManual(example.topic.manual) + manualLocation(example);

export const exampleHeading = ({ number, title }: Example): string => `例 ${number}　${title}`;
