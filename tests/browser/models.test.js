// The options beyond the plain queue reach their commands, and the answers say what they are.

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
  runShown,
  session,
  settled,
  shownCommand,
  shownJson,
  textbook,
  upload,
} from './session.js';

const open = session();
const calls = await readFile(join(examples, 'calls.csv'), 'utf8');

test('replicas, routing and a response target give the count of the command shown', async (t) => {
  const page = await open(t, '#queue');
  await press(page, 'Software');
  await press(page, 'Model server');
  await list(page, 'routing').selectOption('At random');
  const { servers, model, compare } = await shownJson(page);
  assert.deepEqual([model.routing, model.concurrency], ['random', 4]);
  assert.match(await headline(page), new RegExp(`^You need ${servers} replicas: then 99\\.\\d+% of requests finish within 10\\ss`));
  assert.match(await remarks(page), new RegExp(`^With one shared line, ${compare.shared.servers} would do`));
  assert.equal(await page.locator('.exactness').innerText(), 'Exact');
});

test('the boxes for bursts write their law, show all that is computed, and come back with a link', async (t) => {
  const page = await open(t, `${textbook}&arrivals=gamma:scv=2`);
  const part = (/** @type {string} */ name, of = page) => of.getByRole('textbox', { name });
  await list(page, 'arrivals').selectOption('With busy spells…');
  assert.match(await shownCommand(page), /--arrivals bursts:peak=3:share=10%:length=30s /);
  await page.getByRole('combobox', { name: 'A spell lasts: unit' }).selectOption('min');
  assert.match(await shownCommand(page), /length=30min /);

  await part('A spell lasts').fill('');
  assert.equal(await errorAt(page, 'arrivals'), 'Fill in the empty box.');
  await part('A spell lasts').fill('1:30');
  await part('Times the mean rate').fill('40');
  assert.match(await errorAt(page, 'arrivals'), /peak can be up to 10/);
  await part('Times the mean rate').fill('4');
  assert.match(await shownCommand(page), /--arrivals bursts:peak=4:share=10%:length=90s /);

  const restored = await open(t, page.url());
  assert.equal(await headline(restored), await headline(page));
  assert.equal(await part('A spell lasts', restored).inputValue(), '90');
  await list(page, 'arrivals').selectOption('In bursts');
  assert.match(await shownCommand(page), /--arrivals gamma:scv=2 /);
});

test('the answer in short says that it is simulated, and that a target is missed', async (t) => {
  const page = await open(t, `${textbook}&service=lognormal:scv=2&servers=12`);
  assert.match(await remarks(page), /The ranges are 95% intervals\.$/);
  assert.match((await page.locator('#queue-view .glance').textContent()) ?? '', /A target is missed\. This is simulated\.$/);
});

test('a timeout erases no patience: both stay in sight until one is removed', async (t) => {
  const page = await open(t, `${textbook}&patience=2min`);
  await add(page, 'timeout', '30s');
  assert.match(await (await settled(page)).innerText(), /“Patience”[^]*“Longest wait allowed”|“Longest wait allowed”[^]*“Patience”/);
  assert.equal(await box(page, 'patience').inputValue(), '2');
  await press(page, 'Remove “Patience”');
  assert.match(await shownCommand(page), /20s --timeout 30s --percentiles/);
});

test('a simulated answer says so, with its intervals, and draws a chart when asked', async (t) => {
  // With no limit on the room, fixed times would be exact.
  const page = await open(t, `${textbook}&servers=13&waiting-room=200`);
  await add(page, 'distribution');
  await list(page, 'service').selectOption('All the same');
  assert.match(await shownCommand(page), /--service deterministic/);
  assert.equal(await page.locator('.exactness').innerText(), 'Simulated');
  assert.match(await page.locator('.figures').innerText(), /^Service level\s+8\d\.\d%\s+8\d\.\d% to 8\d\.\d%/);

  await page.getByRole('button', { name: 'Draw it' }).last().click();
  await page.getByRole('application', { name: /^How many customers are present/ }).waitFor();
});

test('a raw export is filtered, its durations are computed, and its first rows are shown as understood', async (t) => {
  const page = await open(t, '#log?service-level=80%25&within=20s');
  await upload(page, 'calls.csv', calls);
  await press(page, 'Yes, read it so');
  await press(page, 'Remove “Waits are in”');
  await press(page, 'Remove “They gave up where”');
  await add(page, 'filter');
  await list(page, 'where').selectOption('outcome');
  await page.getByRole('checkbox', { name: 'answered' }).check();
  await press(page, 'And…');
  const second = 'Keep only rows where, condition 2';
  await page.getByRole('combobox', { name: second, exact: true }).selectOption('call_id');
  await page.getByRole('combobox', { name: `${second}: comparison` }).selectOption('is under');
  await page.getByRole('combobox', { name: `${second}: value` }).fill('10500');
  await press(page, 'Remove Durations are in, part 2');
  await press(page, 'Add a column to “Durations are in”');
  await page.getByRole('combobox', { name: 'Durations are in, part 2', exact: true }).selectOption('wrap_s');
  assert.match(await shownCommand(page), /--duration-column 'talk_s \+ wrap_s' .*--where outcome=answered --where 'call_id<10500'/);

  const [, arrived, , , talk, wrap] = calls.split('\n')[1].split(',');
  const [first] = await cells(page.getByRole('region', { name: 'The first arrivals' }));
  assert.deepEqual(first, [`Mon 3 Mar 2025, ${arrived.slice(-8)}`, '0\u00a0s', `${Number(talk) + Number(wrap)}\u00a0s`]);

  const restored = await open(t, page.url());
  await upload(restored, 'calls.csv', calls);
  await restored.getByRole('heading', { name: /^This log needs/ }).waitFor();
  assert.equal(await shownCommand(restored), await shownCommand(page));
});

test('a raw export becomes a week of shifts, and what was estimated belongs to it', async (t) => {
  const page = await open(t, '#log?kind=calls&service-level=90%25&within=15s');
  await upload(page, 'calls.csv', calls);
  await press(page, 'Yes, read it so');
  assert.match(await remarks(page), /one number for the whole log/);
  assert.doesNotMatch(await page.locator('#log-view').innerText(), /burst|scv|seed|Trace|Renewal/);
  await press(page, 'Check the model against it');
  await settled(page);
  const [all] = await cells(page.getByRole('region', { name: /^The model and the log/ }));
  assert.deepEqual(all.slice(0, 2), ['All', '9,164']);

  await press(page, 'Make shifts');
  await page.getByRole('heading', { name: /^You need \d+ shifts/ }).waitFor();
  assert.match(await shownCommand(page), /^kendall schedule .*--volume-error \d.*--service-level 90% --within 15s .*--patience \d/);
  assert.equal(await page.getByText('Estimated from calls.csv').count(), 3);
  assert.doesNotMatch((await page.locator('#forecast-view .answer').textContent()) ?? '', /gave up where/);
  const words = '--duration-column talk_s+wrap_s --wait-column wait_s --abandoned outcome=abandoned --within 15s --interval 30min';
  const profile = runShown(`kendall profile calls.csv ${words} --repeat week --format csv | cut -d, -f1-3`, examples);
  assert.equal(await box(page, 'table').inputValue(), profile);

  await page.getByRole('radio', { name: 'Sat' }).check();
  const saved = (await download(page, 'Download CSV')).bytes.toString().trim().split('\n');
  const saturday = saved.filter((line) => line.includes(',Sat ')).map((line) => line.split(',').at(-1));
  const shown = await cells(page.getByRole('region', { name: 'The shifts' }));
  assert.ok(shown.length > 0);
  assert.deepEqual(
    shown.map((row) => row[1]),
    saturday,
  );

  await add(page, 'shrinkage', '30');
  assert.match(await (await settled(page)).innerText(), /\.\d agents are \d+ all the time, and one more for \d0% of it\..* whole ones\./);
  const waits = (await cells(page.getByRole('region', { name: 'The plan' }))).flat().filter((cell) => /\s(ms|s|min)$/.test(cell ?? ''));
  assert.deepEqual([...new Set(waits.map((cell) => cell?.split(/\s/).at(-1)))], ['s']);
  const report = await download(page, 'Download a report');
  assert.equal(report.name, 'calls-report.html');
  assert.match(report.bytes.toString(), /^<!doctype html>[^]*A fraction of an agent[^]*<svg/i);
  assert.doesNotMatch(report.bytes.toString(), /server/);
  await press(page, 'Remove “Shrinkage”');

  await press(page, 'Remove “Shifts”');
  await upload(page, 'spike.csv', await readFile(join(examples, 'spike.csv'), 'utf8'));
  assert.equal(await shownCommand(page), 'kendall plan spike.csv --service-level 90% --within 15s');
  assert.equal(await page.getByText('Estimated from').count(), 0);
});

test('a forecast from a log keeps its speed-up, and says what stays behind', async (t) => {
  const log = 'file=examples/bursty-log.csv&time-column=timestamp&service-time=8s&max-wait-probability=5%25&to=09:20';
  const page = await open(t, `#log?${log}&speedup=1.5&servers=90`);
  assert.match(await (await settled(page)).innerText(), /does not take over “Servers you have”/);
  await press(page, 'Make a forecast');
  await page.getByRole('heading', { name: /^The peak/ }).waitFor();
  assert.match(await shownCommand(page), /--service-time 8s .*--volume-margin 50% --max-wait-probability 5%/);
});

test('classes are edited as fields, and each has its own figures', async (t) => {
  const page = await open(t, '#queue?kind=hospital&arrival-rate=15/h&service-time=25min');
  await add(page, 'triage');
  await page.getByRole('combobox', { name: 'More for this class' }).first().selectOption('Target for the wait');
  await page.keyboard.insertText('95');
  await box(page, 'within').fill('10min');
  assert.match(await shownCommand(page), /--class Urgent:share=20%:service-level=95%:within=10min --class Other:share=80% /);
  assert.match(await headline(page), /^You need 8 beds: then in the class “Urgent”, 97\.2%/);
  assert.deepEqual((await cells(page.getByRole('region', { name: 'The classes' })))[0].slice(0, 3), [
    'Urgent',
    '95% within 10min',
    '97.2%',
  ]);

  await press(page, 'Move up');
  assert.match(await shownCommand(page), /--class Other:share=80% --class Urgent/);
});

test('the values of a column are put in order of priority, and a report leaves their names alone', async (t) => {
  const page = await open(t, '#log?kind=calls&file=a.csv&time-column=t&time-unit=s&service-time=3s&servers=2&class-column=tier');
  const rows = Array.from({ length: 40 }, (_, row) => `${2 * row + (row % 3) / 2},${row % 2 ? 'Key customers' : 'Rest'}`);
  await upload(page, 'a.csv', ['t,tier', ...rows].join('\n'));
  await settled(page);
  await press(page, 'Put them in order of priority');
  await press(page, 'Move up');
  assert.match(await shownCommand(page), /--class 'Key customers' --class Rest --class-column tier/);
  const report = (await download(page, 'Download a report')).bytes.toString();
  assert.ok(report.includes('2 agents') && report.includes('Key customers') && !report.includes('Key calls'));
});

test('users take the place of a rate, and deadlines and retries reach the model', async (t) => {
  const page = await open(t, '#queue?kind=software&arrival-rate=5/s&service-time=400ms&service-level=90%25&within=100ms&servers=8');
  await add(page, 'find');
  await list(page, 'find').selectOption('The most users');
  await box(page, 'think-time').fill('2');
  assert.equal(await headline(page), '8 workers can take up to 34 users.');
  assert.equal(await box(page, 'arrival-rate').isVisible(), false);

  await press(page, 'Remove “Find instead”');
  await press(page, 'Remove “A fixed set of users”');
  await add(page, 'deadline', '3');
  await add(page, 'retries');
  assert.match(await shownCommand(page), /--arrival-rate 5\/s .*--deadline 3s --retry 100% --retries 2/);
  assert.match(await page.locator('.figures').innerText(), /Tries for each/);
});

test('an autoscaler shows every value that it works with, and what it costs', async (t) => {
  const log = 'file=examples/model-server.csv&time-column=time&duration-column=output_tokens*30ms&concurrency=4&to=10min';
  const page = await open(t, `#log?kind=software&${log}&service-level=90%25&within=1s`);
  await add(page, 'kubernetes');
  await box(page, 'servers').fill('4');
  const { serverHours, peakServers } = await shownJson(page);
  assert.ok((await remarks(page)).includes(`It takes ${Number(serverHours.toPrecision(4))} worker hours, with ${peakServers} at the peak`));
  await page.getByRole('application', { name: /^Workers under the autoscaler/ }).waitFor();
  await box(page, 'scale-every').fill('');
  assert.equal(await errorAt(page, 'scale-every'), 'Fill in the empty box.');
});

test('a known kind of file is offered, and needs no columns', async (t) => {
  const page = await open(t, '#log?kind=software&max-wait-probability=20%25');
  const rows = Array.from({ length: 40 }, (_, row) => `${1741942800000 + 731 * row + ((row * row) % 97)},${900 + row},home`);
  await upload(page, 'run.jtl', ['timeStamp,elapsed,label', ...rows].join('\n'));
  assert.match(await (await settled(page)).locator('.guesses').innerText(), /JMeter/);
  await press(page, 'Yes, read it so');
  assert.match(await shownCommand(page), /^kendall size run\.jtl --source jmeter/);
});

test('shifts take breaks and a target over the day, and refuse a given count', async (t) => {
  const page = await open(t, '#forecast?kind=calls&file=examples/forecast.csv&service-level=80%25&within=20s');
  await press(page, 'Turn this into shifts');
  await page.getByRole('combobox', { name: 'More for this kind of shift' }).first().selectOption('Unpaid break');
  await page.keyboard.insertText('30');
  const paid = async () => Number(/with ([\d.]+) paid/.exec(await headline(page))?.[1]);
  const inEach = await paid();
  assert.match(await page.getByRole('region', { name: 'The shifts' }).innerText(), /Break/);
  await add(page, 'over the day');
  await box(page, 'min-service-level').fill('50');
  assert.ok((await paid()) < inEach);
  assert.match(await remarks(page), /^They meet the targets over each day/);

  await box(page, 'length').fill('4.1');
  assert.match(await errorAt(page, 'kinds'), /Full/);

  await add(page, 'you have', '20');
  assert.match(await errorAt(page, 'servers'), /does not go with “Shifts”/);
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
  await page.getByText('The pasted table was replaced.').waitFor();
  assert.notEqual(await box(page, 'table').inputValue(), pasted);

  await page.goBack();
  await page.getByRole('heading', { name: /^The peak, at 08:30, needs 14 servers/ }).waitFor();
  assert.equal(await box(page, 'table').inputValue(), pasted);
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
  await add(page, 'backlog carry');
  assert.match(await remarks(page), /^A plan that ignores carry-over takes 46\.5 server hours/);

  await add(page, 'your roster');
  await list(page, 'servers-column').selectOption('Agents');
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
  await add(page, 'your roster');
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
