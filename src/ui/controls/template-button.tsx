import { XLSX_TYPE } from '../../files/export/plain-workbook';
import { writeTemplate } from '../../files/export/template';
import type { TableForm } from '../../files/spreadsheet/columns';
import { download } from '../download';
import { Button } from './button';

export function TemplateButton({ form }: { readonly form: TableForm }) {
  const save = async () => download(`${form.title}导入模板.xlsx`, await writeTemplate(form), XLSX_TYPE);
  return <Button onClick={() => void save()}>下载模板</Button>;
}
