import { Button } from 'antd';
import type { TableForm } from '../engine/flat';
import { writeTemplate } from '../files/template';
import { XLSX_TYPE } from '../files/workbook/plain';
import { download } from './download';

export function TemplateButton({ form }: { readonly form: TableForm }) {
  const save = async () => download(`${form.title}导入模板.xlsx`, await writeTemplate(form), XLSX_TYPE);
  return <Button onClick={() => void save()}>下载模板</Button>;
}
