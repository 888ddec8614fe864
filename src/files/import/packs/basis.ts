import { ANIMALS, BASES, HERD_KINDS, type HerdKind, herdName } from '../../../engine/methods/definition/herds';
import { basisOfUnit, unitWithBasis, withRowNote } from '../../../engine/records/regional-pack';

// Whether a livestock coefficient is for animals kept (存栏) or slaughtered (出栏). Only what a table plainly says is
// taken. Anything else is left for the user to state.

const EITHER = /存栏?量?\s*(?:[/或]|\(或?)?\s*出\)?栏量?\)?|出栏?量?\s*(?:[/或]|\(或?)?\s*存\)?栏量?\)?/g;
const ONE = '[按以]?(?:年[末均]?)?[存出]栏[量数]?计?';
const STATED = new RegExp(`\\((?:${ONE})?\\)|[,·、/-]?${ONE}(?![头羽只量数])|${ONE}`, 'g');

const plain = (text: string): string => text.normalize('NFKC').replace(EITHER, '');

/** A unit or a label without its words on the basis: 千克/头 for 千克/头（出栏）. */
export const withoutBasis = (text: string): string => (text.includes('栏') ? plain(text).replace(STATED, '') : text);

const basesIn = (text: string): string[] => BASES.filter((basis) => text.includes(basis));

/** The basis that a cell of its own names, such as 出栏量. */
export const parseBasis = (text: string): string | undefined =>
  withoutBasis(text).trim() === '' ? BASES.find((basis) => plain(text).includes(basis)) : undefined;

/** A sentence that defines a size of farm, makes an exception or converts one count into another states no basis. */
const NO_STATEMENT = /[\d万]\s*[头羽只]|[≥≤<>]|以[上下]|[不非除未无]|[折换]算|当量/;
/** All that a clause may hold besides, if it is to be about every animal. */
const FILLER =
  /[存出]栏|备?注|说明|本?表中?|产?排[污放]|产[污生]|系数|规模化?|养殖[量场户业]?|畜禽|口径|单位|计算?|核算|统计|采?用|年[末均]?|千?克|其[余他]|[数量均都按以为的每头羽只]|[^\u4e00-\u9fff]/g;

interface Statement {
  readonly basis: string;
  /** Empty if it is about all. */
  readonly animals: readonly string[];
  readonly scales: readonly string[];
}

const animalsIn = (text: string): string[] =>
  ANIMALS.filter((animal) => (animal === '生猪' ? /生猪|(?<![\u4e00-\u9fff])猪/.test(text) : text.includes(animal)));
const scalesIn = (text: string): string[] => [
  ...(text.includes('规模') ? ['规模化'] : []),
  ...(text.includes('养殖户') ? ['养殖户'] : []),
];

/** `isLabel` is set for a figure's own unit, heading or key, whose other words need not be understood. */
function statementsIn(text: string, isLabel: boolean): Statement[] {
  const statements: Statement[] = [];
  for (const sentence of plain(text).split(/[。\n]/)) {
    // A kind of farm holds until another is named: 规模化养殖场：生猪为出栏量；奶牛为存栏量.
    let scales: readonly string[] = [];
    for (const part of sentence.split(';').filter((each) => !NO_STATEMENT.test(each))) {
      let clause = '';
      const pieces = part.split(/,|(?<=栏[量数]?计?\)?)、/);
      for (const [at, piece] of pieces.entries()) {
        clause += ` ${piece}`;
        // 生猪，肉牛为出栏量 goes on to its basis, and 出栏量：生猪，肉牛 to its last animal.
        const isListAfter = /栏[量数]?:/.test(clause) && basesIn(pieces[at + 1] ?? '存栏').length === 0;
        const [basis, another] = basesIn(clause);
        if (scalesIn(clause).length > 0) scales = scalesIn(clause);
        if (!basis || isListAfter) continue;
        const animals = animalsIn(clause);
        const isClear = animals.length > 0 || isLabel || clause.replace(FILLER, '') === '';
        if (!another && isClear) statements.push({ basis, animals, scales });
        clause = '';
      }
    }
  }
  return statements;
}

/** What a text says of one kind of herd. What it says of that animal goes before what it says of all. */
function basesFor({ animal, scale }: HerdKind, text: string, isLabel: boolean): string[] {
  if (!text.includes('栏')) return [];
  const statements = statementsIn(text, isLabel).filter(({ scales }) => scales.length === 0 || scales.includes(scale));
  const own = statements.filter(({ animals }) => animals.includes(animal));
  return (own.length > 0 ? own : statements.filter(({ animals }) => animals.length === 0)).map(({ basis }) => basis);
}

const kindOfItem = (item = ''): HerdKind | undefined => HERD_KINDS.find((kind) => item.startsWith(herdName(kind)));

/** The basis of a figure of this item. Undefined if its labels and notes do not say, or contradict each other. */
export function findBasis(item: string | undefined, labels: readonly string[], notes: readonly string[]) {
  const kind = kindOfItem(item);
  if (!kind) return undefined;
  const [basis, another] = new Set([
    ...labels.flatMap((text) => basesFor(kind, text, true)),
    ...notes.flatMap((text) => basesFor(kind, text, false)),
  ]);
  return another ? undefined : basis;
}

type Rows = readonly (readonly string[])[];

/** For each kind of herd that a pack has figures for, by its name: their bases, with undefined for a silent row. */
export function basesByKind(rows: Rows): Map<string, Set<string | undefined>> {
  const kinds = new Map<string, Set<string | undefined>>();
  for (const [, item, , unit, value] of rows) {
    const kind = value ? kindOfItem(item) : undefined;
    if (kind)
      kinds.set(herdName(kind), (kinds.get(herdName(kind)) ?? new Set<string | undefined>()).add(basisOfUnit(unit)));
  }
  return kinds;
}

/** The user's word on the basis, by the name of the kind of herd. */
export type StatedBases = Readonly<Partial<Record<string, string>>>;

/** Gives it to the rows that have none. */
export function withStatedBases(rows: Rows, stated: StatedBases): Rows {
  return rows.map((row) => {
    const [, item, , unit = '', value] = row;
    const kind = kindOfItem(item);
    const basis = kind && value && !basisOfUnit(unit) && stated[herdName(kind)];
    if (!basis) return row;
    const cells = row.map((cell, at) => (at === 3 ? unitWithBasis(unit, basis) : cell));
    return withRowNote(cells, '统计口径由用户在导入时指定');
  });
}
