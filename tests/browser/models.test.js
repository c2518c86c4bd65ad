// The options beyond the plain queue reach their commands, and the answers say what they are.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  box,
  cells,
  download,
  errorAt,
  examples,
  headline,
  list,
  runShown,
  session,
  settled,
  shownCommand,
  textbook,
  unfold,
  upload,
} from './session.js';

/** @import { Page } from 'playwright-core' */

const open = session();
const calls = await readFile(join(examples, 'calls.csv'), 'utf8');

/** @param {Page} page */
async function shownJson(page) {
  return JSON.parse(runShown(`${await shownCommand(page)} --format json`, examples));
}

test('replicas, routing and a response target give the count of the command shown', async (t) => {
  const page = await open(t, '#queue');
  await page.getByRole('button', { name: 'Model server' }).click();
  await list(page, 'Routing').selectOption('At random');
  const { servers, model, compare } = await shownJson(page);
  assert.deepEqual([model.routing, model.concurrency], ['random', 4]);
  assert.match(await headline(page), new RegExp(`^You need ${servers} replicas: then 99\\.\\d+% of requests finish within 10\\ss`));
  assert.match(await page.locator('.remarks').innerText(), new RegExp(`^With one shared line, ${compare.shared.servers} would do`));
  assert.equal(await page.locator('.exactness').innerText(), 'Exact');
});

test('the boxes for bursts write their law, and a link brings them back', async (t) => {
  const page = await open(t, textbook);
  await unfold(page, 'Bursts and forecast error');
  await box(page, 'Peak').fill('4');
  await box(page, 'Mean length of a burst').fill('1:30');
  await box(page, 'Forecast error').fill('7');
  assert.match(await shownCommand(page), /--arrivals bursts:peak=4:share=10%:length=90s .*--volume-error 7%/);

  const restored = await open(t, page.url());
  assert.equal(await headline(restored), await headline(page));
  assert.equal(await box(restored, 'Mean length of a burst').inputValue(), '90');
});

test('bursts show the peak that they use, and give back the law that they replaced', async (t) => {
  const page = await open(t, `${textbook}&arrivals=gamma:scv=2`);
  await unfold(page, 'Bursts and forecast error');
  await box(page, 'Share of the time').fill('20');
  assert.equal(await box(page, 'Peak').inputValue(), '3');
  await box(page, 'Peak').fill('');
  assert.match(await shownCommand(page), /--arrivals gamma:scv=2 /);
});

test('a peak that is too high is marked at its own box', async (t) => {
  const page = await open(t, textbook);
  await unfold(page, 'Bursts and forecast error');
  await box(page, 'Peak').fill('40');
  assert.match(await errorAt(page, 'burst-peak'), /peak/i);
  assert.equal(await errorAt(page, 'arrivals'), '');
});

test('the answer in short says that it is simulated, and that a target is missed', async (t) => {
  const page = await open(t, `${textbook}&service=lognormal:scv=2&servers=12`);
  assert.match(await page.locator('.remarks').innerText(), /The ranges are 95% intervals\.$/);
  assert.match((await page.locator('#queue-view .glance').textContent()) ?? '', /A target is missed\. This is simulated\.$/);
});

test('a timeout takes the place of patience', async (t) => {
  const page = await open(t, `${textbook}&patience=2min`);
  await unfold(page, 'Replicas, routing and timeouts');
  await box(page, 'Timeout').fill('30');
  assert.match(await shownCommand(page), /--timeout 30s/);
  assert.equal(await box(page, 'Patience').inputValue(), '');
});

test('a simulated answer says so, with its intervals, and draws a chart when asked', async (t) => {
  // With no limit on the room, fixed times would be exact.
  const page = await open(t, `${textbook}&servers=13&waiting-room=200`);
  await unfold(page, 'How service times vary');
  await page.getByRole('slider', { name: /^Shape of service/ }).press('Home');
  assert.match(await shownCommand(page), /--service deterministic/);
  assert.equal(await page.locator('.exactness').innerText(), 'Simulated');
  assert.match(await page.locator('.figures').innerText(), /^Service level\s+8\d\.\d%\s+8\d\.\d% to 8\d\.\d%/);

  await page.getByRole('button', { name: 'Draw it' }).last().click();
  await page.getByRole('application', { name: /^How many customers are present/ }).waitFor();
});

test('a raw export is filtered, its durations are computed, and its first rows are shown as understood', async (t) => {
  const page = await open(t, '#log?service-level=80%25&within=20s');
  await upload(page, 'calls.csv', calls);
  await page.getByRole('button', { name: 'Use “arrived”' }).click();
  await unfold(page, 'Filters and period');
  await list(page, 'Keep rows where').selectOption('outcome');
  await box(page, 'Keep rows where: value').fill('answered');
  await list(page, 'Keep rows where, condition 2').selectOption('call_id');
  await list(page, 'Keep rows where, condition 2: comparison').selectOption('<');
  await box(page, 'Keep rows where, condition 2: value').fill('10500');
  await list(page, 'Or logged durations').selectOption('A formula…');
  await box(page, 'Or logged durations: formula').fill('talk_s + wrap_s');
  assert.match(await shownCommand(page), /--duration-column 'talk_s \+ wrap_s' .*--where outcome=answered --where 'call_id<10500'/);

  const [, arrived, , , talk, wrap] = calls.split('\n')[1].split(',');
  const [first] = await cells(page.getByRole('region', { name: 'The first arrivals' }));
  assert.deepEqual(first, [`Mon 3 Mar 2025, ${arrived.slice(-8)}`, '0\u00a0s', `${Number(talk) + Number(wrap)}\u00a0s`]);

  const restored = await open(t, page.url());
  await upload(restored, 'calls.csv', calls);
  await restored.getByRole('heading', { name: /^This log needs/ }).waitFor();
  assert.equal(await shownCommand(restored), await shownCommand(page));
});

test('one button makes a forecast from the log, and opens it with what the log shows', async (t) => {
  const reading = 'time-column=arrived&duration-column=talk_s%2Bwrap_s&wait-column=wait_s&abandoned=outcome!=answered';
  const page = await open(t, `#log?file=calls.csv&${reading}&service-level=90%25&within=15s&nouns=agents`);
  await upload(page, 'calls.csv', calls);
  await page.getByRole('button', { name: 'Make a forecast' }).waitFor();
  await settled(page);
  await page.getByRole('button', { name: 'Make a forecast' }).click();
  await page.getByRole('heading', { name: /^The peak, .* agents/ }).waitFor();
  assert.match(await shownCommand(page), /--service-level 90% --within 15s .*--patience \d/);
  assert.match(await page.getByRole('list', { name: 'Notes' }).innerText(), /rows meet “Gave up where”/);

  const words = '--duration-column talk_s+wrap_s --wait-column wait_s --abandoned outcome!=answered --interval 30min --repeat week';
  assert.equal(
    await box(page, 'Or paste it from a spreadsheet').inputValue(),
    runShown(`kendall profile calls.csv ${words} --format csv`, examples),
  );
});

test('Back brings back a pasted table that a made forecast replaced', async (t) => {
  const pasted = 'Time,Calls\n08:00,50\n08:30,100\n';
  const page = await open(t, `#forecast?table=${encodeURIComponent(pasted)}&service-time=3min&service-level=80%25&within=20s`);
  await settled(page);
  await page.getByRole('link', { name: 'Log', exact: true }).click();
  await page.locator('#log-view').getByRole('button', { name: 'Try a made-up example' }).click();
  await page.getByRole('button', { name: 'Make a forecast' }).waitFor();
  await settled(page);
  await page.getByRole('button', { name: 'Make a forecast' }).click();
  await page.getByText('Back button brings back the table').waitFor();
  assert.notEqual(await box(page, 'Or paste it from a spreadsheet').inputValue(), pasted);

  await page.goBack();
  await page.getByRole('heading', { name: /^The peak, at 08:30, needs 14 servers/ }).waitFor();
  assert.equal(await box(page, 'Or paste it from a spreadsheet').inputValue(), pasted);
});

test('several files are one log, and its windows can be downloaded', async (t) => {
  const page = await open(t, '#log?file=a.csv, b.csv&time-column=timestamp&service-time=8s&max-wait-probability=5%25&window=30min');
  const [header, ...rows] = (await readFile(join(examples, 'bursty-log.csv'), 'utf8')).trim().split('\n');
  const part = (/** @type {string} */ name, /** @type {string[]} */ some) => ({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from([header, ...some].join('\n')),
  });
  await page.locator('#log-view [data-option=file] input').setInputFiles([part('a.csv', rows.slice(0, 99)), part('b.csv', rows.slice(99))]);
  await page.getByRole('heading', { name: /^This log needs/ }).waitFor();
  const whole = (await shownCommand(page)).replace('a.csv b.csv', 'bursty-log.csv');
  assert.equal((await download(page, 'Download CSV')).bytes.toString(), runShown(`${whole} --format csv`, examples));
});

test('a roster is judged with carry-over, and the chart shows the backlog', async (t) => {
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  await upload(page, 'spike.csv', await readFile(join(examples, 'spike.csv'), 'utf8'));
  await unfold(page, 'Carry-over and your roster');
  await page.getByRole('checkbox', { name: /^Carry the queue over/ }).check();
  assert.match(await (await settled(page)).locator('.remarks').innerText(), /^A plan that ignores carry-over takes 46\.5 server hours/);

  await list(page, 'Roster column').selectOption('Agents');
  /** @type {{ totals: { intervalsMissed: number }, rows: { needed: number, queueAtEnd: number }[] }} */
  const { totals, rows } = await shownJson(page);
  assert.equal(await headline(page), `Your roster misses the targets in ${totals.intervalsMissed} of 6 intervals.`);
  assert.equal(await page.locator('tr.missed').count(), totals.intervalsMissed);

  const chart = page.locator('#forecast-view .chart').first();
  await chart.getByText('Numbers').click();
  await chart.getByRole('table').waitFor();
  assert.deepEqual(
    (await cells(chart)).map((row) => row.slice(-2).map(Number)),
    rows.map((row) => [row.needed, Number(row.queueAtEnd.toPrecision(3))]),
  );
});

test('a roster is judged against a log, and a link does not drop it in silence', async (t) => {
  const page = await open(t, '#log?file=examples/bursty-log.csv&time-column=timestamp&service-time=8s&service-level=90%25&within=1s');
  await unfold(page, 'Your roster and shrinkage');
  await upload(page, 'roster.csv', 'Time,Agents\n2025-03-14 09:00,20\n2025-03-14 09:30,80\n', 'roster');
  assert.match(await headline(page), /^With your roster/);
  assert.match(await shownCommand(page), /^kendall size bursty-log\.csv --roster roster\.csv/);
  assert.deepEqual(
    (await cells(page.getByRole('region', { name: 'The windows' }))).map(([from, , servers]) => [from, servers]),
    [
      ['09:00', '20'],
      ['09:30', '80'],
    ],
  );
  assert.equal(await page.locator('tr.missed').count(), 1);
  assert.match(await errorAt(await open(t, page.url()), 'roster'), /^Choose roster\.csv again/);
});
