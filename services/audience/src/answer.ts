import { type CustomerProfile, escapeMarkdown, shorten } from '@backline/contracts';

const MOST_QUOTED = 120;

const HEADINGS = [
  ['age', 'Age'],
  ['gender', 'Gender'],
  ['location', 'Location'],
  ['occupation', 'Occupation'],
  ['income', 'Income'],
  ['pain_points', 'Pain points'],
  ['motivations', 'Motivations'],
  ['interests', 'Interests'],
  ['buying_behaviors', 'How they buy'],
  ['preferred_channels', 'Where to reach them'],
  ['tone', 'Tone for an ad'],
  ['voice', 'Voice'],
  ['music', 'Music'],
] as const;

export function describeAudience(idea: string, profiles: CustomerProfile[], warnings: string[]): string {
  const quoted = idea.length > MOST_QUOTED ? `${shorten(idea, MOST_QUOTED)} …` : idea;
  return [
    `**Likely customers for:** ${escapeMarkdown(quoted)}`,
    ...profiles.map(describeProfile),
    'These are sketches to test, not research.',
    ...warnings.map(escapeMarkdown),
  ].join('\n\n');
}

function describeProfile(profile: CustomerProfile, index: number): string {
  const lines = HEADINGS.flatMap(([field, heading]) => {
    const text = [profile[field]].flat().join('; ');
    return text ? `- **${heading}:** ${escapeMarkdown(text)}` : [];
  });
  return [`### ${index + 1}. ${escapeMarkdown(profile.label)}`, ...lines].join('\n');
}
