import { labelOf, unitLabelOf } from '../../calc/describe';
import { type Exact, exact, multiply, ONE, powerOfTen, ZERO } from '../../calc/exact';
import { plainDecimal } from '../../calc/format';
import { formulaOf } from '../../calc/formula';
import { constant, type Quantity, UNITY } from '../../calc/quantity';
import { type Raw, setIn } from '../../calc/raw';
import { DAY, NUMBER, PERCENT } from '../../calc/unit';
import type { Working } from '../../calc/working';
import { tableAddressOf } from '../../reference/table';
import type { Lesson } from './lesson';
import { rowText } from './rows';
import { usedCells, lineId, formulaTerms, allTerms } from './tree';

type MistakeKind = 'flow' | 'factor' | 'reuse' | 'days' | 'unit' | 'myriad' | 'percent' | 'class' | 'row';

/** A change to a run of the method: other figures for some of its lines, or another input. */
export interface Scenario {
  readonly figures?: ReadonlyMap<string, Exact>;
  readonly input?: Raw;
}

export interface Mistake extends Scenario {
  readonly kind: MistakeKind;
  /** What the learner did, and what to do instead. */
  readonly message: string;
}

function setLine(
  { work }: Lesson,
  kind: MistakeKind,
  line: Quantity,
  value: Exact | undefined,
  message: string,
): Mistake[] {
  const figure = value && constant(value, line.unit).to((work.named.get(lineId(line)) ?? line).unit).value;
  return figure ? [{ kind, message, figures: new Map([[lineId(line), figure]]) }] : [];
}

/** The mistake of using another value for a line or an input. */
function setTerm(lesson: Lesson, kind: MistakeKind, term: Quantity, value: Exact, message: string): Mistake[] {
  if (!term.path) return setLine(lesson, kind, term, value, message);
  return [{ kind, message, input: setIn(lesson.exercise.record.input, term.path, plainDecimal(value)) }];
}

const scaled = ({ value = ONE }: Quantity, power: number): Exact => multiply(value, powerOfTen(power));

function offBy(power: number): string {
  const size = Math.abs(power);
  return `结果${power > 0 ? '大' : '小'}了 ${size < 4 ? `${10 ** size} ` : `${10 ** (size - 4)} 万`}倍`;
}

/** Generation or removal used in place of discharge. */
function flowMistakes(lesson: Lesson, line: Quantity, work: Working): Mistake[] {
  const discharges = [line, ...formulaTerms(line)].filter(({ name }) => name?.flow === 'discharged');
  return discharges.flatMap((term) =>
    ['generated', 'removed'].flatMap((flow) => {
      const other = work.named.get(lineId(term).replace('discharged', flow));
      if (!other?.value?.n || other.unit.dimension !== term.unit.dimension) return [];
      const message = `把${labelOf(other)}当成了${labelOf(term)}。排放量是经过处理和回用之后，最终排出去的部分。`;
      return setTerm(lesson, 'flow', term, other.to(term.unit).value ?? ONE, message);
    }),
  );
}

/** A factor such as k, a width, a reuse or the days of operation, left out. */
function omissions(lesson: Lesson, line: Quantity): Mistake[] {
  const { reused, discharged } = lesson.method.reuse ?? {};
  return allTerms(line).flatMap((term): Mistake | Mistake[] => {
    const label = labelOf(term);
    const [key = ''] = (term.path ?? lineId(term).split('.')).slice(-1);
    if (term === line || !term.value?.n) return [];
    if (key === reused) {
      return setTerm(lesson, 'reuse', term, ZERO, `未扣除回用的部分：漏用了“${label}”。回用的水不外排。`);
    }
    if (term.path && term.given && key === discharged) {
      const message = `未扣除回用的部分：题目给了“${label}”，却按全部外排算了。`;
      return { kind: 'reuse', message, input: setIn(lesson.exercise.record.input, term.path, undefined) };
    }
    // A treatment that runs 365 days has k = 1, which the slip below names better.
    if (term.path && term.unit === DAY && key !== 'facilityTime') {
      return setTerm(lesson, 'days', term, exact(365), `按 365 天算了。应当用题目给的“${label}”。`);
    }
    if (term.name && term.unit.label === '米') {
      return setLine(lesson, 'factor', term, ONE, `漏乘了${label}：产量是长度，乘以${label}才是面积。`);
    }
    if (!term.name || term.unit !== NUMBER || !term.below(UNITY).holds) return [];
    const message = `漏乘了${label}${term.name.symbol === 'k' ? ' k' : ''}，等于把它当成了 1。`;
    return setLine(lesson, 'factor', term, ONE, message);
  });
}

function powerMistakes(lesson: Lesson, line: Quantity): Mistake[] {
  const terms = formulaTerms(line);
  const tokens = formulaOf(line);
  const both = (kind: MistakeKind, term: Quantity, power: number, describe: (power: number) => string) =>
    [power, -power].flatMap((each) => setTerm(lesson, kind, term, scaled(term, each), describe(each)));
  if (line.unit === NUMBER) return both('percent', line, 2, () => '百分数和小数混淆。本步要的是小数：80% 写作 0.8。');
  const asked = unitLabelOf(line) ? `本步要的单位是${unitLabelOf(line)}。` : '';
  const myriad = [line, ...terms].find(({ unit }) => unit.label.includes('万'));
  const percent = [...terms, line].find(({ unit }) => unit === PERCENT);
  const lostMyriad = myriad ? `“${labelOf(myriad)}”的单位是${unitLabelOf(myriad)}。` : asked;
  const asFraction = (term: Quantity) =>
    `百分数和小数混淆。“${labelOf(term)}”是百分数：作答时写百分号前的数，代入算式时除以 100。`;

  const offByOneUnit = (power: number) =>
    `单位差了一级，${offBy(power)}：克与千克、千克与吨，或升与立方米混淆。${asked}`;
  const unconverted = tokens.flatMap((token) => {
    if (token.kind !== 'power' || [3, 4, 6].includes(Math.abs(token.exponent))) return [];
    const power = -token.exponent;
    return setLine(lesson, 'unit', line, scaled(line, power), `没有换算单位，${offBy(power)}。${asked}`);
  });
  const whole = [
    ...both('unit', line, 3, offByOneUnit),
    ...both('unit', line, 6, (power) => `单位差了两级，${offBy(power)}：克与吨，或毫克与千克混淆。${asked}`),
    ...both('myriad', line, 4, (power) => `遗漏或多计一个“万”，${offBy(power)}。${lostMyriad}`),
    ...(percent ? both('percent', line, 2, () => asFraction(percent)) : []),
    ...unconverted,
  ];
  // In a product, a wrong term scales the whole result alike. Only in a sum is it a distinct mistake.
  if (!tokens.some((token) => token.kind === 'text' && /[+−]/.test(token.text))) return whole;
  const ofTerms = terms.flatMap((term) => {
    const read = `“${labelOf(term)}”的单位是${unitLabelOf(term)}`;
    if (term.unit === PERCENT) return both('percent', term, 2, () => asFraction(term));
    if (term.unit.label.includes('万')) return both('myriad', term, 4, () => `遗漏或多计一个“万”：${read}。`);
    return term.unit.label.includes('克') ? both('unit', term, 3, () => `克与千克混淆：${read}。`) : [];
  });
  return [...whole, ...ofTerms];
}

/** A misjudged zone or class, and a neighbouring row that no such misjudgement accounts for. */
function lookupMistakes(lesson: Lesson, line: Quantity): Mistake[] {
  const { variants, questions } = lesson;
  const own = usedCells(line).map(lineId);
  const explained = new Set<string>();
  const ofClass = variants.flatMap(({ work, input, misjudged: { label, text } }): Mistake[] => {
    const other = work.named.get(lineId(line));
    const [first, ...more] = (other ? usedCells(other).map(lineId) : []).filter((id) => !own.includes(id));
    if (!first) return [];
    if (more.length === 0) explained.add(first);
    return [{ kind: 'class', input, message: `系数查错了：按“${label}”为“${text}”查了表。请对照题目重新判断。` }];
  });
  const ofRow = questions.flatMap((question) => {
    if (question.kind !== 'row' || !own.includes(lineId(question.line))) return [];
    const right = tableAddressOf(question.line)?.cell;
    return question.rows
      .filter(({ id, cell }) => cell !== right && !explained.has(id))
      .flatMap((row) => {
        const message = `看错了行：${question.title}用了${rowText(row)}的 ${row.cell.printed}。`;
        return setLine(lesson, 'row', question.line, row.value, message);
      });
  });
  return [...ofClass, ...ofRow];
}

/** The common mistakes that could affect a line, the likeliest first. `work` is the working that they are made in. */
export function findMistakes(lesson: Lesson, id: string, work: Working): Mistake[] {
  const [line, correct] = [work.named.get(id), lesson.work.named.get(id)];
  if (!line?.value || !correct) return [];
  return [
    ...flowMistakes(lesson, line, work),
    ...omissions(lesson, line),
    ...powerMistakes(lesson, line),
    ...lookupMistakes(lesson, correct),
  ];
}
