import { expect } from 'vitest';
import type { Driver } from './support/driver.ts';
import { eventually, restart, test } from './support/fixture.ts';

async function startEndlessFit(app: Driver) {
  await app.goTo('Fit a model');
  await app.unfold('Sampler');
  await app.field('Warm-up draws').fill('10000000');
  await app.button('Run').click();
}

test('an analysis is renamed, duplicated, deleted and brought back', async ({ app }) => {
  await app.openExample('Food spending');
  await app.run();
  const original = await app.table('Coefficients');
  await app.menu('More actions', 'Rename');
  await app.field('Name').fill('Five quantiles');
  await app.button('Rename', app.dialog).click();
  await app.heading('Five quantiles').waitFor();

  await app.button('Duplicate and edit').click();
  await app.button('Median').click();
  await app.run();
  expect(await app.table('Coefficients')).toHaveLength(2);

  await app.menu('Actions for Five quantiles', 'Delete');
  await eventually(() => app.analyses.count()).toBe(1);
  await app.button('Undo').click();
  await app.heading('Five quantiles').waitFor();
  expect(await app.table('Coefficients')).toEqual(original);
});

test('jobs queue, show their progress, and can be cancelled or lose their worker', async ({
  app,
  backend,
}) => {
  await app.openExample('Boston');
  await startEndlessFit(app);
  await app.page.getByText(/% done, about \d+ \w+ left/).waitFor();

  await app.goTo('Fit a model');
  await app.pick('Model', /Classical/);
  await app.button('Run').click();
  await app.heading('Waiting its turn').waitFor();
  await app.button(/Running, \d+%/).click();
  await app.button('Cancel').click();
  await app.heading('This analysis was cancelled').waitFor();

  await app.button(/^logCMEDV, classical/).click();
  await app.results();
  const classical = await app.table('Coefficients');
  expect(classical).toHaveLength(45);

  await app.menu('Actions for logCMEDV, lasso', 'Run again');
  await app.heading('Sampling').waitFor();
  backend.server.killWorkers();
  await app.heading('This analysis failed').waitFor();
  expect(await app.page.getByRole('alert').innerText()).toMatch(/stopped/);
  await app.button(/^logCMEDV, classical/).click();
  expect(await app.table('Coefficients')).toEqual(classical);
});

test('after a crash the untitled project is offered, with its fit marked as interrupted', async ({
  app,
  backend,
}) => {
  await app.openExample('Boston');
  await startEndlessFit(app);
  await app.button(/Running, \d+%/).waitFor();
  await restart(app, backend, 'SIGKILL');

  await app.region('Recent projects').getByRole('button', { name: 'Recovered' }).click();
  await app.heading('This analysis was interrupted').waitFor();
  await app.button('Run again').click();
  await app.button(/Running, \d+%/).waitFor();

  await app.menu('Project boston', 'Close project');
  await app.button('Discard boston').click();
  await app.button('Discard', app.dialog).click();
  expect(await app.region('Recent projects').getByText('None yet').innerText()).toContain(
    'saved as you work',
  );
});
