import { PrinterOutlined } from '@ant-design/icons';
import { Button, type ButtonProps } from 'antd';

export function PrintButton(props: Pick<ButtonProps, 'type' | 'disabled' | 'autoFocus'>) {
  return (
    <Button
      type="primary"
      {...props}
      className="no-print"
      icon={<PrinterOutlined aria-hidden />}
      onClick={() => window.print()}
    >
      打印
    </Button>
  );
}
