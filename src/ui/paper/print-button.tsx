import { PrinterOutlined } from '@ant-design/icons';
import { Button, type ButtonProps } from '../controls/button';

export function PrintButton(props: Pick<ButtonProps, 'variant' | 'disabled' | 'autoFocus'>) {
  return (
    <Button variant="primary" {...props} className="no-print" onClick={() => window.print()}>
      <PrinterOutlined aria-hidden /> 打印
    </Button>
  );
}
