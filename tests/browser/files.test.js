import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import {
  add,
  box,
  cells,
  download,
  examples,
  headline,
  press,
  remarks,
  runShown,
  session,
  settled,
  shownCommand,
  upload,
} from './session.js';

const open = session();
const markup = '<img src=x onerror=alert(1)><b>bold</b>';

test('the example forecast gives the rows and the downloads of the command shown', async (t) => {
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  await page.getByRole('button', { name: 'Try a made-up example' }).click();
  const command = await shownCommand(page);
  /** @type {{ rows: { time: string, servers: number }[] }} */
  const { rows } = JSON.parse(runShown(`${command} --format json`, examples));
  const shown = await cells(page.getByRole('region', { name: 'The plan' }));
  assert.deepEqual(
    shown.map((row) => [row[0], Number(row[1])]),
    rows.map((row) => [row.time, row.servers]),
  );
  assert.equal(await page.locator('canvas:visible').count(), 1);

  assert.equal((await download(page, 'Download CSV')).bytes.toString(), runShown(`${command} --format csv`, examples));
  const workbook = await download(page, 'Download XLSX');
  assert.deepEqual([workbook.name, workbook.bytes.toString('latin1', 0, 2)], ['forecast-plan.xlsx', 'PK']);
});

test('a pasted table is planned, and its link holds it', async (t) => {
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  await box(page, 'table').fill('Time\tCalls\tAHT\n08:00\t50\t3:00\n08:30\t100\t3:00\n');
  assert.equal(await headline(page), 'The peak, at 08:30, needs 14 servers.');
  assert.equal(await headline(await open(t, page.url())), await headline(page));

  await page.goto(page.url().replace('%0950%09', '%09500%09'));
  await page.getByRole('heading', { name: /^The peak, at 08:00/ }).waitFor();
});

test('a bad row of a dropped forecast is named beside the file', async (t) => {
  const page = await open(t, '#forecast?service-level=80%25&within=20s');
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['Time,Calls,AHT\n08:00,50,3:00\n08:30,many,3:00\n09:00,100,3:00\n'], 'day.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await settled(page);
  assert.match(await page.locator('#forecast-view [data-option=file] .error').innerText(), /^day\.csv, line 3, column 'Calls'/);
});

test('a log is sized once its column is confirmed, and its link asks for the file again', async (t) => {
  const page = await open(t, '#log?service-level=95%25&within=1s');
  const log = await readFile(join(examples, 'bursty-log.csv'), 'utf8');
  await upload(page, 'bursty-log.csv', log);
  await press(page, 'Yes, read it so');
  assert.match(await shownCommand(page), /--time-column timestamp --duration-column duration_ms/);

  const { models } = JSON.parse(runShown(`${await shownCommand(page)} --format json`, examples));
  const counts = await page.locator('.models .count b').allInnerTexts();
  assert.deepEqual(
    counts.map(Number),
    ['replay', 'trace', 'renewal', 'poisson'].map((name) => models[name].servers),
  );
  assert.equal(await page.locator('.chart:not(.stale) canvas:visible').count(), 3);

  const restored = await open(t, page.url());
  await restored.getByRole('heading', { name: 'Drop bursty-log.csv here again' }).waitFor();
  await upload(restored, 'bursty-log.csv', log);
  assert.equal(await headline(restored), await headline(page));
});

test('a number of servers can be tried on the example log, window by window', async (t) => {
  const page = await open(t, '#log?service-level=95%25&within=1s');
  await page.getByRole('button', { name: 'Try a made-up example' }).click();
  await add(page, 'you have', '30');
  await add(page, 'window', '30');
  assert.match(await headline(page), /^With 30 servers/);
  assert.deepEqual(
    (await cells(page.getByRole('region', { name: 'The windows' }))).map(([from]) => from),
    ['09:00', '09:30'],
  );
});

test('HTML in a header, a cell or a file name stays text', async (t) => {
  const page = await open(t, '#log?service-time=1s&servers=2');
  const name = '<img src=x>.csv';
  await upload(page, name, `${markup},note\n2025-01-01 10:00:00,${markup}\n2025-01-01 10:00:07,b\n2025-01-01 10:01:00,c\n`);
  await page.getByRole('columnheader', { name: markup }).waitFor();
  assert.equal((await cells(await settled(page)))[0][1], markup);
  assert.equal(await page.locator('main img').count(), 0);

  await press(page, 'Yes, read it so');
  assert.ok((await shownCommand(page)).startsWith(`kendall size '${name}' --time-column '${markup}'`));

  await page.getByRole('link', { name: 'Forecast' }).click();
  await page.getByRole('heading', { name: 'Drop a forecast here' }).waitFor();
  await upload(page, name, `Time,Calls ${markup},AHT\n08:00,50,3:00\n08:30,100,3:00\n`);
  assert.ok((await remarks(page)).includes(markup));
  assert.equal(await page.locator('main img').count(), 0);
});
