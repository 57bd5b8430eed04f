import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { installedFile } from '@backline/config';
import { Resvg, type ResvgRenderOptions } from '@resvg/resvg-js';
import { coverageOf } from './font-coverage.ts';
import { element, escapeText } from './svg.ts';

const HEAVY = installedFile('dist/assets/fonts/Inter_800ExtraBold.ttf');
const MEDIUM = installedFile('dist/assets/fonts/Inter_500Medium.ttf');
const SYSTEM_FOLDERS = [
  '/usr/share/fonts',
  '/usr/local/share/fonts',
  '/System/Library/Fonts',
  '/Library/Fonts',
  'C:\\Windows\\Fonts',
  join(homedir(), '.fonts'),
  join(homedir(), '.local/share/fonts'),
  join(homedir(), 'Library/Fonts'),
];
/** Control characters are not legal in XML, and the rest select emoji that are not drawn. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|\p{Cs}|\p{Noncharacter_Code_Point}|\p{Variation_Selector}/gu;
const NEEDS_GLYPH = /[^\s\p{Cf}]/gu;

export interface Face {
  weight: 500 | 800;
  /** Letter spacing, in ems. */
  tracking: number;
}

export interface Fonts {
  options: ResvgRenderOptions;
  warnings: string[];
  /** The text without what no font can draw. */
  printable(text: string): string;
  /** In ems, as the renderer shapes it, with kerning and fallback fonts. */
  widthOf(text: string, face: Face): number;
}

export function fontsFor(text: string): Fonts {
  const inInter = coverageOf(readFileSync(HEAVY));
  let missing = [...new Set(text.replace(UNPRINTABLE, '').match(NEEDS_GLYPH))].filter(
    (each) => !inInter(each),
  );
  const fontFiles = [HEAVY, MEDIUM];
  for (const file of missing.length > 0 ? systemFonts() : []) {
    const left = lackedBy(file, missing);
    if (left.length < missing.length) fontFiles.push(file);
    missing = left;
    if (missing.length === 0) break;
  }
  const options: ResvgRenderOptions = {
    font: { fontFiles, loadSystemFonts: false, defaultFontFamily: 'Inter' },
    logLevel: 'off',
  };
  const warning = `No installed font has "${missing.slice(0, 12).join('')}", so the card leaves those characters out. Install a font for that script, such as Noto Sans.`;
  return {
    options,
    warnings: missing.length > 0 ? [warning] : [],
    printable: (raw) =>
      [...raw.replace(UNPRINTABLE, '')]
        .filter((each) => !missing.includes(each))
        .join('')
        .trim(),
    widthOf(words, face) {
      const svg = element(
        'svg',
        { xmlns: 'http://www.w3.org/2000/svg', width: 100, height: 100 },
        textElement(words, face, 100, 0, 0),
      );
      return (new Resvg(svg, options).getBBox()?.width ?? 0) / 100;
    },
  };
}

export function textElement(
  text: string,
  { weight, tracking }: Face,
  size: number,
  x: number,
  y: number,
): string {
  const style = {
    'font-family': 'Inter',
    'font-weight': weight,
    'font-size': size,
    'letter-spacing': tracking * size,
  };
  return element('text', { x, y, ...style }, escapeText(text));
}

/** Bold, upright sans-serif faces first, as they sit best beside Inter. */
function systemFonts(): string[] {
  const merit = (file: string): number =>
    [/sans|gothic|hei/i, /bold/i, /^(?!.*(italic|oblique|mono|condensed))/i].filter((trait) =>
      trait.test(basename(file)),
    ).length;
  return SYSTEM_FOLDERS.flatMap(filesIn)
    .filter((file) => /\.(ttf|otf|ttc)$/i.test(file) && !/lastresort/i.test(file))
    .sort((a, b) => merit(b) - merit(a) || a.localeCompare(b));
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** A file that cannot be read as a font lacks everything. */
function lackedBy(file: string, characters: string[]): string[] {
  try {
    const has = coverageOf(readFileSync(file));
    return characters.filter((character) => !has(character));
  } catch {
    return characters;
  }
}
