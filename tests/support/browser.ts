import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { expect } from 'vitest';
import { later } from './cleanup.ts';

const PATIENCE_MS = 150_000;

function findChromium() {
  const found = process.env.PATH.split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser'].map((name) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found)
    throw new Error('The browser tests need chromium on PATH. On Debian: apt-get install chromium.');
  return found;
}

export async function launchBrowser() {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--mute-audio'],
  });
  later(() => browser.close());
  return browser;
}

/**
 * A page with a storage of its own. Its test fails on any error in it, breach of its policy, or request beyond
 * the origin of `url` and `mediaOrigin`.
 */
export async function openPage(browser, url, { mediaOrigin, onTestFinished }) {
  const context = await browser.newContext({ reducedMotion: 'reduce', locale: 'en-US' });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.stack));
  page.on('request', (request) => {
    const { origin, protocol } = new URL(request.url());
    // The browser's own controls draw their icons from data.
    if (protocol !== 'data:' && ![new URL(url).origin, mediaOrigin].includes(origin))
      faults.push(`A request to ${request.url()}`);
  });
  await page.exposeFunction('reportViolation', (text) => faults.push(text));
  await page.addInitScript(() => {
    addEventListener('securitypolicyviolation', (event) =>
      window.reportViolation(`${event.violatedDirective} refused ${event.blockedURI}`),
    );
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Has axe look at the page as it stands, in both themes. */
export async function expectAccessible(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  // Only colours differ in the second.
  for (const [colorScheme, runOnly] of [['dark'], ['light', ['color-contrast', 'link-in-text-block']]]) {
    await page.emulateMedia({ colorScheme });
    const serious = await page.evaluate(async (runOnly) => {
      const { violations } = await window.axe.run({ runOnly, preload: false, resultTypes: ['violations'] });
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
        );
    }, runOnly);
    expect(serious, colorScheme).toEqual([]);
  }
}
