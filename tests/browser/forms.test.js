import assert from 'node:assert/strict';
import { mkdtemp, rm, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { add, box, errorAt, headline, list, press, remarks, session, settled, shownCommand, textbook, upload } from './session.js';

/** @import { Page } from 'playwright-core' */

const open = session();
const day = 'Time\tCalls\tAHT\n08:00\t50\t3:00\n08:30\t100\t3:00\n';

/** @param {Page} page */
async function wrongFields(page) {
  await settled(page);
  return page.locator('.field:has([aria-invalid])').evaluateAll((fields) => fields.map((field) => field.getAttribute('data-option')));
}

/**
 * Ctrl-V, with the focus in no box.
 * @param {Page} page
 * @param {string} text
 */
function pasteOutside(page, text) {
  return page.evaluate((pasted) => {
    const event = new Event('paste', { bubbles: true });
    document.body.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => pasted } }));
  }, text);
}

test('messages use the labels and nouns of the page, and an overload gives the count that the target takes', async (t) => {
  const page = await open(t, '#queue');
  await press(page, 'Hospital');
  const [needed] = /\d+ beds/.exec(await headline(page)) ?? [];
  await box(page, 'servers').fill('20');
  assert.match(await headline(page), /^20 beds cannot keep up/);
  assert.ok((await remarks(page)).includes(`It takes ${needed}`));

  await box(page, 'service-level').fill('');
  const overload = await errorAt(page, 'servers');
  assert.match(overload, /at least 28 beds/);
  assert.doesNotMatch(overload, /server|--/);
  await box(page, 'service-level').fill('90');

  await box(page, 'servers').fill('');
  await box(page, 'within').fill('');
  assert.match(await errorAt(page, 'within'), /^“Target for the wait” needs “Within”/);
});

test('with a given count, the command holds the targets and the answer names the one that is missed', async (t) => {
  const page = await open(t, `${textbook}&max-utilization=70%25&servers=14&shrinkage=25%25`);
  assert.match(await shownCommand(page), /^kendall solve --servers 14 .*--service-level 80% --within 20s --max-utilization 70%/);
  assert.match(
    await remarks(page),
    /^That misses “Highest occupancy” \(70%\)\. It takes 15 servers, 1 more than you have\. With shrinkage, schedule 20\./,
  );
});

test('every wrong field is marked at once', async (t) => {
  const page = await open(t, '#queue?service-time=0s&arrivals=gama&service-level=120%25&within=20s&shrinkage=x&waiting-room=2.5');
  assert.deepEqual(await wrongFields(page), ['arrival-rate', 'service-time', 'arrivals', 'service-level', 'shrinkage', 'waiting-room']);
});

test('too large a load marks the field that made it so', async (t) => {
  const page = await open(t, textbook);
  await box(page, 'service-time').fill('99999999999999');
  assert.deepEqual(await wrongFields(page), ['service-time']);
  await box(page, 'service-time').fill('3');
  await box(page, 'arrival-rate').fill('99999999999999');
  assert.deepEqual(await wrongFields(page), ['arrival-rate']);
});

test('an example is undone by its button and by Back', async (t) => {
  const page = await open(t, textbook);
  const own = await shownCommand(page);
  await press(page, 'Hospital');
  await press(page, 'Intensive care');
  await page.getByRole('button', { name: 'Undo' }).click();
  assert.equal(await shownCommand(page), own);

  await press(page, 'Hospital');
  assert.match(await headline(page), /beds/);
  await page.goBack();
  await page.getByRole('heading', { name: /^You need 14 servers/ }).waitFor();
});

test('the nouns are chosen apart from the numbers, and a link keeps them', async (t) => {
  const page = await open(t, `${textbook}&preset=call-centre`);
  assert.match(await headline(page), /14 agents: then 88\.8% of calls/);
  await add(page, 'speak of');
  await list(page, 'nouns').selectOption('Beds and patients');
  assert.match(await headline(page), /14 beds: then 88\.8% of patients/);
  await list(page, 'nouns').selectOption('Servers and customers');
  await settled(page);
  assert.match(await headline(await open(t, page.url())), /14 servers/);
});

test('with no waiting room, no time to wait is promised', async (t) => {
  const page = await open(t, '#queue');
  await press(page, 'Hospital');
  await add(page, 'places to wait', '0');
  assert.match(await headline(page), /of patients get one at once\.$/);
});

test('natural entries are understood, and a doubtful comma is not guessed at', async (t) => {
  const page = await open(t, textbook);
  await add(page, 'shrinkage', '12,5');
  assert.match(await shownCommand(page), /--shrinkage 12\.5%/);
  await box(page, 'arrival-rate').fill('1,250');
  assert.deepEqual(await wrongFields(page), ['arrival-rate']);
  assert.match(await errorAt(page, 'arrival-rate'), /write 1250, or 1\.250 if/);
});

test('a paste too long for a link says so, survives a reload, and is asked for by the link', async (t) => {
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  const long = day.replace('AHT', 'AHT\tNote').replace('3:00', `3:00\t${'x'.repeat(100000)}`);
  await pasteOutside(page, long);
  const answer = await headline(page);
  await page.getByText('too long for a link').waitFor();
  await page.reload();
  assert.equal(await headline(page), answer);
  await (await open(t, page.url())).getByRole('heading', { name: 'Paste your table again' }).waitFor();
});

test('a paste outside the boxes never replaces a forecast', async (t) => {
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  await page.getByRole('button', { name: 'Try a made-up example' }).click();
  const answer = await headline(page);
  await pasteOutside(page, day);
  assert.equal(await headline(page), answer);
});

test('two downloads run side by side', async (t) => {
  const page = await open(t, '#forecast?file=examples/forecast.csv&max-mean-wait=10s');
  await settled(page);
  const held = new Promise((resolve) => page.route('**/api/plan', resolve, { times: 1 }));
  await page.getByRole('button', { name: 'Download XLSX' }).click();
  const first = await held;
  const [csv] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Download CSV' }).click()]);
  const [xlsx] = await Promise.all([page.waitForEvent('download'), first.continue()]);
  assert.deepEqual([csv.suggestedFilename(), xlsx.suggestedFilename()], ['forecast-plan.csv', 'forecast-plan.xlsx']);
});

test('the inputs of one view survive a reload in another', async (t) => {
  const page = await open(t, textbook);
  await box(page, 'arrival-rate').fill('250');
  const command = await shownCommand(page);
  await page.getByRole('link', { name: 'Log' }).click();
  await page.getByRole('heading', { name: 'Drop a log here' }).waitFor();
  await page.reload();
  await page.getByRole('link', { name: 'Queue' }).click();
  await page.getByRole('heading', { name: /^You need/ }).waitFor();
  assert.equal(await shownCommand(page), command);
});

test('a file that changed on disk is asked for again, and keeps its settings', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'kendall-test-'));
  t.after(() => rm(folder, { recursive: true }));
  const path = join(folder, 'day.txt');
  await writeFile(path, day);
  await utimes(path, 0, 1e9);
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  const picker = page.locator('#forecast-view [data-option=file] input');
  await picker.setInputFiles(path);
  await page.getByRole('heading', { name: /^The peak, at 08:30/ }).waitFor();

  await writeFile(path, day.replace('50', '500'));
  await add(page, 'volumes are in');
  await list(page, 'volume-column').selectOption('Calls');
  assert.match(await errorAt(page, 'file'), /^day\.txt has been changed or moved/);

  await picker.setInputFiles(path);
  await page.getByRole('heading', { name: /^The peak, at 08:00/ }).waitFor();
  assert.match(await shownCommand(page), /--volume-column Calls/);
});

test('the kind of queue holds in every view, and each kind keeps its own inputs and data', async (t) => {
  const page = await open(t, '#forecast?kind=calls&max-mean-wait=10s&shrinkage=30%25');
  const choose = (/** @type {string} */ name) => page.locator('.view:not([hidden])').getByRole('button', { name }).click();
  await upload(page, 'day.txt', day);
  const own = await shownCommand(page);
  await page.getByRole('link', { name: 'Queue' }).click();
  await box(page, 'servers').fill('17');
  await choose('Software');
  await page.getByRole('link', { name: 'Forecast' }).click();
  await page.getByRole('heading', { name: /^The peak.* replicas/ }).waitFor();
  assert.equal(await shownCommand(page), 'kendall plan day.txt --service-level 99% --within 100ms');
  assert.match(page.url(), /nouns=replicas/);

  await upload(page, 'other.txt', day.replace('100', '900'));
  await choose('Call centre');
  assert.equal(await shownCommand(page), own);
  await page.getByRole('link', { name: 'Queue' }).click();
  await page.getByRole('heading', { name: /17 agents/ }).waitFor();
});

test('a search finds the words of each line of work, and leads to what is in the form already', async (t) => {
  const page = await open(t, '#queue?kind=hospital&class=Red:share=20%25%0AGreen:share=80%25');
  const focused = () => page.evaluate(() => document.activeElement?.closest('[data-option]')?.getAttribute('data-option'));
  const found = { urgent: 'class', green: 'class', scheduled: 'class', 'wrap-up': 'service-time', pod: 'servers', redial: 'retry' };
  for (const [words, option] of Object.entries(found)) {
    await add(page, words);
    assert.equal(await focused(), option, words);
  }
});

test('a clash is shown at the smaller setting, and either can be given up', async (t) => {
  const page = await open(t, '#forecast?file=examples/spike.csv&within=20s&servers=20&carry-over=true&shrinkage=30%25&autoscale=70%25');
  assert.deepEqual(await wrongFields(page), ['shrinkage']);
  await press(page, 'Do without “Autoscaler”');
  assert.match(await shownCommand(page), /^(?!.*autoscale).*--shrinkage 30%/);
});

test('each setting of each view has plain words, and can be added and removed', async (t) => {
  const page = await open(t, '#queue');
  await page.route('**/api/*', () => {});
  for (const name of ['Queue', 'Forecast', 'Log']) {
    await page.getByRole('link', { name, exact: true }).click();
    const form = page.locator(`#${name.toLowerCase()}-view form`);
    await form.waitFor();
    const { text, added, left } = await form.evaluate((element) => {
      const click = (/** @type {string} */ selector) => /** @type {HTMLElement | null} */ (element.querySelector(selector))?.click();
      let count = 0;
      for (click('.add'); element.querySelector('.offers button') && count < 99; click('.add'), count++) {
        click('.offers button');
      }

      click('.search .remove');
      const all = element.textContent;
      [...element.querySelectorAll('.setting')].forEach(() => click('.setting > .remove'));
      return { text: all, added: count, left: element.querySelectorAll('.setting').length };
    });
    assert.ok(added > 20 && added < 99 && left === 0, `${name}: ${added} added, ${left} left`);
    assert.doesNotMatch(text ?? '', /--|scv|[{}]|undefined/);
  }
});
