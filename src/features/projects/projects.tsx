import { Button, Input } from 'antd';
import { useLiveQuery } from 'dexie-react-hooks';
import { useState } from 'react';
import { newId } from '../../storage/database';
import { allProjects, blankProject, countRecords, currentProject } from '../../storage/projects';
import { readSetting, writeSetting } from '../../storage/settings';
import { useFeedback } from '../../ui/use-feedback';
import { useTitle } from '../../ui/use-title';
import { ProjectCard } from './project-card';
import { type Editing, ProjectDialog } from './project-dialog';
import './projects.css';

function Author({ initial }: { readonly initial: string }) {
  const { attempt } = useFeedback();
  return (
    <section className="card author">
      <label htmlFor="author">这台电脑的使用人</label>
      <Input
        id="author"
        defaultValue={initial}
        onChange={({ target }) => attempt(writeSetting('author', target.value.trim()))}
      />
      <span className="muted">选填。每次修改都记在这个名字下。</span>
    </section>
  );
}

async function load() {
  const rows = await allProjects();
  return {
    projects: await Promise.all(rows.map(async (row) => ({ row, count: await countRecords(row.id) }))),
    current: (await currentProject())?.id,
    author: await readSetting('author'),
  };
}

export function Projects() {
  useTitle('项目');
  const loaded = useLiveQuery(load);
  const [editing, setEditing] = useState<Editing>();
  if (!loaded) return null;
  const { projects, current, author } = loaded;
  const ordered = [...projects].sort((a, b) => Number(a.row.isDeleted) - Number(b.row.isDeleted));

  return (
    <div className="page projects">
      <div className="page-head">
        <h1>项目</h1>
        <span className="muted">一个项目是一个地区、一个年度的全部记录。新记录建在当前项目里。</span>
        <Button type="primary" onClick={() => setEditing({ id: newId(), project: blankProject(), isNew: true })}>
          新建项目
        </Button>
      </div>
      {ordered.map(({ row, count }) => (
        <ProjectCard
          key={row.id}
          row={row}
          count={count}
          isCurrent={row.id === current}
          onEdit={() => setEditing({ id: row.id, project: row.body, isNew: false })}
        />
      ))}
      {projects.length === 0 && <p className="card empty">还没有项目。不建也行：填第一条记录时，会自动建一个。</p>}
      <Author initial={author} />
      {editing && <ProjectDialog editing={editing} onClose={() => setEditing(undefined)} />}
    </div>
  );
}
