import type { ChartTheme } from '../presentation/blocks.ts';

export interface Palette {
  text: string;
  /** Axes, reference lines and the data behind a fit. */
  muted: string;
  grid: string;
  surface: string;
  /** Okabe and Ito's colours, which stay apart under every common colour blindness. */
  series: string[];
  /** From low quantiles to high. It grows lighter throughout, so its order shows without colour too. */
  ramp: string[];
}

export const PALETTES: Record<ChartTheme, Palette> = {
  light: {
    text: '#24292f',
    muted: '#6b7480',
    grid: '#e6e9ed',
    surface: '#ffffff',
    series: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'],
    ramp: ['#253494', '#1593a5', '#e09200'],
  },
  dark: {
    text: '#e3e6ea',
    muted: '#9aa3ae',
    grid: '#363b43',
    surface: '#22252b',
    series: ['#56b4e9', '#f08a3c', '#2fc49a', '#e093bd', '#f0e442', '#4a8fe0', '#dddddd'],
    ramp: ['#7483f0', '#35c2c2', '#ffd166'],
  },
};

const SYMBOLS = ['circle', 'triangle', 'rect', 'diamond'];

/** A colour and a shape, so that neither has to tell series apart alone. */
export interface Look {
  colour: string;
  symbol: string;
}

export function seriesLook(palette: Palette, index: number): Look {
  return { colour: palette.series[index % palette.series.length], symbol: SYMBOLS[index % SYMBOLS.length] };
}

export function blend(from: string, to: string, share: number): string {
  const channel = (colour: string, at: number): number => parseInt(colour.slice(at, at + 2), 16);
  const mixed = [1, 3, 5].map((at) => Math.round(channel(from, at) * (1 - share) + channel(to, at) * share));
  return `#${mixed.map((value) => value.toString(16).padStart(2, '0')).join('')}`;
}

export function quantileLook(palette: Palette, index: number, count: number): Look {
  if (count === 1) return seriesLook(palette, 0);
  const { ramp } = palette;
  const position = (index / (count - 1)) * (ramp.length - 1);
  const stop = Math.min(Math.floor(position), ramp.length - 2);
  return {
    colour: blend(ramp[stop], ramp[stop + 1], position - stop),
    symbol: SYMBOLS[index % SYMBOLS.length],
  };
}
