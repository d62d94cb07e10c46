import { BorderStyle, type IBorderOptions, type IParagraphStyleOptions, type IStylesOptions } from 'docx';
import { CALLOUTS, COLOURS, FONT_SIZES } from '../page.ts';
import { WORD_FONT } from './picture.ts';

/** Word measures lengths in twentieths of a point, type in halves, and rules in eighths. */
export const twips = (points: number): number => Math.round(20 * points);
const halves = (points: number): number => Math.round(2 * points);

export function rule(points: number, color: string): IBorderOptions {
  return { style: BorderStyle.SINGLE, size: Math.round(8 * points), color };
}

const spacing = (before: number, after: number): { before: number; after: number } => ({
  before: twips(before),
  after: twips(after),
});

function heading(
  size: number,
  before: number,
  after: number,
): Pick<IParagraphStyleOptions, 'run' | 'paragraph'> {
  return {
    run: { size: halves(size), bold: true, color: COLOURS.accent },
    paragraph: { spacing: spacing(before, after), keepNext: true },
  };
}

function callout(id: keyof typeof CALLOUTS, name: string): IParagraphStyleOptions {
  const { bar, fill } = CALLOUTS[id];
  return {
    id,
    name,
    run: id === 'code' ? { font: 'Consolas', size: halves(FONT_SIZES.note), noProof: true } : {},
    paragraph: {
      shading: { fill },
      border: { left: { ...rule(2.5, bar), space: 6 } },
      indent: { left: twips(9) },
      spacing: spacing(4, 8),
      keepLines: true,
    },
  };
}

/** Named styles, so that the whole report can be restyled in Word. A text block's style is its paragraph's. */
export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: {
        font: WORD_FONT,
        size: halves(FONT_SIZES.body),
        color: COLOURS.text,
        language: { value: 'en-GB' },
      },
      paragraph: { spacing: { after: twips(5), line: 264, lineRule: 'auto' } },
    },
    title: heading(FONT_SIZES.title, 0, 4),
    heading1: heading(FONT_SIZES.chapter, 16, 2),
    heading2: heading(FONT_SIZES.section, 12, 4),
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    { id: 'Subtitle', name: 'Subtitle', run: { color: COLOURS.muted } },
    {
      id: 'Caption',
      name: 'caption',
      run: { bold: true },
      paragraph: { spacing: spacing(10, 4), keepNext: true },
    },
    {
      id: 'TableText',
      name: 'Table Text',
      run: { size: halves(FONT_SIZES.table) },
      paragraph: { spacing: { ...spacing(2, 2), line: 240, lineRule: 'auto' } },
    },
    {
      id: 'note',
      name: 'Note',
      run: { size: halves(FONT_SIZES.note), color: COLOURS.muted },
      paragraph: { spacing: spacing(4, 4) },
    },
    callout('warning', 'Warning'),
    callout('success', 'Success'),
    callout('code', 'Code'),
  ],
};
