import { itemTitle } from '../../../engine/aggregate/deviation-text';
import { FLOW_LABELS } from '../../../engine/calc/describe';
import { compare } from '../../../engine/calc/exact';
import { groupBy } from '../../../engine/calc/group-by';
import { MEDIA } from '../../../engine/calc/substance';
import { ValidationError } from '../../../engine/calc/text';
import {
  currentDeclarations,
  DECLARED_FLOWS,
  type DeclaredItem,
  declaredUnits,
  itemKey,
  parseDeclared,
  type StoredDeclaration,
} from '../../../engine/records/declarations';
import { substanceId } from '../../../engine/reference/substances';
import { findDeclaredSubstance, type ReadFigure, readFigure } from './figure';
import { createFirmMatcher, type Firm } from './firms';
import { type DeclaredCell, type DeclaredFile, type DeclaredRow, readDeclared } from './read';

// Decides what a table would change. Only what is certain, or what the user has answered, is imported.

export interface DeclaredTarget {
  readonly year: string;
  readonly firms: readonly Firm[];
  readonly bySubject: ReadonlyMap<string, readonly StoredDeclaration[]>;
}

/** The answer that leaves a question's figures out. */
export const SKIP = '不导入';
const THIS_YEAR = '是本项目年度的数据';

export interface DeclaredQuestion {
  /** Its text, which is also the key of its answer. */
  readonly text: string;
  readonly options: readonly string[];
}

export interface PlannedFigure extends DeclaredItem, ReadFigure {
  readonly firm: Firm;
  readonly place: string;
}

/** A row or a cell that is not imported, or is only because the user has chosen its unit. */
export interface DeclaredProblem {
  readonly place: string;
  readonly name: string;
  readonly message: string;
  /** The units that it may be of. The answer, by `key`, is a subject's id. */
  readonly choice?: { readonly key: string; readonly candidates: readonly Firm[] };
}

export type DeclaredAnswers = Readonly<Record<string, string | undefined>>;

const NO_FIRM = '本项目中没有该单位的核算记录。请核实名称和代码，或先建立记录；设有“校核”步骤的设施，请在该步骤填报。';
const DOUBTFUL = '名称、代码或所在地与记录不完全一致，或有多个单位相符。请选定单位。';

class Planner {
  readonly questions = new Map<string, DeclaredQuestion>();
  readonly problems: DeclaredProblem[] = [];
  private readonly match;

  constructor(
    private readonly target: DeclaredTarget,
    private readonly answers: DeclaredAnswers,
  ) {
    this.match = createFirmMatcher(target.firms);
  }

  private ask(text: string, options: readonly string[]): string | undefined {
    this.questions.set(text, { text, options });
    return options.find((option) => option === this.answers[text]);
  }

  private findFirm({ sheet, number, subject, problem }: DeclaredRow): Firm | undefined {
    const { firm, candidates } = this.match(subject);
    if (firm && !problem) return firm;
    const key = JSON.stringify([sheet, subject]);
    const choice = candidates.length > 0 ? { key, candidates } : undefined;
    const name = subject.name || subject.creditCode || subject.censusCode;
    if (!choice || !this.problems.some((each) => each.choice?.key === key))
      this.problems.push({
        place: `${sheet} 第 ${number} 行`,
        name,
        message: problem ?? (choice ? DOUBTFUL : NO_FIRM),
        choice,
      });
    return candidates.find(({ record }) => record.subjectId === this.answers[key]);
  }

  /** Undefined while a question about it is open, or if the user has left it out. */
  private readCell(cell: DeclaredCell, { sheet }: DeclaredRow, { total }: Firm) {
    const { series, year = this.target.year } = cell;
    if (cell.problem) return new ValidationError(cell.problem);
    const otherYear = `${sheet} 注明的年份是 ${year} 年，本项目是 ${this.target.year} 年。`;
    if (year !== this.target.year && !this.ask(otherYear, [THIS_YEAR])) return undefined;
    const flowLabels = DECLARED_FLOWS.map((each) => FLOW_LABELS[each]);
    const flowLabel = cell.flow ? FLOW_LABELS[cell.flow] : this.ask(`${series}未注明是产生量还是排放量。`, flowLabels);
    const flow = DECLARED_FLOWS.find((each) => FLOW_LABELS[each] === flowLabel);
    let substance = findDeclaredSubstance(cell, total.substances);
    if (!substance) {
      const answer = this.ask(`${series}未注明属于废水、废气还是固废。`, MEDIA);
      const medium = MEDIA.find((each) => each === answer);
      substance = medium && findDeclaredSubstance({ ...cell, medium }, total.substances);
    }
    if (!substance) return undefined;
    const figure =
      readFigure(cell.text, cell.unit, substance) ??
      readFigure(cell.text, this.ask(`${series}未注明计量单位。`, declaredUnits(substance)), substance);
    if (figure instanceof ValidationError) return figure;
    if (!figure || !flow) return undefined;
    if (total.figure({ flow, substance }) === 'checked') return new ValidationError('此项请在记录的“校核”步骤填报。');
    return { ...figure, flow, substance };
  }

  readRow(row: DeclaredRow): PlannedFigure[] {
    const firm = this.findFirm(row);
    if (!firm) return [];
    return row.cells.flatMap((cell) => {
      const [read, place] = [this.readCell(cell, row, firm), `${row.sheet} ${cell.address}`];
      if (!(read instanceof ValidationError)) return read ? { ...read, firm, place } : [];
      this.problems.push({ place, name: firm.record.name, message: read.message });
      return [];
    });
  }
}

export type DeclaredPlan = ReturnType<typeof planDeclared>;

/** `changes` are the figures to store, each with what it replaces. `same` counts those that are stored already. */
export function planDeclared(files: readonly DeclaredFile[], target: DeclaredTarget, answers: DeclaredAnswers = {}) {
  const labels = target.firms.flatMap(({ total }) => total.substances.map(({ label }) => label));
  const ownNames = new Set([...new Set(labels)].map((label) => substanceId(label.replace(/（..）$/, ''))));
  const { rows, notes } = readDeclared(files, (name) => ownNames.has(substanceId(name)));
  const planner = new Planner(target, answers);
  const read = rows.flatMap((row) => planner.readRow(row));
  const { problems } = planner;
  let repeats = 0;
  const figures = [...groupBy(read, (each) => `${each.firm.record.subjectId} ${itemKey(each)}`).values()].flatMap(
    ([first, ...others]) => {
      if (!first) return [];
      const other = others.find(({ value }) => compare(value, first.value) !== 0);
      if (!other) {
        repeats += others.length;
        return first;
      }
      const message = `${itemTitle(first)}在 ${other.place} 另有不同的数。请只填全单位全年的合计。`;
      problems.push({ place: first.place, name: first.firm.record.name, message });
      return [];
    },
  );
  const changes = figures.flatMap((figure) => {
    const current = currentDeclarations(target.bySubject.get(figure.firm.record.subjectId) ?? []).get(itemKey(figure));
    const before = (current ?? []).filter(({ field, text }) => field === 'figure' && text.trim());
    const isSame = ({ text, unit = '' }: StoredDeclaration) => {
      const value = parseDeclared(text, unit, figure.substance);
      return !(value instanceof ValidationError) && compare(value, figure.value) === 0;
    };
    return before.length > 0 && before.every(isSame) ? [] : { ...figure, before };
  });
  return {
    changes,
    same: figures.length - changes.length,
    questions: [...planner.questions.values()],
    problems,
    notes: repeats > 0 ? [...notes, `有 ${repeats} 个数与同一单位的同一指标重复，只取一次，不相加。`] : notes,
  };
}

/** A planned figure as it is stored. */
export const toContent = ({ firm, flow, substance, text, unit }: PlannedFigure) =>
  ({ recordId: firm.record.id, field: 'figure', flow, substance, text, unit }) as const;
