import { legacyLogicalPropertiesTransformer, StyleProvider } from '@ant-design/cssinjs';
import { App, ConfigProvider, type ThemeConfig } from 'antd';
import zhCN from 'antd/es/locale/zh_CN';
import { Outlet } from 'react-router';
import { TextGuards } from '../ui/controls/guards/text-guards';

const ACCENT = '#14587a';

const theme: ThemeConfig = {
  token: {
    colorPrimary: ACCENT,
    colorLink: ACCENT,
    colorLinkHover: '#0d425d',
    colorInfo: ACCENT,
    colorInfoBg: '#e7f0f5',
    colorInfoBorder: '#b9d0dd',
    controlItemBgActive: '#e7f0f5',
    controlItemBgActiveHover: '#d9e7ef',
    controlOutline: '#14587a30',
    colorError: '#b42318',
    colorErrorBg: '#fdecea',
    colorText: '#1c2429',
    colorTextDescription: '#5b666e',
    colorTextPlaceholder: '#737d84',
    colorBorder: '#b7bfc5',
    fontFamily: 'var(--font)',
    borderRadius: 4,
    // Old laptops stutter on animations.
    motion: false,
  },
};

// Without these two, the components are unstyled on the oldest Chromium that we support.
const transformers = [legacyLogicalPropertiesTransformer];

const BELOW_TOP_BAR = { top: 44 };

/** The layout route of every page that uses antd. */
export function Theme() {
  return (
    <StyleProvider hashPriority="high" transformers={transformers}>
      <ConfigProvider locale={zhCN} theme={theme} wave={{ disabled: true }}>
        <App className="themed" message={BELOW_TOP_BAR}>
          <TextGuards />
          <Outlet />
        </App>
      </ConfigProvider>
    </StyleProvider>
  );
}
