import '@mantine/core/styles.css';
import '@xyflow/react/dist/style.css';
import 'uplot/dist/uPlot.min.css';
import './styles/shell.css';
import './styles/pictures.css';
import './styles/text.css';
import { createTheme, MantineProvider } from '@mantine/core';
import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { Gate } from './shell/Gate.js';

const fontFamily = 'Inter, system-ui, sans-serif';

const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: { light: 7, dark: 6 },
  defaultRadius: 'md',
  respectReducedMotion: true,
  fontFamily,
  fontFamilyMonospace: 'ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace',
  headings: { fontFamily, fontWeight: '650' },
  colors: {
    // prettier-ignore
    dark: ['#dfe3ec', '#bcc3d2', '#98a1b5', '#6b748a', '#2f3546', '#272c3b', '#1e2330', '#171b26', '#11141c', '#0c0e14'],
  },
  components: {
    Badge: { defaultProps: { variant: 'light', radius: 'sm', tt: 'none', fw: 600 } },
    // Locking the scroll writes a style element, which the content security policy forbids.
    Modal: { defaultProps: { lockScroll: false, closeButtonProps: { 'aria-label': 'Close' } } },
    Drawer: {
      defaultProps: {
        lockScroll: false,
        position: 'right',
        size: 860,
        closeButtonProps: { 'aria-label': 'Close' },
      },
    },
  },
});

const root = document.getElementById('root') as HTMLElement;
createRoot(root).render(
  <MantineProvider
    theme={theme}
    defaultColorScheme="auto"
    getStyleNonce={() => root.dataset.nonce ?? ''}
  >
    <Router base={location.pathname.replace(/\/[^/]*$/, '')}>
      <Gate />
    </Router>
  </MantineProvider>,
);
