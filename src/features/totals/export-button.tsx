import { DownOutlined } from '@ant-design/icons';
import { Dropdown } from 'antd';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { Button } from '../../ui/controls/button';
import { routes } from '../../ui/routes';
import { useFeedback } from '../../ui/use-feedback';
import { downloadCsv, downloadWorkbook } from './downloads';
import type { TabProps } from './navigation';

/** Gives the workbook of the totals. The other formats are behind its arrow. */
export function ExportButton({ view, tab }: TabProps) {
  const navigate = useNavigate();
  const { showError } = useFeedback();
  const [isBusy, setBusy] = useState(false);
  async function saveWorkbook() {
    if (isBusy) return;
    setBusy(true);
    await downloadWorkbook(view).catch(() => showError('文件生成失败。请重试，或改为导出 CSV。'));
    setBusy(false);
  }
  const openExport = () => void navigate(routes.export, { state: { edition: view.ledger.edition } });
  const items = [
    { key: 'csv', label: '本页表格（CSV）', onClick: () => downloadCsv(view, tab) },
    ...(view.isCurrent ? [{ key: 'live', label: '带公式的工作簿', onClick: openExport }] : []),
  ];
  return (
    <span className="totals-export">
      <Button onClick={() => void saveWorkbook()}>{isBusy ? '正在导出…' : '导出汇总表'}</Button>
      <Dropdown menu={{ items }} trigger={['click']} placement="bottomRight">
        <Button aria-label="其他导出格式" title="其他导出格式" aria-haspopup="menu">
          <DownOutlined aria-hidden />
        </Button>
      </Dropdown>
    </span>
  );
}
