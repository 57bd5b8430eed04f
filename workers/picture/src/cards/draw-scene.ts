import type { Place, Scene } from './read-scene.ts';
import { abstract, space } from './scenery/abstract.ts';
import { city, skyline } from './scenery/city.ts';
import { figures } from './scenery/figures.ts';
import { concert, room } from './scenery/indoors.ts';
import { desert, fields, forest, mountains, peaks, treeline } from './scenery/land.ts';
import { railway, station } from './scenery/railway.ts';
import { grid, road } from './scenery/roads.ts';
import { sky, weather } from './scenery/sky.ts';
import { lake, sea } from './scenery/water.ts';
import type { Stage } from './stage.ts';
import { element } from './svg.ts';

type Layer = (stage: Stage) => string;

/** Places that bring their own background. */
const ENCLOSED: Partial<Record<Place, Layer>> = { space, stage: concert, room };
const LANDSCAPES: Partial<Record<Place, Layer>> = { city, mountains, forest, fields, desert, sea };
/** Places that leave the horizon open for a second one. */
const FOREGROUNDS: Partial<Record<Place, Layer>> = { railway, station, road, grid, lake };
const DISTANCES: Partial<Record<Place, Layer>> = {
  city: skyline,
  mountains: peaks,
  desert: peaks,
  forest: treeline,
};

export function drawScene(stage: Stage, scene: Scene): string {
  const isIndoors = scene.places[0] === 'room' || scene.places[0] === 'stage';
  const layers = [
    setting(stage, scene),
    figures(stage, scene),
    isIndoors ? '' : weather(stage, scene.weather),
  ];
  return element(
    'g',
    stage.isMirrored ? { transform: `matrix(-1 0 0 1 ${stage.width} 0)` } : {},
    layers.join(''),
  );
}

function setting(stage: Stage, scene: Scene): string {
  const { places, sky: askedSky, weather: askedWeather } = scene;
  const place =
    places[0] ?? (askedSky || askedWeather ? (stage.chance(0.5) ? 'lake' : 'mountains') : undefined);
  if (!place) return abstract(stage);
  const enclosed = ENCLOSED[place];
  if (enclosed) return enclosed(stage);
  const above = sky(stage);
  // People wait on a platform; they never stand on the tracks.
  const foreground = FOREGROUNDS[place === 'railway' && scene.figures > 0 ? 'station' : place];
  if (!foreground) return above + (LANDSCAPES[place]?.(stage) ?? '');
  const distance =
    places.map((other) => DISTANCES[other]).find(Boolean) ?? (stage.chance(0.4) ? skyline : peaks);
  return above + distance(stage) + foreground(stage);
}
