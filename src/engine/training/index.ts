// What the pages may use of this folder.
export {
  citeExample,
  type Example,
  exampleHeading,
  EXAMPLES,
  findExample,
  manualLocation,
  type Round,
} from './examples/catalogue';
export { compareWorkings, type FigureChange } from './examples/figure-changes';
export { givenInputs, hasAnswers, hourlyStretches, splitGivenInputs } from './examples/given-inputs';
export { scopedLabel } from './examples/lines';
export {
  manualSubstitutions,
  PRINTED_VERDICTS,
  type PrintedComparison,
  type PrintedVerdict,
  reproduce,
} from './examples/reproduce';
export { assessExample, exampleContext } from './examples/sandbox';
export {
  buildSlides,
  findOutcomes,
  findPassages,
  isLine,
  type Reveal,
  type Scene,
  type Slide,
  statementSections,
} from './examples/slides';
export { findRowFilters, type RowFilter } from './examples/table-search';
export { type Blank, buildBlankForm } from './exercises/blank-form';
export { formatExerciseCode, parseExerciseCode, SEED_COUNT, type Series, SERIES } from './exercises/code';
export type { Exercise } from './exercises/exercise';
export {
  exerciseTargets,
  FILE_PREFIX,
  MAX_EXERCISE_BYTES,
  MAX_NAME_LENGTH,
  MAX_STORY_LENGTH,
  readExerciseFile,
  toExerciseRecord,
  writeExerciseFile,
} from './exercises/file';
export { buildLesson, type ExerciseQuestion, type Lesson } from './exercises/lesson';
export {
  type AnswerMark,
  answerOptions,
  type Answers,
  correctAnswer,
  formatAnswer,
  learnerLine,
  markAnswer,
  parseFigure,
  scoreAnswers,
} from './exercises/marking';
export { MIN_DIGITS } from './exercises/rounding';
