import { wordList } from './pattern.ts';

export interface Clues {
  language: string;
  /** Frequent in ad copy, and rare in English. */
  words: ReadonlySet<string>;
  letters?: RegExp;
}

function clues(language: string, words: string, letters?: RegExp): Clues {
  return { language, words: new Set(wordList(words)), letters };
}

export const ENGLISH_WORDS: ReadonlySet<string> = new Set(
  wordList(`the and of to on at for with from by is are it it's you your our we this that get off now only free
    new open sale today tonight call visit try buy save come all every just best fresh weekend day week
    monday tuesday wednesday thursday friday saturday sunday`),
);

/** English menus are full of these, so they are evidence of nothing. */
export const LOANWORDS =
  /(?<!\p{L})(?:caf[eé]s?|cr[eè]me|br[uû]l[eé]e|jalapeños?|piñatas?|piña|entrées?|sautéed|crêpes?|açaí|rosé|[aà] la (?:carte|mode)|pico de gallo|cinco de mayo|con carne|al pastor|al dente|du jour|de leche|au lait|bánh mì|phở)(?!\p{L})/giu;

/** Articles and links, which place and business names carry into any language. */
export const NAME_PARTICLES: ReadonlySet<string> = new Set(
  wordList(
    'el la los las le les il lo de del des di da du della dos das der die den het van von y al grande',
  ),
);

export const LATIN_LANGUAGES: readonly Clues[] = [
  clues(
    'es',
    `el la los las un una de del y en por para con que es está este esta tu su sus al dos tres solo sólo hoy ahora
     gran grandes nuevo nueva gratis oferta ofertas descuento semana fin sábado domingo apertura ven llama visita
     compra nuestro nuestra todo todos más mejor tienda hasta desde aquí días abierto hola mundo`,
    /[ñ¿¡]/,
  ),
  clues(
    'fr',
    `le la les un une de des du et en à au aux pour avec sur chez est ce cette vous votre vos nous notre nos deux
     seulement aujourd'hui maintenant venez profitez découvrez ouvert ouverture grande gratuit offre soldes
     réduction samedi dimanche tout tous toute bonjour monde dès`,
    /[œêèîû]/,
  ),
  clues(
    'de',
    `der die das den dem ein eine einen und ist sind für mit von zu zum im auf bei nur jetzt heute sie ihr ihre wir
     uns unser unsere zwei diesen dieses am große neu neue angebot rabatt samstag wochenende nicht alles kostenlos`,
    /[ßäöü]/,
  ),
  clues(
    'pt',
    `o os um uma de da dos das na e em por para com que é não você seu sua nosso nossa este esta neste nesta duas
     dois só apenas hoje agora grande grandes novo grátis oferta desconto fim semana sábado venha aproveite loja`,
    /[ãõç]/,
  ),
  clues(
    'it',
    `il lo la le gli un una di del della da e è con che questo questa nostro nostra tuo solo oggi ora pizze grande
     grandi nuovo nuova offerta sconto settimana sabato apertura vieni scopri tutto tutti più negozio`,
    /[òì]/,
  ),
  clues(
    'nl',
    `de het een en van voor met op bij naar zijn niet je jouw uw onze ons wij dit deze twee alleen nu vandaag grote
     nieuwe gratis korting aanbieding zaterdag kom winkel alles slechts`,
  ),
  clues(
    'pl',
    'w z na za się nie jest dla od tylko dwie dwa dziś dzisiaj teraz wielkie otwarcie promocja zapraszamy tę',
    /[ąćęłńśźż]/,
  ),
  clues(
    'tr',
    've bir bu için ile çok sadece bugün hemen büyük yeni iki indirim hafta sonu cumartesi',
    /[ğışİ]/,
  ),
  clues('vi', 'và của là có cho với chỉ này hai khai giá mua ngay hôm', /[ăđơư\u1ea0-\u1ef9]/),
];

/** In order of precedence: Japanese also uses Han. A script that many languages share names none. */
export const SCRIPTS: ReadonlyArray<readonly [language: string, letters: RegExp]> = [
  ['ja', /[\p{sc=Hiragana}\p{sc=Katakana}]/u],
  ['ko', /\p{sc=Hangul}/u],
  ['zh', /\p{sc=Han}/u],
  ['th', /\p{sc=Thai}/u],
  ['el', /\p{sc=Greek}/u],
  ['he', /\p{sc=Hebrew}/u],
  ['hi', /\p{sc=Devanagari}/u],
  ['uk', /[їєґ]/iu],
  ['ru', /[ыэё]/iu],
  ['ar', /[ةيك]/u],
];
