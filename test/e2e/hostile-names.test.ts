import { expect } from 'vitest';
import { clipboard, savedPdfText } from './support/exports.ts';
import { dataFile, test } from './support/fixture.ts';

const MARKUP = '<img src=x>';
const NAMES = [MARKUP, '=1+1', '__proto__', 'a"; DROP'];

test('markup, formulas and quotes in names stay text on every screen and in every copy', async ({ app }) => {
  const header = ['y', ...NAMES].map((name) => `"${name.replaceAll('"', '""')}"`).join();
  const rows = Array.from({ length: 60 }, (_, row) =>
    [
      Math.sin(row) + row / 10,
      row,
      Math.cos(row * 3),
      row % 2 ? MARKUP : 'constructor',
      Math.sin(row * 5),
    ].join(),
  );
  const injected = app.page.locator('img[src=x]');
  await app.openData(dataFile('names.csv', [header, ...rows].join('\n')));
  await app.group('Rows of the data').getByText(MARKUP).first().waitFor();
  expect(await injected.count()).toBe(0);

  await app.button('Set up a model').click();
  await app.useVariables('y', ...NAMES);
  await app.run();
  await app.menu('More actions', 'Rename');
  await app.field('Name').fill(MARKUP);
  await app.button('Rename', app.dialog).click();
  await app.heading(MARKUP).waitFor();

  const terms = (await app.table('Coefficients')).map(([, term]) => term);
  expect(terms).toEqual(expect.arrayContaining([MARKUP, '=1+1', '__proto__[constructor]', 'a"; DROP']));
  await app.button('Copy Coefficients').click();
  await app.page.getByText('Table copied').waitFor();
  expect(await clipboard(app, 'text/plain')).toContain("\t'=1+1\t");
  const html = await clipboard(app, 'text/html');
  expect(html).toContain(">'=1+1<");
  expect(html).not.toContain('<img');

  await app.tab('Effects');
  expect(await app.plotText('Interval plot')).toContain(MARKUP);
  const svg = await app.download(() => app.menu('Save Interval plot', 'Save as SVG'));
  expect(svg.bytes.toString()).toContain('&lt;img src=x&gt;');
  for (const tab of await app.page.getByRole('tab').allInnerTexts()) {
    await app.tab(tab);
    expect(await injected.count()).toBe(0);
    expect(await app.page.getByRole('alert').allInnerTexts()).toEqual([]);
  }

  await app.goTo('Report');
  const report = await savedPdfText(app);
  for (const name of NAMES) expect(report).toContain(name);
});
