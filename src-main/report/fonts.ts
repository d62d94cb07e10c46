import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { create, type Font } from 'fontkit';
import { UserError } from '../../src-common/errors.ts';

const FILES = {
  regular: 'DejaVuSansCondensed.ttf',
  bold: 'DejaVuSansCondensed-Bold.ttf',
  mono: 'DejaVuSansMono.ttf',
  chinese: 'NotoSansSC.woff',
};

export type Face = keyof typeof FILES;

export const FACES = Object.keys(FILES) as Face[];

/** A stretch of text that one face can print. */
export interface Run {
  text: string;
  face: Face;
}

/** Printed in place of a character that no face has. */
export const SUBSTITUTE = '\ufffd';

/** Text without the characters that XML forbids or that have no shape. */
export function printable(text: string): string {
  return text
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ')
    .replace(/[\u200b\ufeff\ufffe\uffff]/g, '');
}

/** The bundled fonts. pdfmake has no fallback between fonts, so text is split here by what each can print. */
export class Fonts {
  /** Every character that has been set. */
  readonly asked = new Set<string>();
  private readonly folder: string;
  private readonly loaded = new Map<Face, Font>();

  constructor(resources: string) {
    this.folder = join(resources, 'fonts');
  }

  path(face: Face): string {
    return join(this.folder, FILES[face]);
  }

  font(face: Face): Font {
    const font = this.loaded.get(face) ?? this.load(face);
    this.loaded.set(face, font);
    return font;
  }

  faceFor(character: string, preferred: Face = 'regular'): Face | undefined {
    const faces: Face[] = [preferred, 'regular', 'chinese'];
    return faces.find((face) => this.font(face).hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
  }

  runs(text: string, preferred: Face = 'regular'): Run[] {
    const runs: Run[] = [];
    for (const character of printable(text).replace(/\p{Default_Ignorable_Code_Point}/gu, '')) {
      this.asked.add(character);
      const found = this.faceFor(character, preferred);
      const next = found ? { text: character, face: found } : { text: SUBSTITUTE, face: preferred };
      const last = runs.at(-1);
      if (last?.face === next.face) last.text += next.text;
      else runs.push(next);
    }
    return runs;
  }

  /** The width of text at a size of 1, without kerning. */
  width(text: string, preferred: Face = 'regular'): number {
    let width = 0;
    for (const run of this.runs(text, preferred)) {
      const font = this.font(run.face);
      for (const glyph of font.glyphsForString(run.text)) width += glyph.advanceWidth / font.unitsPerEm;
    }
    return width;
  }

  private load(face: Face): Font {
    try {
      return create(readFileSync(this.path(face))) as Font;
    } catch (cause) {
      throw new UserError(
        `The font ${this.path(face)} cannot be read, so the report cannot be made. Install Tauscope again.`,
        { cause },
      );
    }
  }
}
