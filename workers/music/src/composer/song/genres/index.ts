import { ambient } from './ambient.ts';
import { ballad } from './ballad.ts';
import { dance } from './dance.ts';
import { folk } from './folk.ts';
import { funk } from './funk.ts';
import { hipHop } from './hip-hop.ts';
import { jazz } from './jazz.ts';
import { lofi } from './lofi.ts';
import { pop } from './pop.ts';
import { rock } from './rock.ts';
import { synthwave } from './synthwave.ts';
import { waltz } from './waltz.ts';

/** Where one tag names two genres, as "lo-fi hip hop" does, the earlier wins. */
export const GENRES = { lofi, synthwave, hipHop, ballad, funk, rock, jazz, dance, folk, ambient, waltz, pop };
