import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { after, before } from 'node:test';
import { fileURLToPath } from 'node:url';
import { chromium, firefox } from 'playwright-core';

/** @import { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core' */
/** @import { TestContext } from 'node:test' */

export const root = fileURLToPath(new URL('../..', import.meta.url));

export const examples = join(root, 'examples');

// A textbook's case: Erlang C gives 14 agents, and 88.8% within 20 s.
export const textbook = '#queue?arrival-rate=100/30min&service-time=3min&service-level=80%25&within=20s';

const tool = join(root, 'src/Kendall.Cli/bin/Release/net10.0/Kendall.Cli.dll');

/**
 * Runs a command line as the page shows it, through a shell.
 * @param {string} line
 */
export function runShown(line, cwd = root) {
  return execFileSync('sh', ['-c', `kendall() { dotnet "$0" "$@"; }; ${line}`, tool], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

/** KENDALL_BROWSER may give the path of Chromium or Firefox, or just a name on PATH. */
export const isFirefox = /firefox/i.test(basename(process.env.KENDALL_BROWSER ?? ''));

const downloadsPath = join(tmpdir(), `kendall-downloads-${process.pid}`);

export function launchBrowser() {
  const usual = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
  const names = process.env.KENDALL_BROWSER ? [process.env.KENDALL_BROWSER] : usual;
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath = names.flatMap((name) => folders.map((folder) => resolve(folder, name))).find((path) => existsSync(path));
  assert.ok(executablePath, 'Put chromium on PATH, or name a browser in KENDALL_BROWSER.');
  if (isFirefox) {
    // This channel drives an ordinary Firefox, by WebDriver BiDi.
    return firefox.launch({ executablePath, channel: 'moz-firefox', downloadsPath });
  }

  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args });
}

/** Starts the built tool and a browser for the tests of one file, and returns the way to open a page. */
export function session() {
  assert.ok(existsSync(tool), 'Build the tool first: dotnet build src/Kendall.Cli -c Release');
  const server = spawn('dotnet', [tool, 'serve', '--port', '0', '--no-browser'], { stdio: ['ignore', 'pipe', 'ignore'] });
  let origin = '';
  /** @type {Browser | undefined} */
  let browser;
  before(async () => {
    const [line] = await once(createInterface(server.stdout), 'line', { signal: AbortSignal.timeout(60000) });
    origin = line.slice(line.indexOf('http://'));
    browser = await launchBrowser();
  });
  after(async () => {
    server.kill();
    await browser?.close();
    await rm(downloadsPath, { recursive: true, force: true });
  });

  /**
   * The test fails if the page throws, breaks its content security policy or asks another host for anything.
   * @param {TestContext} test
   * @param {string} address Such as #queue.
   * @param {BrowserContextOptions} [options]
   */
  return async function open(test, address, options) {
    assert.ok(browser);
    const page = await browser.newPage(options);
    /** @type {string[]} */
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => message.text().includes('Content Security Policy') && faults.push(message.text()));
    page.on('request', (request) => new URL(request.url()).origin !== origin && faults.push(request.url()));
    test.after(async () => {
      await page.context().close();
      assert.deepEqual(faults, []);
    });
    if (process.env.KENDALL_LIVE_PAGE) {
      // The scripts and styles then come from the source, with no build.
      await page.route(/\.(js|css)$/, (route) => {
        const path = join(root, 'src/Kendall.Cli/Web/Page', new URL(route.request().url()).pathname);
        return existsSync(path) ? route.fulfill({ path }) : route.continue();
      });
    }

    await page.goto(new URL(address, origin).href);
    return page;
  };
}

/**
 * The results of the view at hand, once no work is running.
 * @param {Page} page
 */
export async function settled(page) {
  const results = page.locator('.view:not([hidden]) .pane:not([aria-busy])');
  await results.waitFor();
  return results;
}

/** @param {Page} page */
export async function headline(page) {
  return (await settled(page)).locator('.answer h2').innerText();
}

/**
 * @param {Page} page
 * @param {string} option
 */
export function field(page, option) {
  return page.locator(`.view:not([hidden]) [data-option="${option}"]`);
}

/**
 * @param {Page} page
 * @param {string} option
 */
export function box(page, option) {
  return field(page, option).locator('input[type=text], textarea').first();
}

/**
 * @param {Page} page
 * @param {string} name The button's.
 */
export function press(page, name) {
  return page.getByRole('button', { name, exact: true }).click();
}

/** @param {Page} page */
export async function remarks(page) {
  return (await settled(page)).locator('.answer .remarks').innerText();
}

/**
 * What the command line prints for the command that the page shows.
 * @param {Page} page
 */
export async function shownJson(page) {
  return JSON.parse(runShown(`${await shownCommand(page)} --format json`, examples));
}

/** @param {Page} page */
export async function shownCommand(page) {
  return (await (await settled(page)).locator('.answer code').textContent()) ?? '';
}

/**
 * The text of each cell, row by row.
 * @param {Locator} table
 */
export function cells(table) {
  return table.locator('tbody tr').evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
}

/**
 * @param {Page} page
 * @param {string} option
 */
export function list(page, option) {
  return field(page, option).locator('select').first();
}

/**
 * The error under an option's field, once no work is running.
 * @param {Page} page
 * @param {string} option
 */
export async function errorAt(page, option) {
  await settled(page);
  return field(page, option).locator('> .error').innerText();
}

/**
 * Searches “Add”, and takes the first setting that is found.
 * @param {Page} page
 * @param {string} words
 * @param {string} [typed] Into the box that then has the focus.
 */
export async function add(page, words, typed) {
  await page.locator('.view:not([hidden]) .add').click();
  await page.keyboard.insertText(words);
  await page.keyboard.press('Enter');
  if (typed) {
    await page.keyboard.insertText(typed);
  }
}

/**
 * Gives the view at hand a file, and waits until it has taken it.
 * @param {Page} page
 * @param {string} name
 * @param {string} text
 */
export async function upload(page, name, text, option = 'file') {
  await field(page, option)
    .locator('input')
    .setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });
  await field(page, option).getByText(name, { exact: true }).waitFor();
}

/**
 * @param {Page} page
 * @param {string} name The button's.
 */
export async function download(page, name) {
  const click = () => page.getByRole('button', { name }).click();
  if (!isFirefox) {
    const [file] = await Promise.all([page.waitForEvent('download'), click()]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  // Firefox saves the file but sends no event. While it writes, a .part file stands beside an empty one.
  await mkdir(downloadsPath, { recursive: true });
  const before = await readdir(downloadsPath);
  await click();
  for (let tries = 0; tries < 300; tries++) {
    await page.waitForTimeout(100);
    const added = (await readdir(downloadsPath)).filter((file) => !before.includes(file));
    const bytes = added.length === 1 && !added[0].endsWith('.part') ? await readFile(join(downloadsPath, added[0])) : undefined;
    if (bytes?.length) {
      return { name: added[0], bytes };
    }
  }

  assert.fail(`${name} saved nothing.`);
}
