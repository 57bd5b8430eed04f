import { expect, it } from 'vitest';
import { detectLanguage, isEnglish } from './index.ts';

it.each([
  ['Café Zoë — it’s open', 'en'],
  ["Joe's Pizza", 'en'],
  ['Tacos al pastor, $2 on Tuesday at La Casa de Maria', 'en'],
  ['La Casa de Maria', 'en'],
  ['Los Angeles, Las Vegas, El Paso, La Jolla.', 'en'],
  ['El Pollo Loco, Del Taco, La Quinta, Los Altos', 'en'],
  ['San José, La Cañada, Española, Los Baños', 'en'],
  ['Dos pizzas por $10.', 'es'],
  ['Duas pizzas por apenas $10.', 'pt'],
  ['50% off', 'en'],
  ['Crème brûlée à la mode', 'en'],
  ['Try our 寿司 today', 'en'],
  ['Dos pizzas grandes por $19.99, solo este fin de semana', 'es'],
  ['Gran apertura este sábado', 'es'],
  ['Gran Apertura Este Sábado', 'es'],
  ["Deux pizzas pour le prix d'une", 'fr'],
  ['Nur heute: zwei Pizzen für 10 €', 'de'],
  ['Grande inauguração neste sábado', 'pt'],
  ['Due pizze al prezzo di una', 'it'],
  ["Alleen vandaag twee pizza's", 'nl'],
  ['Wielkie otwarcie w sobotę', 'pl'],
  ['Bu hafta sonu büyük indirim', 'tr'],
  ['Khai trương thứ bảy này', 'vi'],
  ['Velké otevření již zítra', 'und'],
  ['你好，世界', 'zh'],
  ['本日オープン', 'ja'],
  ['Скидки до субботы', 'ru'],
  ['Голяма разпродажба', 'und'],
])('takes %j for %s', (text, language) => {
  expect(detectLanguage(text)).toBe(language);
});

it('knows English by its primary subtag', () => {
  expect(['en', 'EN-gb', 'enm', 'es', 'und'].filter(isEnglish)).toEqual(['en', 'EN-gb']);
});
