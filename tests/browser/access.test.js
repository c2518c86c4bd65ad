import assert from 'node:assert/strict';
import { test } from 'node:test';
import { session, settled } from './session.js';

const open = session();
const addresses = {
  Queue: '#queue',
  Forecast: '#forecast?file=examples/forecast.csv&max-mean-wait=10s',
  Log: '#log?file=examples/bursty-log.csv&time-column=timestamp&service-time=8s&max-wait-probability=5%25&window=10min',
};

for (const [name, address] of Object.entries(addresses)) {
  test(`${name} fits a phone, and Tab reaches every control, each with a name`, async (t) => {
    const page = await open(t, address, { viewport: { width: 390, height: 844 } });
    await (await settled(page)).locator('.answer').waitFor();
    await page.locator('form details').evaluateAll((folds) => folds.forEach((fold) => fold.setAttribute('open', '')));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assert.doesNotMatch(
      await page.locator('body').ariaSnapshot(),
      /- (textbox|combobox|slider|checkbox|button|link|application)(:|$| \[)/m,
    );

    const controls = page.locator(':is(a, button:not(.glance), input, select, textarea, summary, [tabindex="0"]):visible');
    await page.evaluate(() => addEventListener('focusin', ({ target }) => target instanceof Element && target.classList.add('reached')));
    for (let left = await controls.count(); left >= 0; left--) {
      await page.keyboard.press('Tab');
    }

    assert.deepEqual(await controls.and(page.locator(':not(.reached)')).allInnerTexts(), []);
  });
}

test('the theme follows the system until the button changes it', async (t) => {
  const page = await open(t, '#queue', { colorScheme: 'dark' });
  const scheme = () => page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  assert.equal(await scheme(), 'dark');

  await page.getByRole('button', { name: 'Dark theme' }).click();
  await page.reload();
  assert.equal(await scheme(), 'light');
});
