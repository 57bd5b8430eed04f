import { defineConfig } from 'drizzle-kit';

export default defineConfig({
  dialect: 'postgresql',
  casing: 'snake_case',
  schema: 'shared/database/src/schema/index.ts',
  out: 'shared/database/migrations',
});
