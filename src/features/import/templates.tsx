import { useState } from 'react';
import { Link, useSearchParams } from 'react-router';
import { isOfferedIn } from '../../engine/methods';
import { findTableForm, tableForms } from '../../files/spreadsheet/columns';
import { JobOptions } from '../../ui/controls/job-options';
import { Select } from '../../ui/controls/select';
import { TemplateButton } from '../../ui/controls/template-button';
import { useEdition } from '../../ui/data/use-edition';
import { routes } from '../../ui/routes';

/** Every table form, as a `select`'s options, with the number of its census form if it has one. */
export function FormOptions() {
  const options = tableForms().flatMap(({ id, title, method }) =>
    method
      ? { value: id, label: method.form && method.topics.length === 1 ? `${title}（${method.form}）` : title, method }
      : [],
  );
  return <JobOptions job={useEdition() ?? '2021'} options={options} />;
}

export function Templates() {
  const job = useEdition() ?? '2021';
  const [chosen, choose] = useState(useSearchParams()[0].get('template') ?? '');
  const form = findTableForm(chosen) ?? tableForms().find(({ method }) => method && isOfferedIn(job, method));
  return (
    <>
      <p className="import-row">
        <label>
          没有表格？下载空白模板{' '}
          <Select value={form?.id} onChange={choose}>
            <FormOptions />
          </Select>
        </label>
        {form && <TemplateButton form={form} />}
      </p>
      <p className="muted">
        乡镇自制的表格也可导入，有标题、合计行或多出的列均不影响导入。其他文件各有入口：同事的备份在
        <Link to={routes.backup}>备份</Link>页，单位名录在
        <Link to={routes.roster}>上报情况</Link>页，系数表在<Link to={routes.packs}>系数包</Link>
        页，监测数据在各自的记录中。
      </p>
    </>
  );
}
