import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces.js';
import { noticeBlocks } from '../../../src-common/presentation/index.ts';
import { pdfFontNotices } from '../font-notices.ts';
import { FACES, Fonts, printable } from '../fonts.ts';
import type { RenderedReport, ReportInput } from '../input.ts';
import { outlineOf, type Chapter, type Outline } from '../outline.ts';
import { COLOURS, FONT_SIZES, MARGIN, textArea, type Setting } from '../page.ts';
import { blockContent, text } from './blocks.ts';

const FOOTER_TITLE_LENGTH = 45;

function titleContent({ title, byline, notes }: Outline, { fonts, area }: Setting): Content[] {
  return [
    { ...text(title, fonts, 'bold'), fontSize: FONT_SIZES.title, color: COLOURS.accent, lineHeight: 1.05 },
    { ...text(byline, fonts), color: COLOURS.muted, margin: [0, 4, 0, 6] },
    {
      canvas: [{ type: 'line', x1: 0, y1: 0, x2: area.width, y2: 0, lineColor: COLOURS.accent }],
      marginBottom: 10,
    },
    ...notes.map((note): Content => ({ ...text(note, fonts), marginBottom: 5 })),
  ];
}

const chapterId = (index: number): string => `chapter-${index}`;

function contents({ chapters }: Outline, { fonts, area }: Setting): Content[] {
  if (chapters.length === 1) return [];
  const pageWidth = 30;
  return chapters.map(({ title }, index) => ({
    columns: [
      { ...text(title, fonts), width: area.width - pageWidth, linkToDestination: chapterId(index) },
      { pageReference: chapterId(index), width: pageWidth, alignment: 'right' },
    ],
    marginTop: index === 0 ? 4 : 1,
  }));
}

function chapterContent({ title, subtitle, sections }: Chapter, index: number, setting: Setting): Content[] {
  const { fonts } = setting;
  const id = chapterId(index);
  const heading: Content = {
    ...text(title, fonts, 'bold'),
    id,
    outline: true,
    outlineText: printable(title),
    fontSize: FONT_SIZES.chapter,
    color: COLOURS.accent,
    ...(index === 0 ? { marginTop: 16 } : { pageBreak: 'before' }),
  };
  const body = sections.flatMap((section) => {
    const sectionHeading: Content = {
      ...text(section.title, fonts, 'bold'),
      fontSize: FONT_SIZES.section,
      color: COLOURS.accent,
      margin: [0, 11, 0, 4],
    };
    const blocks = section.blocks.flatMap((block, at) =>
      blockContent(block, setting, at === 0 ? [sectionHeading] : []),
    );
    return section.part === 'reproduction' ? [{ stack: blocks, unbreakable: true }] : blocks;
  });
  return [heading, { ...text(subtitle, fonts), color: COLOURS.muted }, ...body];
}

function footer({ title }: Outline, { fonts }: Setting): TDocumentDefinitions['footer'] {
  const characters = [...title];
  const short =
    characters.length > FOOTER_TITLE_LENGTH ? `${characters.slice(0, FOOTER_TITLE_LENGTH).join('')}…` : title;
  return (page, pages) => ({
    columns: [text(short, fonts), { text: `Page ${page} of ${pages}`, alignment: 'right', width: 90 }],
    fontSize: FONT_SIZES.note,
    color: COLOURS.muted,
    margin: [MARGIN, 20, MARGIN, 0],
  });
}

/** A report may open its fonts, and nothing else. */
function configure(fonts: Fonts): void {
  const paths = FACES.map((face) => fonts.path(face));
  pdfmake.setFonts(Object.fromEntries(FACES.map((face) => [face, { normal: fonts.path(face) }])));
  pdfmake.setLocalAccessPolicy((path) => paths.includes(path));
  pdfmake.setUrlAccessPolicy(() => false);
}

export async function renderPdf(input: ReportInput): Promise<RenderedReport> {
  const outline = outlineOf(input);
  const fonts = new Fonts(input.resources);
  const setting = { fonts, area: textArea(input.options.paper) };
  const title = titleContent(outline, setting);
  const chapters = outline.chapters.flatMap((chapter, index) => chapterContent(chapter, index, setting));
  // Only now has all the text passed through the fonts.
  const notices = pdfFontNotices(fonts);
  const warnings = noticeBlocks(notices).flatMap((block) => blockContent(block, setting, []));
  configure(fonts);
  const document = pdfmake.createPdf({
    info: {
      title: printable(outline.title),
      author: printable(outline.author),
      creator: `Tauscope ${input.version}`,
      creationDate: new Date(input.date),
    },
    language: 'en',
    pageSize: input.options.paper === 'A4' ? 'A4' : 'LETTER',
    pageMargins: MARGIN,
    defaultStyle: { font: 'regular', fontSize: FONT_SIZES.body, lineHeight: 1.2, color: COLOURS.text },
    footer: footer(outline, setting),
    content: [...title, ...warnings, ...contents(outline, setting), ...chapters],
  });
  return { bytes: new Uint8Array(await document.getBuffer()), notices };
}
