import { writeFileSync } from 'node:fs';
import { settingGroups } from '../shared/config/src/variables.ts';
import { describeSettings } from './describe-settings.ts';

for (const [path, text] of Object.entries(describeSettings(settingGroups))) {
  writeFileSync(new URL(`../${path}`, import.meta.url), text);
  console.log(`Wrote ${path}`);
}
