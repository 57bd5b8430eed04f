import { z } from 'zod';
import type { SettingGroup } from '../shared/config/src/variables/group.ts';

interface Setting {
  name: string;
  description: string;
  /** As it would be written in `.env`. Empty if the schema has none. */
  byDefault: string;
  /** Empty if the rule is too involved to be put in a few words. */
  allowed: string;
}

interface Section extends Omit<SettingGroup, 'shape'> {
  settings: Setting[];
}

const WIDTH = 100;

const GENERATED = 'Written by `npm run settings` from shared/config/src/variables/. Make changes there.';

const HOW_READ =
  'Backline reads its settings from the environment, and then from a `.env` file in the working folder. ' +
  'The environment wins. Every setting is optional, an empty value counts as unset, and a path may start with `~`. ' +
  'A name that nearly matches a setting gets a warning. `backline doctor` shows the result.';

/** Backline never reads these, so the schema does not have them. */
const COMPOSE: Section = {
  title: 'Docker Compose',
  summary:
    'Only `docker-compose.yml` reads these. It refuses to start without the passwords and keys here, ' +
    '`SERVICE_API_KEYS` and `BACKLINE_WEBHOOK_SECRET`. Passwords go into URLs, so keep them to letters and digits.',
  page: 'deployment.md',
  settings: Object.entries({
    POSTGRES_PASSWORD: "The password for Compose's PostgreSQL, which takes it only when its volume is new.",
    REDIS_PASSWORD: "The password for Compose's Redis.",
    S3_ACCESS_KEY: "The id of the access key for Compose's S3 server.",
    S3_SECRET_KEY: 'The secret of that access key.',
    PUBLISH_ON:
      "The address on which the gateway's port, 8000, and S3's, 8333, are published. If it is unset, `127.0.0.1` is used.",
  }).map(([name, description]) => ({ name, description, byDefault: '', allowed: '' })),
};

/** The text of each generated file, by its path in the repository. */
export function describeSettings(
  groups: readonly SettingGroup[],
): Record<'.env.example' | 'docs/settings.md', string> {
  const sections = [...groups.map(sectionOf), COMPOSE];
  return { '.env.example': envExample(sections), 'docs/settings.md': reference(sections) };
}

function sectionOf({ shape, ...heading }: SettingGroup): Section {
  const settings = Object.entries(shape).map(([name, schema]) => ({
    name,
    description: schema.description ?? '',
    byDefault: asWritten(schema.parse(undefined)),
    allowed: allowedBy(schema),
  }));
  return { ...heading, settings };
}

function asWritten(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return String(value ?? '');
}

function allowedBy(schema: z.core.$ZodType): string {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return allowedBy(schema.unwrap());
  if (schema instanceof z.ZodPipe) return allowedBy(schema.out) || allowedBy(schema.in);
  if (schema instanceof z.ZodBoolean) return '`on` or `off`';
  if (schema instanceof z.ZodNumber) return `${schema.minValue} to ${schema.maxValue}`;
  if (schema instanceof z.ZodURL) return 'a URL';
  if (schema instanceof z.ZodEnum) {
    const options = schema.options.map((option) => `\`${option}\``);
    return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(options);
  }
  if (schema instanceof z.ZodArray) {
    const item = allowedBy(schema.element);
    return item && `${item}, or several in order, separated by commas`;
  }
  return '';
}

function envExample(sections: readonly Section[]): string {
  const rule = `# ${'-'.repeat(WIDTH - 2)}`;
  const blocks = [
    comment(
      'Copy this file to `.env`, and remove the # before each setting that you want to change. ' +
        'The values shown are the defaults, so the copy changes nothing until you edit it.',
    ),
    comment(HOW_READ),
    comment(GENERATED),
    ...sections.flatMap(({ title, summary, page, settings }) => [
      [rule, comment(`${title}: see docs/${page}`), comment(summary), rule].join('\n'),
      ...settings.map(({ name, description, byDefault, allowed }) => {
        const about = allowed ? `${description} Allowed: ${allowed}.` : description;
        // No space follows this #, which tells a setting from the prose around it.
        return `${comment(about)}\n#${name}=${byDefault}`;
      }),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function comment(markdown: string): string {
  const plain = markdown.replace(/\[([^\]]+)\]\(([^)]+)\)/g, '$1 (docs/$2)');
  const lines = plain.match(new RegExp(`\\S.{0,${WIDTH - 3}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => `# ${line}`).join('\n');
}

function reference(sections: readonly Section[]): string {
  const blocks = [
    '# Settings',
    `<!-- ${GENERATED} -->`,
    HOW_READ,
    '[`.env.example`](../.env.example) has the same settings, commented out and ready to copy to `.env`.',
    sections.map(({ title }) => `- [${title}](#${title.toLowerCase().replaceAll(' ', '-')})`).join('\n'),
    ...sections.flatMap(({ title, summary, page, settings }) => [
      `## ${title}`,
      `${summary} See [${page}](${page}).`,
      ['| Variable | Default | Allowed | Meaning |', '|---|---|---|---|', ...settings.map(row)].join('\n'),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function row({ name, description, byDefault, allowed }: Setting): string {
  const cells = [`\`${name}\``, byDefault && `\`${byDefault}\``, allowed, description];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}
