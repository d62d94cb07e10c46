import type { GlobalThemeOverrides } from 'naive-ui';
import type { Palette } from './palette.ts';

/** Dresses the component library in the app's colours. */
export function widgetTheme(palette: Palette): GlobalThemeOverrides {
  const border = `1px solid ${palette.outline}`;
  return {
    common: {
      fontFamily: 'var(--font)',
      fontWeightStrong: '600',
      borderRadius: '6px',
      heightMedium: '32px',
      fontSizeSmall: '12.5px',
      fontSizeMedium: '13.5px',
      primaryColor: palette.accent,
      primaryColorHover: palette.accent,
      primaryColorPressed: palette['accent-hover'],
      primaryColorSuppl: palette.accent,
      infoColor: palette.accent,
      errorColor: palette.danger,
      textColor1: palette.text,
      textColor2: palette.text,
      textColor3: palette.muted,
      placeholderColor: palette.muted,
      borderColor: palette.outline,
      dividerColor: palette.line,
      hoverColor: palette.sunken,
      cardColor: palette.surface,
      modalColor: palette.surface,
      popoverColor: palette.surface,
      inputColor: palette.surface,
    },
    Button: {
      fontWeight: '500',
      colorHoverPrimary: palette['accent-hover'],
      textColorPrimary: palette['on-accent'],
    },
    Input: { border },
    Popover: { boxShadow: `0 0 0 1px ${palette.line}, 0 6px 20px rgb(0 0 0 / 18%)` },
    Progress: { fillColor: palette.accent, railColor: palette.line },
    DataTable: {
      thColor: palette.sunken,
      borderColor: palette.line,
      tdPaddingSmall: '0 10px',
      thPaddingSmall: '0 10px',
    },
  };
}
