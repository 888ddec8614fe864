import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { PrintButton } from '../../ui/paper/print-button';
import { usePageHeader } from '../../ui/paper/use-page-header';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import '../../ui/paper/sheet.css';
import './paper.css';

interface PaperProps {
  readonly title: string;
  readonly back: { readonly to: string; readonly label: string };
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

export const TO_EXERCISES = { to: routes.exercises, label: '返回练习' };

export function Paper({ title, back, tools, children }: PaperProps) {
  useTitle(title);
  usePageHeader(title);
  return (
    <div className="sheet-page">
      <div className="sheet-tools no-print">
        <Link to={back.to}>{back.label}</Link>
        {tools}
        <span className="muted">A4 纸，纵向。</span>
        <PrintButton />
      </div>
      <article className="sheet">
        <h1>{title}</h1>
        {children}
      </article>
    </div>
  );
}

export function ErrorText({ children }: { readonly children: string | undefined }) {
  if (!children) return null;
  return (
    <p role="alert" className="exercise-error">
      {children}
    </p>
  );
}

/** Shown in place of an exercise whose id is invalid. */
export function InvalidExercise({ reason }: { readonly reason: string }) {
  useTitle('练习');
  return (
    <div className="page">
      <div className="card empty">
        <h1>无法打开这道题</h1>
        <ErrorText>{reason}</ErrorText>
        <Link to={TO_EXERCISES.to}>{TO_EXERCISES.label}</Link>
      </div>
    </div>
  );
}
