/** A place, and what the rules know to say and show about it when they have no model. */
export interface Motif {
  cues: RegExp;
  /** Its cues name a time or a mood, which yields to a real place: "night trains" are on a railway. */
  isVague?: true;
  setting: string;
  description: string;
  lighting: string;
  /** From the darkest colour to the brightest. */
  palette: string[];
  lines: [string, string, string, string];
}

const MOTIFS: readonly Motif[] = [
  {
    cues: /\b(trains?|rail\w*|tracks|stations?|platforms?|subway)\b/gi,
    setting: 'The Railway',
    description: 'a railway with a lit train running through the night',
    lighting: 'carriage windows and signal lamps',
    palette: ['#120a33', '#3b1a78', '#d6338f', '#ffb45e'],
    lines: [
      'The last train hums along the rails',
      'Its windows burning gold',
      'Every station slips behind',
      'Like a story never told',
    ],
  },
  {
    cues: /\b(city|cities|streets?|neon|downtown|town|cyberpunk|urban|skyline)\b/gi,
    setting: 'The City',
    description: 'a city skyline at night, every window lit',
    lighting: 'neon on wet streets',
    palette: ['#0b1030', '#22307a', '#19b8d8', '#ff6fb5'],
    lines: [
      'The city wears its brightest lights',
      'The streets are wide awake',
      'A thousand windows, one of them',
      'Is glowing for my sake',
    ],
  },
  {
    cues: /\b(nights?|midnight|moon\w*|stars?|dreams?|sleep\w*)\b/gi,
    isVague: true,
    setting: 'The Night Sky',
    description: 'the moon in a night sky full of stars, over low hills',
    lighting: 'cold moonlight',
    palette: ['#0a1233', '#27357d', '#7f8fe8', '#f4ecc9'],
    lines: [
      'The moon is keeping time with us',
      'The stars are leaning near',
      'The night is only half begun',
      'And morning’s far from here',
    ],
  },
  {
    cues: /\b(seas?|oceans?|waves?|shores?|beach\w*|lighthouses?|sail\w*|harbou?rs?|tides?|islands?)\b/gi,
    setting: 'The Sea',
    description: 'the open sea, with a lighthouse on the shore',
    lighting: 'a low sun on the water',
    palette: ['#07263f', '#126a8a', '#5fc9c4', '#ffe2a8'],
    lines: [
      'The tide is writing on the shore',
      'And rubbing out the lines',
      'A lighthouse turns its patient eye',
      'And all the water shines',
    ],
  },
  {
    cues: /\b(roads?|highways?|driv\w+|cars?|journeys?|travel\w*|adventures?)\b/gi,
    setting: 'The Road',
    description: 'an empty road running to the horizon at sunset',
    lighting: 'headlights and the last of the sun',
    palette: ['#24103a', '#7a2456', '#f0623c', '#ffd36b'],
    lines: [
      'The road unrolls ahead of us',
      'With nothing left to prove',
      'The mirror holds a smaller town',
      'With every mile we move',
    ],
  },
  {
    cues: /\b(mountains?|hills?|peaks?|valleys?|climb\w*)\b/gi,
    setting: 'The Mountains',
    description: 'mountains in ridges, one behind another, at dawn',
    lighting: 'first light through haze',
    palette: ['#1b2140', '#4d5a94', '#d98fa0', '#ffe6c2'],
    lines: [
      'The mountains hold the morning up',
      'The valley’s full of blue',
      'I climb until the air is thin',
      'To find a wider view',
    ],
  },
  {
    cues: /\b(forests?|woods|trees?|rivers?|leaves|gardens?)\b/gi,
    setting: 'The Forest',
    description: 'a forest of tall trees in the mist',
    lighting: 'shafts of sun between the trunks',
    palette: ['#0c2620', '#1f5c45', '#7dba74', '#f3f0b8'],
    lines: [
      'The forest breathes a quiet green',
      'The light comes down in threads',
      'The river knows the way to go',
      'The leaves turn overhead',
    ],
  },
  {
    cues: /\b(rain\w*|storms?|thunder|tears|lonely|sad)\b/gi,
    setting: 'The Rain',
    description: 'rain falling on a city street',
    lighting: 'street lamps blurred by rain',
    palette: ['#121c2e', '#33506e', '#7fa6c4', '#f2dfb4'],
    lines: [
      'The rain is tapping on the glass',
      'A tune I used to know',
      'I let it wash the day away',
      'And watch the gutters flow',
    ],
  },
  {
    cues: /\b(snow\w*|winter|ice|frost\w*|christmas)\b/gi,
    setting: 'The Snow',
    description: 'snow falling on a forest in winter',
    lighting: 'blue dusk on snow',
    palette: ['#16264a', '#476fa8', '#a9cdec', '#ffffff'],
    lines: [
      'The snow has hushed the world to sleep',
      'Our footprints fill again',
      'We breathe our names into the cold',
      'And warm them now and then',
    ],
  },
  {
    cues: /\b(space|planets?|galax\w+|rockets?|orbits?|robots?|future|cosmic)\b/gi,
    setting: 'Space',
    description: 'deep space, with a ringed planet among the stars',
    lighting: 'the rim light of a distant sun',
    palette: ['#0d0a2e', '#35207a', '#8c5cf0', '#7df0e0'],
    lines: [
      'We drift beyond the pull of things',
      'Where planets wheel and glow',
      'A signal crosses all that dark',
      'To someone far below',
    ],
  },
  {
    cues: /\b(summer|sun\w*|fields?|happy|home|country|spring)\b/gi,
    isVague: true,
    setting: 'The Fields',
    description: 'open fields under a summer sun',
    lighting: 'golden hour',
    palette: ['#3a2a1c', '#b0632a', '#f2b544', '#fff3c9'],
    lines: [
      'The sun is spilling on the fields',
      'The day has room to spare',
      'We’ve got the whole wide afternoon',
      'And laughter in the air',
    ],
  },
];

/** For words that name no place. */
const ANYWHERE = ['The City', 'The Road', 'The Night Sky', 'The Sea'];

/** The motifs that a text brings up: real places first, then the most often and earliest named. */
export function motifsNamedIn(text: string): Motif[] {
  return MOTIFS.map((motif) => ({ motif, hits: [...text.matchAll(motif.cues)] }))
    .filter(({ hits }) => hits.length > 0)
    .sort(
      (a, b) =>
        Number(a.motif.isVague ?? 0) - Number(b.motif.isVague ?? 0) ||
        b.hits.length - a.hits.length ||
        (a.hits[0]?.index ?? 0) - (b.hits[0]?.index ?? 0),
    )
    .map(({ motif }) => motif);
}

/** Four motifs: those of each text in turn, then neutral ones. */
export function motifsIn(...texts: string[]): Motif[] {
  const spare = ANYWHERE.flatMap((name) => motifOf(name) ?? []);
  return [...new Set([...texts.flatMap(motifsNamedIn), ...spare])].slice(0, ANYWHERE.length);
}

export function motifOf(setting: string): Motif | undefined {
  return MOTIFS.find((motif) => motif.setting === setting);
}
