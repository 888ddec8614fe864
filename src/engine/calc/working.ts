import { cachedCall, type Root } from './cache';
import type { Check } from './checking';
import { FLOW_LABELS } from './describe';
import type { EmissionRow } from './emission-row';
import type { Finding } from './finding';
import { type LinkedWorkings, NO_LINKS } from './linked';
import { memoize } from './memoize';
import type { Flow, Name } from './node';
import { named, Quantity, type Test } from './quantity';
import { getOwn, type Raw } from './raw';
import type { HourlySeries } from './series';
import type { Substance } from './substance';
import { substitute, type Substitutions } from './substitutions';
import { CUBIC_METRE, NORMAL_CUBIC_METRE, TONNE, type Unit } from './unit';

/** One of several similar parts of a calculation, such as a stage or a village. */
export interface WorkingScope {
  /** Prefixes the ids of its named quantities. */
  readonly id: string;
  readonly label?: string;
  /** Hides its lines from the displayed working. A click on a figure still shows them. */
  readonly quiet?: boolean;
}

/** A looked-up value that is not a number, such as a region's zone. */
export interface Statement {
  readonly label: string;
  readonly text: string;
  readonly source?: string;
}

export type Naming = Omit<Name, 'scope' | 'flow'>;

export interface ResultNaming extends Partial<
  Pick<Name, 'label' | 'symbol' | 'formula' | 'note' | 'item' | 'settled'>
> {
  /** For one share of a result: the suffix of its key, and its label. */
  readonly part?: { readonly key: string; readonly label: string };
}

const RESULT_UNITS = [TONNE, CUBIC_METRE, NORMAL_CUBIC_METRE];

/** The unit that `calculate` gives a result in: t, m³ or Nm³. */
export function resultUnit({ unit }: Quantity): Unit {
  const found = RESULT_UNITS.find((each) => each.dimension === unit.dimension);
  if (!found) throw new Error(`A result cannot be in "${unit.label}"`);
  return found;
}

/** Interned, so that a county's sums compare keys by identity and not character by character. */
const resultKey = memoize((flow) =>
  memoize((substance) => memoize((part) => (part ? `${flow}.${substance}.${part}` : `${flow}.${substance}`))),
);

/** A result's name, whose id is its key. */
function resultName(flow: Flow, substance: Substance, naming: ResultNaming = {}): Name {
  // Object spread would take a quarter of the time to calculate a city with many towns.
  const { part, label = FLOW_LABELS[flow], symbol, formula, note, item, settled } = naming;
  const id = resultKey(flow)(substance.key)(part?.key ?? '');
  return { id, label, symbol, formula, note, item, settled, flow, substance, part: part?.label };
}

/** In V8 a spread that adds a property is several times slower, and a keystroke can rename thousands of lines. */
const renamed = (name: Name, change: Pick<Name, 'id'> | Pick<Name, 'scope'>): Name => Object.assign({}, name, change);

/** Named quantities in written order. Indexing them by id costs more than calculating them, so it is lazy. */
class NamedLines {
  readonly lines: Quantity[] = [];
  private index: Map<string, Quantity> | undefined = undefined;
  private indexed = 0;

  get byId(): ReadonlyMap<string, Quantity> {
    this.index ??= new Map();
    for (; this.indexed < this.lines.length; this.indexed++) {
      const line = this.lines[this.indexed];
      if (line?.name) this.index.set(line.name.id, line);
    }
    return this.index;
  }
}

/** A figure that selected a table row. The tree holds only that row, so it is valid only while the test holds. */
interface Selection {
  readonly figure: Quantity;
  readonly test: Test;
  /** What was selected: 规模等级“≤5万吨/日”. */
  readonly picked: string;
}

/** What a part of a method is about: a row, a list of rows, an answer, or any other object. */
type PartSubject = object & { readonly $?: { readonly root: Root }; readonly 0?: PartSubject };

const rootOf = (subject: PartSubject): Root | undefined => (subject[0] ?? subject).$?.root;

const NO_ROWS: readonly EmissionRow[] = [];
const NO_OFFERS: ReadonlyMap<string, Quantity> = new Map();

/** Everything that one run of a method writes down. */
export class Working {
  readonly sections: Section[] = [];
  readonly series: HourlySeries[] = [];
  /** A site's sources, if its method works row by row. */
  rows: readonly EmissionRow[] = NO_ROWS;
  /** The figures besides its results that other records may draw on, by id. */
  offered = NO_OFFERS;
  /** For the exported workbook, whose formulas cannot look up another row. */
  readonly selections: Selection[] = [];
  /** Findings that are shown whether or not a result depends on them. */
  readonly reported: Finding[] = [];
  private lazyChecks: Map<string, Check> | undefined = undefined;
  private readonly allNamed = new NamedLines();
  private readonly allResults = new NamedLines();

  constructor(
    /** Undefined for the working of a part. */
    private readonly recordInput: Raw | undefined,
    readonly substitutions: Substitutions,
    readonly links: LinkedWorkings = NO_LINKS,
  ) {}

  get input(): Raw {
    if (!this.recordInput) throw new Error('A part of a method may read only its arguments');
    return this.recordInput;
  }

  /** By result key. Created lazily, since most methods have no checks. */
  get checks(): Map<string, Check> {
    return (this.lazyChecks ??= new Map());
  }

  /** Every named quantity, by its id. */
  get named(): ReadonlyMap<string, Quantity> {
    return this.allNamed.byId;
  }

  /** By result key. */
  get results(): ReadonlyMap<string, Quantity> {
    return this.allResults.byId;
  }

  /** The results as a list, which needs no index. A result's key is its `name.id`. */
  get resultLines(): readonly Quantity[] {
    return this.allResults.lines;
  }

  register(line: Quantity): void {
    this.allNamed.lines.push(line);
  }

  registerResult(line: Quantity): void {
    this.allResults.lines.push(line);
  }

  /** Lets other records draw on a figure, such as an input. It is no line of this working. Not for use in a part. */
  offer(naming: Naming, { value, unit, node, findings }: Quantity): void {
    // A copy, since the workbook finds a drawn figure by the identity of its definition.
    const line = named(naming, new Quantity(value, unit, node, findings));
    this.offered = new Map([...this.offered, [naming.id, line]]);
  }

  /** Starts a section of the working, under one of the wizard's steps. */
  section(step: string, title: string, scope?: WorkingScope): Section {
    const section = new Section(this, step, title, scope);
    if (!scope?.quiet) this.sections.push(section);
    return section;
  }

  report(...findings: readonly Finding[]): void {
    this.reported.push(...findings);
  }

  /**
   * Runs a part of a method that depends only on its arguments, such as a region's coefficients. The part writes to its
   * own working, which is appended to this one and cached for later calls with equal arguments.
   */
  part<S extends PartSubject, A extends readonly unknown[], T>(
    fn: (work: Working, subject: S, ...args: A) => T,
    subject: S,
    ...args: A
  ): T {
    const { substitutions } = this;
    // An `Answer` is a new object in each record, but its value, such as a region, is shared.
    const answerValue = getOwn(subject, 'value');
    const owner = typeof answerValue === 'object' && answerValue !== null ? answerValue : subject;
    const part = cachedCall({ fn, owner, args: [subject, args, substitutions], root: rootOf(subject) }, () => {
      const work = new Working(undefined, substitutions);
      const value = fn(work, subject, ...args);
      work.seal();
      return { work, value };
    });
    this.append(part.work);
    return part.value;
  }

  /** Makes any later write throw, since it would show in every record that shares this working. */
  private seal(): void {
    const { sections, series, selections, reported, allNamed } = this;
    for (const list of [sections, series, selections, reported, allNamed.lines]) Object.freeze(list);
    for (const { lines, statements } of sections) for (const list of [lines, statements]) Object.freeze(list);
  }

  private append(other: Working): void {
    for (const { step, title, scope, lines, statements } of other.sections) {
      this.sections.push(new Section(this, step, title, scope, lines, statements));
    }
    for (const line of other.allNamed.lines) this.register(line);
    for (const line of other.resultLines) this.registerResult(line);
    for (const each of other.reported) this.reported.push(each);
    for (const each of other.series) this.series.push(each);
    for (const each of other.selections) this.selections.push(each);
    other.lazyChecks?.forEach((check, key) => this.checks.set(key, check));
  }

  /** Removes each unknown line whose cause is not among the findings, such as k where nothing is removed. */
  dropUnneeded(findings: readonly Finding[]): void {
    for (const section of this.sections) {
      if (section.lines.every(({ value }) => value)) continue;
      const shown = new Set(findings);
      section.lines = section.lines.filter((line) => line.value || line.findings.some((each) => shown.has(each)));
    }
  }

  reportIf(condition: Test, make: () => Finding): void {
    if (condition.holds) this.report(make());
  }
}

export class Section {
  constructor(
    readonly work: Working,
    readonly step: string,
    readonly title: string,
    readonly scope?: WorkingScope,
    public lines: Quantity[] = [],
    readonly statements: Statement[] = [],
  ) {}

  /** Gives a quantity a name and a line of its own. */
  name(naming: Naming, quantity: Quantity): Quantity {
    return this.write(this.inOwnScope(naming), quantity);
  }

  /** Names a result, in the unit that the manual or its form uses. Within a scope it is only a line. */
  result(flow: Flow, substance: Substance, quantity: Quantity, naming?: ResultNaming): Quantity {
    return this.resultNamed(resultName(flow, substance, naming), quantity);
  }

  /** `result`, with the name that the result has in another working. */
  resultNamed(name: Name, quantity: Quantity): Quantity {
    const typedIn = this.work.substitutions.size > 0 ? resultUnit(quantity) : undefined;
    const result = this.write(this.inOwnScope(name), quantity, typedIn);
    if (!this.scope) this.work.registerResult(result);
    return result;
  }

  /** The total that the form shows under a group of fields. It is not a line of the working. */
  tally(group: string, quantity: Quantity): Quantity {
    const total = named(this.inOwnScope({ id: `${group}.total`, label: '合计' }), quantity);
    this.work.register(total);
    return total;
  }

  state(label: string, text: string, source?: string): void {
    this.statements.push({ label, text, source });
  }

  /** Adds a line with exactly this id, and applies the record's substitution for that id, if any. */
  write(name: Name, quantity: Quantity, typedIn = quantity.unit): Quantity {
    const { substitutions } = this.work;
    const substitution = substitutions.size > 0 ? substitutions.get(name.id) : undefined;
    const operand = substitution ? substitute(name, quantity, substitution, typedIn) : quantity;
    const line = named(this.scope?.label ? renamed(name, { scope: this.scope.label }) : name, operand);
    this.lines.push(line);
    this.work.register(line);
    return line;
  }

  private inOwnScope(name: Name): Name {
    return this.scope ? renamed(name, { id: `${this.scope.id}.${name.id}` }) : name;
  }
}
