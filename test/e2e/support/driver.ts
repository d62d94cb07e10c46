import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';

const FIT_MILLISECONDS = 180_000;

/** Uses the app as a person does: by the names that the page shows or reads out. */
export class Driver {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
    // Interception starts with the first listener, and a shortcut can open the picker before a later one is in place.
    page.on('filechooser', () => undefined);
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  field(label: string) {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator('input, select, textarea'));
  }

  group(name: string | RegExp) {
    return this.page.getByRole('group', { name, exact: true });
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  heading(name: string | RegExp) {
    return this.page.getByRole('heading', { name, exact: true });
  }

  variable(name: string) {
    return this.page.getByRole('option').filter({ has: this.page.getByText(name, { exact: true }) });
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  get readiness() {
    return this.page.getByRole('status', { name: 'Readiness' });
  }

  get analyses() {
    return this.page.getByRole('navigation', { name: 'Analyses' }).getByRole('listitem');
  }

  /** Waits until nothing on the page is being fetched. */
  async settled() {
    await this.page.waitForFunction(() => document.querySelector('[aria-busy=true]') === null);
  }

  async goTo(screen: string) {
    await this.button(screen, this.page.getByRole('navigation', { name: 'Screens' })).click();
  }

  async tab(name: string | RegExp) {
    await this.page.getByRole('tab', { name, exact: true }).click();
    await this.settled();
  }

  async menu(opener: string | RegExp, item: string) {
    await this.button(opener).click();
    await this.page.getByRole('menuitem', { name: item, exact: true }).click();
  }

  async choose(label: string, option: string) {
    await this.field(label).selectOption({ label: option });
    await this.settled();
  }

  async pick(group: string, card: RegExp) {
    await this.page.getByRole('radiogroup', { name: group }).getByRole('radio', { name: card }).check();
  }

  async unfold(title: string) {
    await this.page.getByRole('button', { name: title, expanded: false }).click();
  }

  async upload(click: () => Promise<void>, path: string) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), click()]);
    await chooser.setFiles(path);
  }

  async download(click: () => Promise<void>) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async openData(path: string) {
    await this.upload(() => this.button(/^Open data/).click(), path);
  }

  async openExample(title: string) {
    await this.region('Examples').getByRole('button', { name: title }).click();
    await this.heading('Fit a model').waitFor();
  }

  /** The first becomes the outcome, and the rest predictors. */
  async useVariables(...names: string[]) {
    for (const name of names) await this.variable(name).dblclick();
  }

  async results() {
    const failure = this.heading('This analysis failed');
    await this.region('Summary').or(failure).waitFor({ timeout: FIT_MILLISECONDS });
    if (await failure.isVisible()) throw new Error(await this.page.getByRole('main').innerText());
    await this.settled();
  }

  async run() {
    await this.button('Run').click();
    await this.results();
  }

  /** The text of a table's cells, by row, without the headings. */
  async table(name: string | RegExp) {
    const table = this.page.getByRole('table', { name, exact: true });
    await table.waitFor();
    return table
      .locator('tbody tr')
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
  }

  /** The words and numbers that a plot has drawn. */
  async plotText(name: string | RegExp) {
    const labels = this.group(name).first().locator('[role=img] svg text');
    await labels.first().waitFor();
    return labels.allTextContents();
  }
}
