import type { ShootingScript } from '@backline/contracts';

/** The script for people, in Markdown. */
export function shotList({
  title,
  tags,
  duration,
  screenplay,
  characters,
  settings,
  scenes,
}: ShootingScript): string {
  const blocks = [
    `# ${plain(title)}`,
    [clock(duration), `${scenes.length} scenes`, ...tags.map(plain)].join(' · '),
    '## Shots',
    table(
      ['#', 'Time', 'Section', 'Setting', 'Who', 'Action', 'Shot', 'Camera', 'Lighting', 'Into', 'Lyrics'],
      scenes.map((scene) => [
        String(scene.number),
        `${clock(scene.start)}–${clock(scene.end)}`,
        ...[scene.section, scene.setting, scene.characters.join(', '), scene.action],
        ...[scene.shot, scene.camera, scene.lighting, scene.transition, scene.lyrics],
      ]),
    ),
    '## Characters',
    table(
      ['Name', 'Looks', 'Wardrobe', 'Movement'],
      characters.map(({ name, looks, wardrobe, movement }) => [name, looks, wardrobe, movement]),
    ),
    '## Settings',
    table(
      ['Name', 'Description', 'Palette'],
      settings.map(({ name, description, palette }) => [name, description, palette.join(' ')]),
    ),
    '## Screenplay',
    screenplay
      .split('\n')
      .map((line) => `> ${plain(line)}  `)
      .join('\n'),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function table(head: string[], rows: string[][]): string {
  const row = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  return [row(head), row(head.map(() => '---')), ...rows.map((cells) => row(cells.map(plain)))].join('\n');
}

/** Users' and models' text stays text. */
function plain(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~]|^#(?= )/g, '\\$&').replace(/\s*\n\s*/g, ' / ');
}

function clock(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}
