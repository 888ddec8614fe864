import type { Check } from './checking';
import { FLOW_LABELS } from './describe';
import type { Finding } from './finding';
import type { Flow, Name } from './node';
import { named, Quantity, type Test } from './quantity';
import type { Raw } from './raw';
import type { Series } from './series';
import type { Substance } from './substances';
import { substitute, type Substitutions } from './substitutions';
import { CUBIC_METRE, NORMAL_CUBIC_METRE, TONNE, type Unit } from './unit';

/** One of several like parts of a calculation, such as a stage or a village. */
export interface WorkingScope {
  /** Prefixes the ids of its named quantities. */
  readonly id: string;
  readonly label?: string;
  /** Keeps its lines out of the listed working. A click on a figure still leads to them. */
  readonly quiet?: boolean;
}

/** Something looked up that is no number, such as a region's zone. */
export interface Statement {
  readonly label: string;
  readonly text: string;
  readonly source?: string;
}

export type Naming = Omit<Name, 'scope' | 'flow'>;

export interface ResultNaming extends Partial<
  Pick<Name, 'label' | 'symbol' | 'formula' | 'note' | 'item' | 'settled'>
> {
  /** For a breakdown: the rest of its key, and what it is called. */
  readonly part?: { readonly key: string; readonly label: string };
}

/** The unit that `calculate` gives a result in: t, m³ or Nm³. */
export function resultUnit({ unit }: Quantity): Unit {
  const found = [TONNE, CUBIC_METRE, NORMAL_CUBIC_METRE].find((each) => each.dimension === unit.dimension);
  if (!found) throw new Error(`A result cannot be in "${unit.label}"`);
  return found;
}

/** A named quantity of another record, as one of the terms that this record draws on. */
export function inScope(scope: string, quantity: Quantity): Quantity {
  const { value, unit, node, findings } = quantity;
  if (node.kind !== 'named') return quantity;
  return new Quantity(value, unit, { ...node, name: { ...node.name, scope } }, findings);
}

/** The workings of the records that a method draws on, as a county does on its villages. */
export interface Links {
  readonly included: readonly { readonly name: string; readonly work: Working }[];
  /** How many more may belong, but are not counted. */
  readonly leftOut: number;
}

/** Everything that one run of a method writes down. */
export class Working {
  readonly sections: Section[] = [];
  readonly results = new Map<string, Quantity>();
  readonly checks = new Map<string, Check>();
  readonly series: Series[] = [];
  readonly named = new Map<string, Quantity>();
  /** Findings that stand whatever the results depend on. */
  readonly reported: Finding[] = [];

  constructor(
    readonly input: Raw,
    readonly substitutions: Substitutions,
    readonly links: Links = { included: [], leftOut: 0 },
  ) {}

  /** Opens a heading of the working, under one of the wizard's steps. */
  section(step: string, title: string, scope?: WorkingScope): Section {
    const section = new Section(this, step, title, scope);
    if (!scope?.quiet) this.sections.push(section);
    return section;
  }

  report(...findings: readonly Finding[]): void {
    this.reported.push(...findings);
  }

  /** Takes out each unknown line that nothing is waiting for, such as k where nothing is removed. */
  dropUnneeded(findings: readonly Finding[]): void {
    const told = new Set(findings);
    for (const section of this.sections) {
      section.lines = section.lines.filter((line) => line.value || line.findings.some((each) => told.has(each)));
    }
  }

  reportIf(condition: Test, make: () => Finding): void {
    if (condition.holds) this.report(make());
  }
}

export class Section {
  lines: Quantity[] = [];
  readonly statements: Statement[] = [];

  constructor(
    readonly work: Working,
    readonly step: string,
    readonly title: string,
    readonly scope?: WorkingScope,
  ) {}

  /** Gives a quantity a name and a line of its own. */
  name(naming: Naming, quantity: Quantity): Quantity {
    return this.write({ ...naming, id: this.scoped(naming.id) }, quantity);
  }

  /** Names a result, in the unit that the manual or its form uses. Within a scope it is only a line. */
  result(flow: Flow, substance: Substance, quantity: Quantity, { part, ...naming }: ResultNaming = {}): Quantity {
    const key = part ? `${flow}.${substance.key}.${part.key}` : `${flow}.${substance.key}`;
    const name = { label: FLOW_LABELS[flow], ...naming, id: this.scoped(key), flow, substance, part: part?.label };
    const result = this.write(name, quantity, resultUnit(quantity));
    if (!this.scope) this.work.results.set(key, result);
    return result;
  }

  /** The running total that the form shows under a group of fields. It is no line of the working. */
  tally(group: string, quantity: Quantity): Quantity {
    const id = this.scoped(`${group}.total`);
    const total = named({ id, label: '合计' }, quantity);
    this.work.named.set(id, total);
    return total;
  }

  state(label: string, text: string, source?: string): void {
    this.statements.push({ label, text, source });
  }

  /** Adds a line under exactly this id, with whatever the record substitutes for it. */
  write(name: Name, quantity: Quantity, typedIn = quantity.unit): Quantity {
    const substitution = this.work.substitutions.get(name.id);
    const operand = substitution ? substitute(name, quantity, substitution, typedIn) : quantity;
    const line = named(this.scope?.label ? { ...name, scope: this.scope.label } : name, operand);
    this.lines.push(line);
    this.work.named.set(name.id, line);
    return line;
  }

  private scoped(id: string): string {
    return this.scope ? `${this.scope.id}.${id}` : id;
  }
}
