import { useState } from 'react';
import { useNavigate, useSearchParams } from 'react-router';
import type { Project } from '../../engine/records';
import { newId, type EntityRow } from '../../storage/db/database';
import { readSetting, writeSetting } from '../../storage/db/settings';
import { allProjects, blankProject, currentProject } from '../../storage/records/projects';
import { AuthorField } from '../../ui/controls/author-field';
import { Button } from '../../ui/controls/button';
import { useStored } from '../../ui/data/use-stored';
import { routes } from '../../ui/routes';
import { useTitle } from '../../ui/use-title';
import { NewYearDialog } from './new-year-dialog';
import { ProjectCard } from './project-card';
import { type Editing, ProjectDialog } from './project-dialog';
import './projects.css';

async function load() {
  return {
    projects: await allProjects(),
    current: (await currentProject())?.id,
    author: await readSetting('author'),
  };
}

export function Projects() {
  useTitle('项目');
  const loaded = useStored(load);
  const [editing, setEditing] = useState<Editing>();
  const [previousYear, setPreviousYear] = useState<EntityRow<Project>>();
  const asked = useSearchParams()[0].get('edit');
  const [freshId] = useState(newId);
  const navigate = useNavigate();
  if (!loaded) return null;
  const { projects, current, author } = loaded;
  const ordered = [...projects].sort((a, b) => Number(a.isDeleted) - Number(b.isDeleted));
  const askedRow = projects.find(({ id }) => id === asked);

  return (
    <div className="page projects">
      <div className="page-head">
        <h1>项目</h1>
        <span className="muted">一个项目是一个地区、一个年度的全部记录。新记录建在当前项目中。</span>
        <Button variant="primary" onClick={() => setEditing({ id: newId(), project: blankProject(), isNew: true })}>
          新建项目
        </Button>
      </div>
      {ordered.map((row) => (
        <ProjectCard
          key={row.id}
          row={row}
          isCurrent={row.id === current}
          onEdit={() => setEditing({ id: row.id, project: row.body, isNew: false })}
          onNewYear={() => setPreviousYear(row)}
        />
      ))}
      {projects.length === 0 && <p className="card empty">尚无项目。填写第一条记录时会自动新建。</p>}
      <section className="card author">
        <AuthorField initial={author} save={(name) => writeSetting('author', name)} />
      </section>
      {previousYear && <NewYearDialog from={previousYear} onClose={() => setPreviousYear(undefined)} />}
      {asked && (
        <ProjectDialog
          editing={{ id: askedRow?.id ?? freshId, project: askedRow?.body ?? blankProject(), isNew: !askedRow }}
          onClose={() => void navigate(routes.home, { replace: true })}
        />
      )}
      {editing && <ProjectDialog editing={editing} onClose={() => setEditing(undefined)} />}
    </div>
  );
}
