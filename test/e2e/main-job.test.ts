import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { examplePath } from '../support/files.ts';
import { savedPdfText } from './support/exports.ts';
import { eventually, restart, test } from './support/fixture.ts';

test('Boston goes from a file to a lasso fit, a check-loss table and a PDF, and is found again', async ({
  app,
  backend,
}) => {
  await app.openData(examplePath('boston.csv'));
  await app.page.getByText('506 rows · 16 columns').waitFor();
  await app.page.getByText('3.17805383').waitFor();

  await app.button('Set up a model').click();
  await app.useVariables('logCMEDV');
  await app.button('Select all').click();
  await app.button('Use the selection as predictors').click();
  await app.button('Low, middle, high').click();
  await app.pick('Prior', /^Shrink weak predictors Lasso/);
  await app.readiness.getByText('506 rows and 15 slopes').waitFor();
  await app.run();

  expect(await app.region('Summary').innerText()).toContain('The sampler converged');
  expect(await app.plotText(/^Coefficients by quantile/)).toContain('CRIM');
  const coefficients = await app.table('Coefficients');
  expect(coefficients).toHaveLength(3 * 16);
  const [, , estimate, , lower, upper, kind] =
    coefficients.find(([tau, term]) => tau === '0.5' && term === 'LSTAT') ?? [];
  expect(Number(lower)).toBeLessThan(Number(estimate));
  expect(Number(upper)).toBeLessThan(0);
  expect(kind).toBe('calibrated');
  await app.tab('Effects');
  expect(await app.plotText('Interval plot')).toContain('LSTAT');
  await app.tab('Diagnostics');
  expect(await app.plotText(/^Trace of/)).toContain('Chain 4');

  await app.menu('More actions', 'Compare with other methods');
  await app.button('Normal', app.group('Bayesian linear quantile regression')).click();
  await app.run();
  const losses = await app.table(/check loss/i);
  expect(losses).toHaveLength(2 * 3);
  const [, , loss] = losses.find(([tau, method]) => tau === '0.5' && /lasso/.test(method)) ?? [];
  // Li, Xi and Lin report 0.066.
  expect(Number(loss)).toBeGreaterThan(0.06);
  expect(Number(loss)).toBeLessThan(0.067);

  await app.goTo('Report');
  await app.field('Title').fill('House values in Boston');
  await app.page
    .getByRole('img', { name: /^Page 1 of/ })
    .locator('canvas')
    .waitFor();
  const report = await savedPdfText(app);
  for (const text of ['House values in Boston', 'LSTAT', estimate, loss]) expect(report).toContain(text);

  await app.button('Name this project').click();
  await app.field('Name').fill('Boston & co');
  await app.button('Save', app.dialog).click();
  await app.button('Project Boston & co').waitFor();

  await restart(app, backend);
  expect(readdirSync(backend.folder)).toContain('Boston & co.tauscope');
  await app.region('Recent projects').getByRole('button', { name: 'Boston & co' }).click();
  expect(await app.table(/check loss/i)).toEqual(losses);
  await app.button(/^logCMEDV, lasso/).click();
  expect(await app.table('Coefficients')).toEqual(coefficients);
  await app.goTo('Report');
  await eventually(() => app.field('Title').inputValue()).toBe('House values in Boston');
});
