import { type EmissionRow, NO_OUTLET } from '../calc/emission-row';
import { compare, exact } from '../calc/exact';
import { groupBy } from '../calc/group-by';
import { getOrCreate } from '../calc/memoize';
import { parseNumber } from '../calc/number-text';
import { ValidationError } from '../calc/text';
import type { Assessment } from '../records/assess';
import type { FieldChange } from '../records/changes';
import { areDifferentOutlets, outletKey } from '../records/outlets';
import type { Emitter } from './discharges';
import type { LedgerEntry } from './entry';
import { answerKey } from './outlet-answers';
import { measuringPointId } from './outlet-figures';
import { type Passage, Routing } from './routing';
import type { SettledRecords } from './settle-records';

// What the ledger needs to know before a measurement can replace anything, and what each reply changes in a record.

/**
 * - `outlet`: a row names no outlet, or one that may be a slip for the monitored one.
 * - `fugitive`: a row goes to the monitored outlet, and has no collection rate.
 * - `through`: yes or no, since the record has no rows or the monitoring names no outlet.
 * - `heading`: only the outlets in the records' headings can tell.
 * - `mixed`: an overridden or frozen total cannot be divided.
 */
type Kind = 'outlet' | 'fugitive' | 'through' | 'heading' | 'mixed';

export interface OutletQuestion {
  readonly id: string;
  readonly kind: Kind;
  readonly record: Assessment;
  /** Rows of one stage that get one reply. Empty if it is about the whole record. */
  readonly rows: readonly EmissionRow[];
  readonly emitters: readonly Emitter[];
  readonly substances: readonly string[];
  /** One record for each monitored outlet that the rows may go to. */
  readonly monitors: readonly LedgerEntry[];
}

function kindOf(passage: Passage, { row, answersPath }: Emitter, monitor: LedgerEntry): Kind | undefined {
  if (passage === 'through' || passage === 'apart') return undefined;
  if (passage === 'mixed') return 'mixed';
  if (!answersPath) return 'heading';
  if (!row?.paths.outlet || !outletKey(monitor.record.outlet)) return 'through';
  return passage === 'unconfirmed' ? 'fugitive' : 'outlet';
}

interface Doubt extends Pick<OutletQuestion, 'kind' | 'record'> {
  readonly emitter: Emitter;
  readonly substance: string;
  readonly monitors: Map<string, LedgerEntry>;
}

function listDoubts({ entries, figures, substances, recordOf, sharesOf }: SettledRecords): Doubt[] {
  const routing = new Routing(entries, substances);
  const doubts = new Map<string, Doubt>();
  for (const figure of figures) {
    const { entry, awaited = [] } = figure;
    for (const monitor of awaited) {
      const point = measuringPointId(monitor);
      const isMixed = routing.passageOf(figure, monitor) === 'mixed';
      for (const { quantity, emitters } of sharesOf(figure)) {
        const substance = quantity.name?.substance?.label ?? '';
        for (const emitter of emitters) {
          const { route, row, answersPath } = emitter;
          const kind = kindOf(isMixed ? 'mixed' : routing.follow(route, entry, monitor), emitter, monitor);
          if (!kind) continue;
          const id = [entry.record.id, kind, answersPath, row?.key, substance, kind !== 'outlet' && point].join();
          const create = () => ({ kind, record: recordOf(entry), emitter, substance, monitors: new Map() });
          getOrCreate(doubts, id, create).monitors.set(point, monitor);
        }
      }
    }
  }
  const position = ({ emitter }: Doubt) => emitter.row?.stage.index ?? 0;
  return [...groupBy(doubts.values(), ({ record }) => record).values()].flatMap((own) =>
    own.sort((a, b) => position(a) - position(b)),
  );
}

/** A stage's wastewater is asked about once, and so are its gases that come from one amount, such as a boiler's fuel. */
function groupId(doubt: Doubt, all: readonly Doubt[]): string {
  const { kind, record, emitter, monitors } = doubt;
  const { row } = emitter;
  const about = [record.id, kind, ...monitors.keys()];
  if (!row || kind === 'mixed') return about.join();
  const twins = all.filter(
    (other) =>
      other.record === record &&
      other.substance === doubt.substance &&
      other.emitter.row?.stage.index === row.stage.index &&
      other.emitter.row.amountName === row.amountName,
  );
  const source = row.substance.medium === '废水' ? [] : [row.amountName, twins.indexOf(doubt)];
  return [...about, row.stage.index, outletKey(row.outlet), ...source].join();
}

export function listOutletQuestions(settled: SettledRecords): OutletQuestion[] {
  const doubts = listDoubts(settled);
  return [...groupBy(doubts, (doubt) => groupId(doubt, doubts))].flatMap(([id, own]) =>
    own.slice(0, 1).map(({ kind, record, monitors }) => ({
      id,
      kind,
      record,
      rows: kind === 'mixed' ? [] : own.flatMap(({ emitter }) => emitter.row ?? []),
      emitters: own.map(({ emitter }) => emitter),
      substances: [...new Set(own.map(({ substance }) => substance))],
      monitors: [...monitors.values()],
    })),
  );
}

export interface OutletReply {
  /** To an `outlet` question: a name, or `NO_OUTLET`. */
  readonly outlet?: string;
  /** To a `through` question, or true to confirm that there is no fugitive part. */
  readonly isThrough?: boolean;
  /** 收集效率 as typed, in place of that confirmation. */
  readonly collection?: string;
}

/** The monitored outlet that the rows go to, given the reply so far. */
const destinationOf = ({ kind, monitors }: OutletQuestion, { outlet = '' }: OutletReply) =>
  monitors.find(({ record }) => kind === 'fugitive' || outletKey(record.outlet) === outletKey(outlet));

export const mayEscape = ({ route, row }: Emitter): boolean => !route.isDucted && row?.substance.medium !== '废水';

/** Whether the reply must say that there is no fugitive part, or else give a collection rate. */
export const asksFugitive = (question: OutletQuestion, reply: OutletReply): boolean =>
  ['outlet', 'fugitive'].includes(question.kind) &&
  question.emitters.some(mayEscape) &&
  destinationOf(question, reply) !== undefined;

function validateCollection(typed: string): ValidationError | undefined {
  const rate = parseNumber(typed, '%');
  const isValid = !(rate instanceof ValidationError) && rate.n >= 0n && compare(rate, exact(100)) <= 0;
  return isValid ? undefined : new ValidationError('收集效率请填写 0 到 100 的数：95% 填 95。');
}

/** What a reply changes in the record's input. Undefined while it is incomplete. */
export function changesFor(question: OutletQuestion, reply: OutletReply): FieldChange[] | ValidationError | undefined {
  const { kind, emitters, monitors } = question;
  const [outlet = '', collection] = [reply.outlet?.trim(), reply.collection?.trim()];
  function answer({ row, answersPath = [] }: Emitter, monitor: LedgerEntry, value: boolean): FieldChange {
    const identity = row && kind === 'outlet' ? { ...row, outlet } : row;
    return { path: [...answersPath, answerKey(measuringPointId(monitor), identity)], value };
  }
  if (kind === 'through') {
    const { isThrough } = reply;
    if (isThrough === undefined) return undefined;
    return emitters.flatMap((emitter) => monitors.map((monitor) => answer(emitter, monitor, isThrough)));
  }
  if (kind !== 'fugitive' && !(kind === 'outlet' && outlet)) return undefined;
  if (kind === 'outlet' && !outletKey(outlet)) return new ValidationError('请写明是哪个排放口，不能写“全厂”。');
  if (outlet === NO_OUTLET && emitters.some(({ row }) => row?.substance.medium === '废水'))
    return new ValidationError(`废水没有“${NO_OUTLET}”排放。请填写废水排放口。`);
  const isAsked = asksFugitive(question, reply);
  if (isAsked && !collection && !reply.isThrough) return undefined;
  const error = isAsked && collection && validateCollection(collection);
  if (error) return error;

  const destination = destinationOf(question, reply);
  return emitters.flatMap((emitter) => {
    const { row } = emitter;
    const naming = kind === 'outlet' && row?.paths.outlet ? [{ path: row.paths.outlet, value: outlet }] : [];
    if (outlet === NO_OUTLET || (destination && !mayEscape(emitter))) return naming;
    if (destination) {
      const path = collection ? row?.paths.collection : undefined;
      if (collection) return path ? [...naming, { path, value: collection }] : naming;
      return [...naming, answer(emitter, destination, true)];
    }
    // A new name that is almost a monitored outlet's is asked about in its turn.
    const others = monitors.filter(
      ({ record }) => outlet === row?.outlet || areDifferentOutlets(outlet, record.outlet),
    );
    return [...naming, ...others.map((monitor) => answer(emitter, monitor, false))];
  });
}
