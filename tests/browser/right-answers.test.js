// Ways in which a page could lead to a wrong answer, though the command behind it is right.

import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  add,
  box,
  cells,
  download,
  errorAt,
  examples,
  headline,
  list,
  press,
  remarks,
  session,
  settled,
  shownCommand,
  textbook,
  upload,
} from './session.js';

const open = session();
const ward = '#queue?preset=hospital-ward&arrival-rate=6/d&service-time=4.5d';

/**
 * A log of 60 uneven arrivals, about one a second.
 * @param {string} header
 * @param {number} duration
 */
function smallLog(header, duration) {
  const stamp = (/** @type {number} */ index) => new Date(Date.UTC(2025, 0, 1, 10, 0, index, (index * index * 37) % 900)).toISOString();
  return [header, ...Array.from({ length: 60 }, (_, index) => `${stamp(index)},${duration}`)].join('\n');
}

test('a field in percent never advises a fraction, and warns of one', async (t) => {
  const page = await open(t, textbook);
  await box(page, 'service-level').fill('most');
  assert.equal(await errorAt(page, 'service-level'), "'most' is not a share, such as 80%.");

  await box(page, 'service-level').fill('0.8');
  await add(page, 'shrinkage', '99');
  assert.match(await errorAt(page, 'shrinkage'), /95%.*99%/);
  assert.doesNotMatch(await errorAt(page, 'shrinkage'), /0\.9/);
  await page.getByText('This is 0.8%. For 80%, type 80.').waitFor();
});

test('a new log is not read with the settings of the last, and none of the last one stays in sight', async (t) => {
  const page = await open(t, '#log?service-level=95%25&within=1s');
  await upload(page, 'first.csv', smallLog('at,took', 10000));
  await press(page, 'Yes, read it so');
  await add(page, 'unit of durations');
  await list(page, 'duration-unit').selectOption('Milliseconds');
  const answer = await headline(page);
  assert.match(answer, /^This log needs 1\d servers/);

  // The second file's columns are held back, to show what the page holds meanwhile.
  const held = new Promise((resolve) => page.route('**/page/columns', resolve, { times: 1 }));
  await upload(page, 'second.csv', smallLog('when,seconds', 10));
  const route = await held;
  assert.equal(await page.locator('#log-view .card').count(), 0);
  assert.equal(await page.locator('#log-view option:not(:checked)', { hasText: 'took' }).count(), 0);

  await route.continue();
  await press(page, 'Yes, read it so');
  await list(page, 'duration-column').selectOption('seconds');
  assert.equal(await headline(page), answer);
  assert.doesNotMatch(await shownCommand(page), /duration-unit/);
});

test('a table with other columns loses the settings of the last, and a corrected one keeps them', async (t) => {
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  const table = box(page, 'table');
  const minutes = 'Time\tCalls\tAHT\n08:00\t50\t3\n08:30\t100\t3\n';
  await table.fill(minutes);
  await add(page, 'unit of service times');
  await list(page, 'service-time-unit').selectOption('Minutes');
  await table.press('Control+End');
  await table.pressSequentially('\n');
  assert.match(await headline(page), /needs 14 servers/);
  await table.fill(minutes.replace('50', '55'));
  assert.match(await shownCommand(page), /--service-time-unit min/);

  await table.fill('Time\tCalls\tAHT (s)\n09:00\t50\t180\n09:30\t100\t180\n');
  assert.equal(await headline(page), 'The peak, at 09:30, needs 14 servers.');
  assert.doesNotMatch(await shownCommand(page), /--service-time-unit/);

  for (let times = 0; times < 2; times++) {
    await upload(page, 'day.txt', minutes);
    assert.match(await shownCommand(page), /^kendall plan day\.txt .*--service-time-unit min/);
  }
});

test('a wrong file does not destroy a pasted table, whose download has a byte-order mark', async (t) => {
  const pasted = 'Zeit,Anrufe für Köln\n08:00,50\n08:30,100\n';
  const page = await open(t, `#forecast?table=${encodeURIComponent(pasted)}&service-time=3min&service-level=80%25&within=20s`);
  const command = await shownCommand(page);
  await upload(page, 'letter.txt', 'Dear all');
  await upload(page, 'other.txt', 'Kind regards');
  await settled(page);
  await press(page, 'Undo');
  assert.equal(await shownCommand(page), command);
  assert.equal(await box(page, 'table').inputValue(), pasted);
  assert.match((await download(page, 'Download CSV')).bytes.toString(), /^\uFEFFZeit,Anrufe für Köln/);
});

test('a year that is pasted over a table stays out of its box, where it would freeze the tab', async (t) => {
  const page = await open(t, '#forecast?table=Time,Calls%0A08:00,5%0A08:30,9&service-time=3min&max-mean-wait=9s&interval=1d');
  const stamp = (/** @type {number} */ hour) => new Date(Date.UTC(2025, 0, 1, hour)).toISOString().slice(0, 16);
  await box(page, 'table').fill(['Time,Calls', ...Array.from({ length: 8760 }, (_, hour) => `${stamp(hour)},200`)].join('\n'));
  assert.match(await remarks(page), /There are 365 intervals/);
  assert.equal(await box(page, 'table').inputValue(), '');
  await page.getByText('The table below, of 8,761 lines').waitFor();
});

test('rows that are named as days are not taken for minutes', async (t) => {
  const week = encodeURIComponent('Day,Admissions\nMon,7\nTue,6\nWed,6\nThu,6\nFri,6\nSat,4\nSun,4');
  const page = await open(t, `#forecast?kind=hospital&table=${week}&service-time=4d&max-utilization=85%25`);
  const answer = await headline(page);
  await add(page, 'each interval lasts');
  await list(page, 'interval').selectOption('Another length…');
  await page.getByRole('textbox', { name: 'Length', exact: true }).fill('1');
  assert.equal(await headline(page), answer);

  await page.getByRole('combobox', { name: 'Length: unit' }).selectOption('min');
  assert.match(await (await settled(page)).getByRole('list', { name: 'Check this' }).innerText(), /named as days/);
});

test('a warning’s advice is a button', async (t) => {
  const page = await open(t, '#forecast?file=examples/spike.csv&servers-column=Agents&service-level=80%25&within=20s');
  await (await settled(page)).getByRole('list', { name: 'Check this' }).getByRole('button', { name: 'Carry the queue over' }).click();
  assert.match(await shownCommand(page), /--carry-over/);
  assert.ok((await cells(page.getByRole('region', { name: 'The plan' })))[3].includes('11.5%'));
  await page.getByRole('button', { name: 'Remove “Carry the queue over”' }).waitFor();
});

test('a forecast error says how likely an overload is, and leaves no error in place of a chart', async (t) => {
  const page = await open(t, `${textbook}&volume-error=10%25`);
  const text = await (await settled(page)).innerText();
  assert.match(text, /The chance of that is 0\.016/);
  assert.doesNotMatch(text, /meanWait/);
  assert.deepEqual([await page.locator('canvas:visible').count(), await page.locator('.message:visible').count()], [2, 0]);
});

test('after Cancel, no chart of earlier inputs stays under the answer', async (t) => {
  const page = await open(t, '#log?service-time=9s&max-wait-probability=5%25');
  await upload(page, 'first.csv', smallLog('at,x', 1));
  await press(page, 'Yes, read it so');
  await settled(page);
  const curves = page.getByRole('heading', { name: /against servers$/ });
  assert.equal(await curves.count(), 1);

  let requests = 0;
  await page.route('**/api/size', (route) => requests++ > 0 || route.continue());
  await upload(page, 'second.csv', smallLog('at,x', 2));
  await page.locator('.chart.stale').waitFor();
  await press(page, 'Cancel');
  assert.deepEqual([await page.locator('#log-view .answer').count(), await curves.count()], [1, 0]);
});

test('no answer stays under a refusal', async (t) => {
  const page = await open(t, '#log?service-level=95%25&within=1s');
  await page.getByRole('button', { name: 'Try a made-up example' }).click();
  assert.match(await headline(page), /^This log needs/);
  await box(page, 'within').fill('soon');
  await errorAt(page, 'within');
  assert.doesNotMatch(await page.locator('#log-view').innerText(), /This log needs|Recommended/);
});

test('a forecast that is dropped on the Log view is sent to the Forecast view', async (t) => {
  const page = await open(t, '#log?kind=calls&service-time=3min&service-level=80%25&within=20s');
  await upload(page, 'monday.csv', await readFile(join(examples, 'forecast.csv'), 'utf8'));
  await page.getByRole('heading', { name: 'monday.csv looks like a forecast, not a log' }).waitFor();
  assert.equal(await page.getByRole('button', { name: /^Yes/ }).count(), 0);

  await page.getByRole('button', { name: 'Open it in the Forecast view' }).click();
  await page.getByRole('heading', { name: /^The peak/ }).waitFor();
  assert.match(await shownCommand(page), /^kendall plan monday\.csv --service-level 80% --within 20s/);
});

test('a target that has no effect says so beside a given count, and promises no spare beds', async (t) => {
  const page = await open(t, `${ward}&max-block=5%25&servers=30`);
  assert.match(await headline(page), /^With 30 beds/);
  assert.match(await page.getByRole('list', { name: 'Check this' }).innerText(), /^“Most turned away” has no effect/);
  assert.doesNotMatch(await page.locator('.answer').innerText(), /fewer than you have|meets/);
});

test('a given count on a log is never called recommended', async (t) => {
  const page = await open(t, '#log?file=examples/bursty-log.csv&time-column=timestamp&service-time=8s&service-level=95%25&within=1s');
  assert.equal(await (await settled(page)).getByText('Recommended').count(), 1);
  await add(page, 'you have', '12');
  assert.match(await headline(page), /^With 12 servers/);
  assert.equal(await page.getByText('Recommended').count(), 0);
  assert.match(await remarks(page), /^That misses “Service level” \(95%\)\. It takes \d+ servers/);
});

test('an emptied field keeps its unit through a reload', async (t) => {
  const page = await open(t, textbook);
  await box(page, 'arrival-rate').fill('');
  await box(page, 'service-time').fill('');
  await settled(page);
  await page.reload();
  await box(page, 'arrival-rate').fill('100');
  await box(page, 'service-time').fill('3');
  assert.match(await headline(page), /^You need 14 servers/);
});

test('a miss is not rounded into a hit', async (t) => {
  // With 2 servers and 1 erlang a third must wait, and 1 - exp(-t)/3 start within t: 79.997% for this t.
  const page = await open(t, '#queue?arrival-rate=1/s&service-time=1s&service-level=80%25&within=0.510676s&servers=2');
  assert.match(await headline(page), /^With 2 servers, 79\.997% /);
});

test('an estimate does not pass to another file with the same columns, though a value that was typed over it does', async (t) => {
  const estimates = 'patience=9s&volume-error=9%25&estimated=patience,volume-error&estimated-from=calls.csv';
  const page = await open(t, `#forecast?kind=calls&table=Time,Calls%0A08:00,5%0A08:30,9&service-time=3min&max-abandon=9%25&${estimates}`);
  await box(page, 'patience').fill('60');
  await settled(page);
  assert.equal(await page.getByText('Estimated from calls.csv').count(), 1);
  await upload(page, 'day.csv', 'Time,Calls\n09:00,7\n09:30,8');
  assert.equal(await shownCommand(page), 'kendall plan day.csv --service-time 3min --max-abandon 9% --patience 60s');
});
