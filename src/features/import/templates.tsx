import { useState } from 'react';
import { Link } from 'react-router';
import { SOURCE_CLASSES } from '../../engine/methods';
import { findTableForm, tableForms } from '../../files/spreadsheet/columns';
import { Select } from '../../ui/controls/select';
import { TemplateButton } from '../../ui/controls/template-button';
import { routes } from '../../ui/routes';

/** Every table form, as a `select`'s options. The manual is named, since both editions cover some topics. */
export function FormOptions() {
  return SOURCE_CLASSES.map((name) => (
    <optgroup key={name} label={name}>
      {tableForms()
        .filter(({ method }) => method?.sourceClass === name)
        .map(({ id, title, method }) => (
          <option key={id} value={id}>
            {title}
            {method?.topics.length === 1 && `（${method.form ?? method.topics[0].manual.shortTitle}）`}
          </option>
        ))}
    </optgroup>
  ));
}

export function Templates() {
  const [form, setForm] = useState(tableForms()[0]);
  return (
    <>
      <p className="import-row">
        <label>
          还没有表格？下载空白模板{' '}
          <Select value={form?.id} onChange={(id) => setForm(findTableForm(id))}>
            <FormOptions />
          </Select>
        </label>
        {form && <TemplateButton form={form} />}
      </p>
      <p className="muted">
        乡镇自己做的表也能读，有标题、合计行或多出的列均不影响导入。别的文件各有入口：同事的备份在
        <Link to={routes.backup}>备份</Link>页，单位名录在
        <Link to={routes.roster}>上报情况</Link>页，系数表在<Link to={routes.packs}>系数包</Link>
        页，监测数据在各自的记录里。
      </p>
    </>
  );
}
