/** A spreadsheet runs a cell that starts with one of these as a formula, even after spaces. */
const FORMULA_START = /^(\s*[=+\-@＝＋－＠]|[\t\r])/;

/** Text that a spreadsheet will show rather than run. */
export function inertText(text: string): string {
  return FORMULA_START.test(text) ? `'${text}` : text;
}
