import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { box, headline, session, settled, textbook, upload } from './session.js';

/** @import { Locator, Page } from 'playwright-core' */

const open = session();
const phone = { viewport: { width: 390, height: 844 } };
const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const addresses = {
  Queue: '#queue?kind=hospital&arrival-rate=1200/d&service-time=25min&max-mean-wait=9min&class=a:share=20%25%0Ab:share=80%25',
  Forecast: '#forecast?kind=calls&file=examples/forecast.csv&max-mean-wait=10s&kinds=Half:length=4h&patience=2min&estimated=patience',
  Log: '#log?file=examples/bursty-log.csv&time-column=timestamp&service-time=8s&max-mean-wait=1s&window=10min&where=duration_ms<9000',
};

/**
 * The rules of axe-core that the page breaks, each with its first place.
 * @param {Page} page
 * @param {object} [options]
 * @returns {Promise<string[]>}
 */
async function violations(page, options = {}) {
  const listed = '({ violations }) => violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)';
  await page.evaluate(`if (!window.axe) { ${axe} }`);
  return page.evaluate(`axe.run(${JSON.stringify({ resultTypes: ['violations'], ...options })}).then(${listed})`);
}

for (const [name, address] of Object.entries(addresses)) {
  test(`${name} fits a small phone, passes axe in both themes, and Tab reaches every control`, async (t) => {
    const page = await open(t, address, { viewport: { width: 320, height: 640 } });
    await (await settled(page)).locator('.answer').waitFor();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    const clipped = (/** @type {HTMLInputElement[]} */ boxes) =>
      boxes.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.value);
    assert.deepEqual(await page.locator('input[type=text]:visible').evaluateAll(clipped), []);
    assert.deepEqual(await violations(page), []);
    await page.emulateMedia({ colorScheme: 'dark' });
    await page.locator('[data-theme=dark]').waitFor();
    assert.deepEqual(await violations(page, { runOnly: ['color-contrast'] }), []);

    const controls = page.locator(':is(a, button:not(.glance), input, select, textarea, summary, [tabindex="0"]):visible');
    await page.evaluate(() => addEventListener('focusin', ({ target }) => target instanceof Element && target.classList.add('reached')));
    for (let left = await controls.count(); left >= 0; left--) {
      await page.keyboard.press('Tab');
    }

    assert.deepEqual(await controls.and(page.locator(':not(.reached)')).allInnerTexts(), []);
  });
}

test('“Add” works by keyboard, and passes axe', async (t) => {
  const page = await open(t, textbook);
  await page.getByRole('button', { name: 'Add', exact: true }).press('Enter');
  await page.keyboard.insertText('abandons');
  assert.deepEqual(await violations(page), []);
  for (const key of ['ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter', '5']) {
    await page.keyboard.press(key);
  }

  assert.equal(await page.locator('dialog[open]').count(), 0);
  assert.equal(await page.locator('.setting:focus-within').count(), 1);
});

test('on a desktop the answer stays in sight, however far the form or the results are scrolled', async (t) => {
  const page = await open(t, `${textbook}&patience=2min&waiting-room=9&shrinkage=9%25&max-abandon=5%25`, {
    viewport: { width: 1280, height: 600 },
  });
  await box(page, 'waiting-room').fill('8');
  const answer = await headline(page);
  assert.ok(await isInSight(page.locator('.answer h2')));
  await page.evaluate(() => scrollTo(0, 600));
  await page.locator('.glance:visible', { hasText: answer }).waitFor();
});

test('the theme follows the system until the button changes it', async (t) => {
  const page = await open(t, '#queue', { colorScheme: 'dark' });
  const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  assert.equal(await scheme(), 'dark');

  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.reload();
  assert.equal(await scheme(), 'light');
});

/**
 * Whether all of an element is on the screen, with nothing over it.
 * @param {Locator} element
 */
function isInSight(element) {
  return element.evaluate((shown) => {
    const { left, right, top, bottom } = shown.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => [left + 8, right - 8].every((x) => shown.contains(document.elementFromPoint(x, y))));
  });
}

test('“Go there” brings the message into sight', async (t) => {
  const page = await open(t, `${textbook}&max-block=1%25&waiting-room=3&batch=lots`, { viewport: { width: 1280, height: 800 } });
  await page.getByRole('button', { name: 'Go there' }).click();
  assert.ok(await isInSight(page.locator('.error:not(:empty)')));
});

test('on a phone the bar leads to the answer, or to the message, and covers neither', async (t) => {
  const page = await open(t, `${textbook}&max-block=1%25&waiting-room=3`, phone);
  const bar = page.locator('#queue-view .glance');
  await settled(page);
  await bar.click();
  assert.ok(await isInSight(page.locator('.answer h2')));

  await box(page, 'waiting-room').fill('some');
  await settled(page);
  await page.evaluate(() => scrollTo(0, 0));
  await bar.click();
  await bar.waitFor({ state: 'hidden' });
  assert.ok(await isInSight(page.locator('.error:not(:empty)')));
});

test('on a phone the table of a week shows the servers, says that it scrolls, and keeps its first column', async (t) => {
  const page = await open(t, '#forecast?max-mean-wait=9s', phone);
  const stamp = (/** @type {number} */ hour) => new Date(Date.UTC(2025, 2, 3, hour)).toISOString().slice(0, 16).replace('T', ' ');
  await upload(page, 'week.csv', ['Time,Calls,AHT', ...Array.from({ length: 168 }, (_, hour) => `${stamp(hour)},1200,3:00`)].join('\n'));
  assert.match(await headline(page), /^The peak/);
  await page.getByRole('heading', { name: 'Each interval', exact: true }).evaluate((heading) => heading.scrollIntoView());
  assert.ok(await isInSight(page.getByRole('columnheader', { name: 'Servers', exact: true })));

  const plan = page.getByRole('region', { name: 'The plan' });
  assert.ok(await page.locator('.table', { has: plan }).getByText('Scroll sideways').isVisible());
  assert.equal(await plan.locator('thead th:not(:visible)').count(), 0);
  await plan.evaluate((frame) => frame.scrollTo(999, 0));
  assert.ok(await isInSight(plan.getByRole('rowheader').first()));
});
