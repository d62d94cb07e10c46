import type { ChartTheme } from '../../src-common/presentation/blocks.ts';

const light = {
  canvas: '#f4f6f9',
  surface: '#ffffff',
  sunken: '#eef1f5',
  line: '#dde2ea',
  outline: '#b3bcc9',
  text: '#1b2330',
  muted: '#566173',
  accent: '#1f5bc4',
  'accent-hover': '#184ba3',
  'accent-wash': '#e9f0fd',
  'on-accent': '#ffffff',
  success: '#17693f',
  'success-wash': '#e8f6ee',
  warning: '#845400',
  'warning-wash': '#fdf4dd',
  danger: '#b3261e',
  'danger-wash': '#fdecea',
};

export type Palette = typeof light;

const dark: Palette = {
  canvas: '#14171c',
  surface: '#1c2027',
  sunken: '#262b34',
  line: '#303742',
  outline: '#4f5968',
  text: '#e6eaf0',
  muted: '#a3adbc',
  accent: '#8ab4ff',
  'accent-hover': '#a9c8ff',
  'accent-wash': '#222f47',
  'on-accent': '#0f1a2e',
  success: '#74d3a0',
  'success-wash': '#1a2e25',
  warning: '#ecc265',
  'warning-wash': '#322a17',
  danger: '#ff9b93',
  'danger-wash': '#3a2122',
};

/** Each colour is also a CSS variable of the same name. */
export const PALETTES: Record<ChartTheme, Palette> = { light, dark };
