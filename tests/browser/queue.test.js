import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  add,
  box,
  cells,
  errorAt,
  headline,
  isFirefox,
  list,
  press,
  remarks,
  runShown,
  session,
  settled,
  shownCommand,
  textbook,
} from './session.js';

const open = session();

test('the answer follows what is typed, and equals that of the command shown', async (t) => {
  const page = await open(t, textbook);
  assert.match(await headline(page), /^You need 14 servers: then 88\.8%/);

  await box(page, 'arrival-rate').fill('250');
  await list(page, 'arrivals').selectOption('In sharp bursts');
  const command = await shownCommand(page);
  assert.match(command, /^kendall staff --arrival-rate 250\/30min .*--arrivals gamma:scv=4/);
  const { servers, compare } = JSON.parse(runShown(`${command} --format json`));
  assert.match(await headline(page), new RegExp(`^You need ${servers} servers`));
  assert.match(await remarks(page), new RegExp(`Erlang C would say ${compare.erlangC.servers},`));
});

test('each kind of queue and each example has an answer, charts, and its own words', async (t) => {
  const page = await open(t, '#queue');
  assert.match(await headline(page), /^You need 14 agents: then 88\.8% of calls/);
  /** @type {[string, string, number][]} */
  const examples = [
    ['Chats', 'agents', 3],
    ['Hospital', 'beds', 3],
    ['Intensive care', 'beds', 2],
    ['Software', 'replicas', 3],
    ['Pool', 'connections', 3],
    ['Model server', 'replicas', 3],
    ['Anything else', 'servers', 3],
    ['The paper', 'servers', 3],
  ];
  for (const [name, noun, charts] of examples) {
    await press(page, name);
    assert.match(await headline(page), new RegExp(`\\d+ ${noun}`));
    assert.equal(await page.locator('.chart:not(.stale) canvas:visible').count(), charts, name);
    if (noun === 'beds') {
      assert.doesNotMatch(await page.locator('#queue-view').innerText(), /server|customer|blocking|scv|^0(%|\ss)?$/im);
    }
  }
});

test('patience, a waiting room and batches reach the model', async (t) => {
  const page = await open(t, textbook);
  await add(page, 'hang up', '1:30');
  await add(page, 'waiting room', '5');
  await add(page, 'batches');
  assert.match(await shownCommand(page), /--batch fixed:size=2 .*--patience 1:30 --waiting-room 5/);
  assert.match(await page.locator('.figures').innerText(), /Give up[^]*Turned away/);
});

test('an error stands beside its field in place of the answer, until it is mended', async (t) => {
  const page = await open(t, textbook);
  const command = await shownCommand(page);
  await box(page, 'service-time').fill('soon');
  const message = await errorAt(page, 'service-time');
  assert.throws(() => runShown(command.replace('3min', 'soon')), { status: 2, stderr: `error: --service-time: ${message}\n` });
  assert.equal(await box(page, 'service-time').getAttribute('aria-invalid'), 'true');
  assert.equal(await page.locator('.answer').count(), 0);

  await box(page, 'service-time').fill('3:00');
  assert.match(await headline(page), /14 servers/);
  assert.equal(await page.locator('.error:not(:empty), [inert]').count(), 0);
});

test('a link restores the inputs and the answer', async (t) => {
  const page = await open(t, '#queue');
  await press(page, 'Hospital');
  await box(page, 'arrival-rate').fill('2');
  await page.getByRole('combobox', { name: 'Patients: unit' }).selectOption('an hour');
  await add(page, 'occupancy', '70');
  const answer = await headline(page);

  await page.evaluate(() => (navigator.clipboard.writeText = async (text) => void (document.body.dataset.copied = text)));
  await press(page, 'Copy the link');
  const restored = await open(t, (await page.locator('body').getAttribute('data-copied')) ?? '');
  assert.equal(await headline(restored), answer);
  assert.equal(await shownCommand(restored), await shownCommand(page));
  assert.equal(await box(restored, 'max-utilization').inputValue(), '70');
});

test('an old reply never overwrites a newer one', async (t) => {
  const page = await open(t, textbook);
  await settled(page);

  // Like a reply that is already on its way, the held one ignores the abort.
  await page.evaluate(() => {
    const send = window.fetch;
    window.fetch = async (path, request) => {
      window.fetch = send;
      const reply = await send(path, { ...request, signal: null });
      const body = await reply.json();
      document.body.dataset.held = '';
      await new Promise((resolve) => addEventListener('release', resolve));
      return Object.assign(reply, { json: async () => body });
    };
  });
  await box(page, 'arrival-rate').fill('900');
  await page.locator('body[data-held]').waitFor();
  await box(page, 'arrival-rate').fill('100');
  await settled(page);
  await page.evaluate(() => new Promise((resolve) => dispatchEvent(new Event('release')) && setTimeout(resolve)));
  assert.match(await headline(page), /14 servers/);
});

test('slow work shows its progress, and can be cancelled and run again', async (t) => {
  const page = await open(t, textbook);
  await settled(page);
  await page.route('**/api/staff', () => {}, { times: 1 });
  await page.route('**/page/progress', (route) => route.fulfill({ json: { task: 'Solving', share: 0.25 } }));
  await box(page, 'arrival-rate').fill('200');
  await page.locator('progress[value="0.25"]').waitFor();

  // Firefox does not report the end of a request that a test is holding.
  await Promise.all([isFirefox || page.waitForEvent('requestfailed'), page.getByRole('button', { name: 'Cancel' }).click()]);
  await page.getByRole('button', { name: 'Run again' }).press('Enter');
  assert.match(await shownCommand(page), /200\/30min/);
});

test('a chart can be read by keyboard, and as a table', async (t) => {
  const page = await open(t, textbook);
  const chart = (await settled(page)).locator('.chart').first();
  await chart.getByRole('application').press('End');
  await chart.getByRole('application').press('ArrowLeft');
  assert.match(await chart.getByRole('status').innerText(), /^19 servers/);

  await chart.getByText('Numbers and command').press('Enter');
  await chart.getByRole('table').waitFor();
  assert.deepEqual(
    (await cells(chart)).find(([servers]) => servers === '14 servers'),
    ['14 servers', '88.8%', '88.8%'],
  );
});

test('a queue with no waiting room has no wait curve, until it is given room', async (t) => {
  const page = await open(t, '#queue?arrival-rate=100/30min&service-time=3min&max-block=1%25&waiting-room=0');
  assert.match(await headline(page), /^You need 18 servers/);
  const curve = page.getByRole('heading', { name: 'How long customers wait' });
  assert.equal(await curve.count(), 0);
  assert.equal(await page.locator('.chart.half').count(), 0);

  await box(page, 'waiting-room').fill('5');
  await settled(page);
  assert.equal(await curve.count(), 1);
  assert.equal(await page.locator('.chart.half').count(), 2);
});

test('where customers are turned away, the percentile says that it counts only the served', async (t) => {
  const page = await open(t, `${textbook}&waiting-room=5`);
  assert.match(await (await settled(page)).locator('.figures').innerText(), /95% of served wait up to/);
});
