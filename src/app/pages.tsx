import type { ReactNode } from 'react';
import { Outlet, type RouteObject } from 'react-router';
import { Backup } from '../features/backup/backup';
import { TwinProjects } from '../features/backup/twin-projects';
import { DeclaredPage } from '../features/declared/declared';
import { Editor } from '../features/editor/editor';
import { NewRecord } from '../features/editor/new-record';
import { OnePage } from '../features/editor/steps/one-page';
import { Reopen, Resume, Wizard } from '../features/editor/steps/wizard';
import { Attempts } from '../features/exercises/attempts';
import { BlankFormPage, BlankForms } from '../features/exercises/blank-forms';
import { ExerciseSet } from '../features/exercises/exercise-set';
import { Exercises } from '../features/exercises/exercises';
import { Practice } from '../features/exercises/practice';
import { ScoreSheet } from '../features/exercises/score-sheet';
import { Export } from '../features/export/export';
import { MakeHandout } from '../features/handout/make-handout';
import { About } from '../features/help/about';
import { Guide } from '../features/help/guide';
import { Help } from '../features/help/help';
import { Bin } from '../features/history/bin';
import { History } from '../features/history/history';
import { ProjectHistory } from '../features/history/project-history';
import { Verify } from '../features/history/verify';
import { Import } from '../features/import/import';
import { WaitingPage } from '../features/import/waiting-page';
import { Library } from '../features/library/library';
import { Manuals } from '../features/library/manuals';
import { Tables } from '../features/library/tables';
import { PackImport } from '../features/packs/pack-import';
import { PackList } from '../features/packs/pack-list';
import { PackRefresh } from '../features/packs/pack-refresh';
import { Projects } from '../features/projects/projects';
import { RecordList } from '../features/records/record-list';
import { RosterPage } from '../features/roster/roster';
import { BatchPrintPage } from '../features/sheet/batch-print';
import { SheetPage } from '../features/sheet/sheet';
import { SubjectPage } from '../features/subject/subject-page';
import { Totals } from '../features/totals/totals';
import { Trace } from '../features/trace/trace';
import { Compare } from '../features/training/compare';
import { Course } from '../features/training/course';
import { Handout } from '../features/training/handout';
import { Sandbox } from '../features/training/sandbox';
import { Walk } from '../features/training/walk';
import { WhatIf } from '../features/training/what-if';
import { SubjectQuestions, UnsettledList } from '../features/unsettled/unsettled-list';
import { Redirect } from '../ui/redirect';
import { routes } from '../ui/routes';
import { Crash } from './crash';
import { Theme } from './theme';

/** Warns above a page that a year's work is split among projects. */
const withTwins = (page: ReactNode) => (
  <>
    <TwinProjects />
    {page}
  </>
);

const withTrace = (page: ReactNode) => <Trace>{page}</Trace>;

const recordRoute = {
  path: 'records/:id',
  element: <Editor />,
  children: [
    { index: true, element: <Reopen /> },
    { path: 'steps', element: <Resume /> },
    {
      element: withTrace(<Outlet />),
      // Within the editor, so that a page that crashes leaves the draft open and saving.
      errorElement: <Crash />,
      children: [
        { path: 'steps/:step', element: <Wizard /> },
        { path: 'form', element: <OnePage /> },
      ],
    },
    { path: 'history', element: <History />, errorElement: <Crash /> },
    { path: 'sheet', element: <SheetPage />, errorElement: <Crash /> },
  ],
};

const exampleRoute = {
  path: 'training/examples/:example/:round',
  element: <Sandbox />,
  children: [
    { index: true, element: <Redirect to="walk" /> },
    {
      path: 'walk/:step?/:beat?',
      element: withTrace(
        <Walk>
          <Wizard />
        </Walk>,
      ),
    },
    {
      path: 'what-if',
      element: withTrace(
        <WhatIf>
          <OnePage />
        </WhatIf>,
      ),
    },
    { path: 'compare', element: <Compare /> },
    { path: 'handout', element: <Handout /> },
  ],
};

export function createPageRoutes(canStore: boolean): RouteObject[] {
  const storageRoutes = [
    { path: 'records', element: <RecordList /> },
    { path: 'declared/*', element: <DeclaredPage /> },
    { path: 'roster/*', element: <RosterPage /> },
    { path: 'print', element: <BatchPrintPage /> },
    { path: 'export', element: withTwins(<Export />) },
    { path: 'import', element: <Import /> },
    { path: 'import/waiting', element: <WaitingPage /> },
    { path: 'totals/*', element: withTwins(<Totals unsettled={UnsettledList} />) },
    { path: 'handout', element: <MakeHandout /> },
    { path: 'bin', element: <Bin /> },
    { path: 'verify', element: <Verify /> },
    { path: 'projects', element: withTwins(<Projects />) },
    { path: 'projects/:id/history', element: <ProjectHistory /> },
    { path: 'records/units/:project/:subject', element: <SubjectPage questions={SubjectQuestions} /> },
    { path: 'library/packs/new', element: <PackImport /> },
    { path: 'library/packs/refresh', element: <PackRefresh /> },
  ];
  const children = [
    { path: 'new/:topic', element: <NewRecord /> },
    { path: 'new/:topic/steps', element: <NewRecord layout="steps" /> },
    { path: 'new/:topic/form', element: <NewRecord layout="form" /> },
    recordRoute,
    { path: 'backup/*', element: withTwins(<Backup />) },
    { path: 'training', element: <Course /> },
    exampleRoute,
    {
      path: 'library',
      element: <Library />,
      children: [
        { index: true, element: <Tables /> },
        { path: 'manuals', element: <Manuals /> },
        { path: 'packs', element: <PackList /> },
      ],
    },
    {
      path: 'training/exercises',
      element: <Attempts />,
      children: [
        { index: true, element: <Exercises /> },
        { path: 'do/:id', element: <Practice /> },
        { path: 'set/:ids', element: <ExerciseSet /> },
        { path: 'score', element: <ScoreSheet /> },
      ],
    },
    { path: 'training/blank-forms', element: <BlankForms /> },
    { path: 'training/blank-forms/:topic', element: <BlankFormPage /> },
    {
      element: <Help />,
      children: [
        { path: 'guide/:page?', element: <Guide /> },
        { path: 'about', element: <About /> },
      ],
    },
    ...(canStore ? storageRoutes : []),
    { path: '*', element: <Redirect to={routes.home} /> },
  ];
  return [{ element: <Theme />, children }];
}
