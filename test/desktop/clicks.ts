import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { Driver } from '../e2e/support/driver.ts';
import { eventually } from '../e2e/support/fixture.ts';
import { examplePath } from '../support/files.ts';

/**
 * The main job as a desktop user does it, through menus and dialogs, in two runs of the app.
 * `start(file?)` gives `{ page, choose(path), menu(id), quit() }`, where `choose` answers the next dialog.
 */
export async function doMainJob(start, folder) {
  const [project, report] = [join(folder, 'Budgets.tauscope'), join(folder, 'report.pdf')];
  const first = await start();
  const app = new Driver(first.page);
  await app.region('Examples').waitFor();

  await first.choose(examplePath('engel.csv'));
  await first.menu('open-data');
  await app.button('Set up a model').click();
  await app.useVariables('foodexp', 'income');
  await app.button('Low, middle, high').click();
  await app.pick('Prior', /Lasso$|^Shrink weak predictors Lasso/);
  await app.run();
  expect(await app.table('Coefficients')).toHaveLength(3 * 2);

  await app.menu('More actions', 'Compare with other methods');
  await app.button('Normal', app.group('Bayesian linear quantile regression')).click();
  await app.run();
  const losses = await app.table(/check loss/i);

  await first.menu('export-report');
  await first.page
    .getByRole('img', { name: /^Page 1 of/ })
    .locator('canvas')
    .waitFor();
  await first.choose(report);
  await app.button('Save PDF').click();
  await eventually(() => existsSync(report)).toBe(true);
  expect(readFileSync(report, 'latin1')).toMatch(/^%PDF[^]*%%EOF\s*$/);

  await first.choose(project);
  await first.menu('save-as');
  await app.button('Project Budgets').waitFor();
  await first.quit();

  const second = await start(project);
  expect(await new Driver(second.page).table(/check loss/i)).toEqual(losses);
  await second.quit();
}
