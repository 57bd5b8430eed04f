import type { Card } from '@backline/contracts';

const PLACES = {
  railway: 'train railway railroad rail locomotive carriage viaduct express tram',
  station: 'station platform subway metro terminal',
  road: 'road highway freeway motorway street drive driving car avenue',
  sea: 'sea ocean lighthouse beach coast shore harbour harbor wave sail boat ship tide island',
  lake: 'lake river waterfront reflection',
  city: 'city cities skyline town downtown rooftop skyscraper urban tower alley',
  mountains: 'mountain peak summit valley cliff alpine ridge',
  forest: 'forest wood woodland tree pine jungle',
  fields: 'field meadow farm countryside prairie hill garden wheat flower',
  desert: 'desert dune sand cactus canyon mesa',
  space: 'space planet galaxy orbit cosmos cosmic nebula rocket astronaut',
  stage: 'stage concert club dancefloor spotlight crowd theatre theater disco band',
  room: 'room bedroom kitchen window apartment home cafe diner studio interior bar',
  grid: 'grid',
};
const RETRO = /\b(synthwave|retrowave|vaporwave|outrun|arcade|grid)\b/i;
const LONG_HAIRED = /\b(woman|girl|she|her|long hair)\b/i;
const SKIES = {
  night: 'night midnight moon moonlight moonlit star starry starlight dark tonight',
  sunset: 'sunset dusk dawn sunrise twilight evening golden horizon',
  day: 'day daylight morning noon afternoon sun sunny sunlit sunshine summer',
};
const WEATHERS = {
  rain: 'rain rainy raining storm stormy thunder drizzle downpour',
  snow: 'snow snowy snowing winter frost blizzard ice',
  fog: 'fog foggy mist misty haze smoke',
};
const SHOTS = {
  wide: 'wide establishing panorama panoramic',
  close: 'close closeup portrait macro',
  aerial: 'aerial drone overhead',
};
const PEOPLE = {
  one: 'man woman girl boy person figure singer dancer traveller traveler stranger silhouette child driver passenger hero protagonist narrator dreamer wanderer musician performer she he',
  two: 'couple lover friends people together',
};

export type Place = keyof typeof PLACES;

export interface Scene {
  /** The weightiest first. */
  places: Place[];
  sky?: keyof typeof SKIES;
  weather?: keyof typeof WEATHERS;
  shot?: keyof typeof SHOTS;
  figures: number;
  /** From the words and not the seed, so that a person looks the same in every card. */
  hasLongHair: boolean;
  isRetro: boolean;
}

export function readScene(prompt: string, card: Card | undefined): Scene {
  const asked = weigh(prompt, 1);
  const all = [...asked, ...weigh(card?.text ?? '', 0.4)];
  const isPortrait = card?.kind === 'character';
  const people = card?.kind === 'setting' ? undefined : rank(PEOPLE, asked)[0];
  const isRetro = RETRO.test(prompt);
  const places = rank(PLACES, all);
  return {
    // A genre colours a whole video, so it sets the ground only where no place is named.
    places: isRetro ? [...places, 'grid'] : places,
    isRetro,
    hasLongHair: LONG_HAIRED.test(prompt),
    sky: rank(SKIES, all)[0],
    weather: rank(WEATHERS, all)[0],
    shot: isPortrait ? 'close' : rank(SHOTS, asked)[0],
    figures: isPortrait || people === 'one' ? 1 : people === 'two' ? 2 : 0,
  };
}

function weigh(text: string, weight: number): [string, number][] {
  const words = text.toLowerCase().match(/\p{L}+/gu) ?? [];
  return words.map((word, index) => [word, weight / (1 + index / 6)]);
}

function rank<Name extends string>(table: Record<Name, string>, words: [string, number][]): Name[] {
  const scored = (Object.keys(table) as Name[]).map((name) => {
    const known = new Set(table[name].split(' ').flatMap((word) => [word, `${word}s`]));
    const [first = 0, ...rest] = words.filter(([word]) => known.has(word)).map(([, weight]) => weight);
    return { name, score: rest.reduce((sum, weight) => sum + weight / 10, first) };
  });
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ name }) => name);
}
