import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, before } from 'node:test';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

/** @import { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core' */
/** @import { TestContext } from 'node:test' */

export const root = fileURLToPath(new URL('../..', import.meta.url));

const tool = join(root, 'src/Kendall.Cli/bin/Release/net10.0/Kendall.Cli.dll');

/**
 * Runs a command line as the page shows it, through a shell.
 * @param {string} line
 */
export function runShown(line, cwd = root) {
  return execFileSync('sh', ['-c', `kendall() { dotnet "$0" "$@"; }; ${line}`, tool], { cwd, encoding: 'utf8', stdio: 'pipe' });
}

export function launchBrowser() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)));
  const executablePath = process.env.KENDALL_BROWSER ?? onPath.find((path) => existsSync(path));
  assert.ok(executablePath, 'Put chromium on PATH, or its path in KENDALL_BROWSER.');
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
 * @param {string} name The label of a text box.
 */
export function box(page, name) {
  return page.getByRole('textbox', { name, exact: true });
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
