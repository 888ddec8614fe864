import { Radio } from 'antd';
import { useId } from 'react';
import { formatCount } from '../../engine/calc';
import { projectName } from '../../engine/records';
import type { SettingsChoice } from '../../storage/db/database';
import type { ProjectPreview } from '../../storage/sync/backup/preview';
import { TableHead } from '../../ui/controls/table-head';

const CHOICES: readonly (readonly [SettingsChoice, string])[] = [
  ['each', '各自不变：本机已有的记录按本机的，新增的记录按对方的系数'],
  ['file', '按文件的：本机已有的记录也改按对方的设置重算'],
  ['here', '按本机的：文件中的记录都改按本项目的设置重算'],
];

interface Props {
  readonly project: ProjectPreview;
  readonly onChoose: (choice: SettingsChoice) => void;
}

/** Shows where the two sides' settings and project-wide overrides differ, and asks whose apply. */
export function SettingsQuestion({ project: { body, settings }, onChoose }: Props) {
  const id = useId();
  if (!settings?.differences.length) return null;
  const { differences, affected, choice } = settings;
  const offered = CHOICES.filter(([value]) => affected || value !== 'file' || choice === 'file');
  return (
    <section className="settings-question" aria-labelledby={id}>
      <h3 id={id}>“{projectName(body)}”的设置与本机不同</h3>
      <table className="table">
        <TableHead headers={['设置', '本机', '文件']} />
        <tbody>
          {differences.map(({ label, here, file }, index) => (
            <tr key={index}>
              <th scope="row">{label}</th>
              <td>{here}</td>
              <td>{file}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {affected && (
        <p className="finding-warning">涉及本机已有的 {formatCount(affected)} 条记录，请先选定。已定稿的结果不变。</p>
      )}
      <Radio.Group name={id} value={choice} aria-label="采用哪一方的设置">
        {offered.map(([value, label]) => (
          <Radio key={value} value={value} onChange={() => onChoose(value)}>
            {label}
          </Radio>
        ))}
      </Radio.Group>
    </section>
  );
}
