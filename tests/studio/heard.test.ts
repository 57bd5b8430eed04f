import { expect, it, onTestFinished } from 'vitest';
import { serve } from '../support/backline.ts';
import { expectAccessible, launchBrowser, openPage } from '../support/browser.ts';
import { startOpenAiSpeech } from '../support/doubles/openai.ts';
import { freshEnvironment } from '../support/environment.ts';
import { RATE } from '../support/meter.ts';
import { wav } from '../support/sound.ts';
import { realSpeech, WITH_MODELS } from '../support/with-models.ts';

it('shows what was heard, with a wrong price marked', async () => {
  const speech = await startOpenAiSpeech();
  speech.always = async ({ body }) => ({
    body: wav(await realSpeech(body.input.replace('nineteen', 'twelve')), RATE),
  });
  const server = await serve(await freshEnvironment({ ...WITH_MODELS, ...speech.env }));
  const copy = 'Two large pies for $19.99. Call 555-0142 today.';
  const { id } = await server.ad.send({ business: 'Acme', copy, verbatim: true, duration: 10 });

  const page = await openPage(await launchBrowser(), `${server.url}/studio/#/tasks/${id}`, {
    onTestFinished,
  });
  const heard = page.getByRole('region', { name: 'Heard', exact: true });
  expect(await heard.locator('mark').innerText()).toMatch(/12\.?99 \(script: nineteen ninety-nine\)/);
  expect(await heard.getByRole('row').allInnerTexts()).toEqual([
    expect.anything(),
    expect.stringMatching(/Price\s+\$19\.99\s+Failed:\s+\$?12\.?99/),
    expect.stringMatching(/Phone\s+555-0142\s+Passed:/),
  ]);
  await expectAccessible(page);
});
